"""What a formula about SIGMA says when σ is one word: a formula about ordinary patterns and machines."""

from pam.combinatorics.patterns import Pattern
from pam.combinatorics.words import Word
from pam.logic.formulas import TRUE, Exists, Formula, Junction, Less, all_of, any_of
from pam.logic.hypotheses import holds_of, is_hypothesis
from pam.logic.orders import Order
from pam.logic.runs import Leaving, Run
from pam.logic.sigma import ORIGINS, Symbolic
from pam.logic.structures import Ranking
from pam.logic.terms import STAR
from pam.machine.reference import ReferenceMachine


def formula_at(formula: Formula, sigma: Word) -> Formula:
    if not formula.speaks_of_sigma:
        return formula
    if isinstance(formula, Junction):
        parts = [formula_at(part, sigma) for part in formula.parts]
        decisive = ~TRUE if formula.is_all else TRUE
        return decisive if decisive in set(parts) else (all_of if formula.is_all else any_of)(parts)
    if is_hypothesis(formula):
        return TRUE if holds_of(formula, sigma) else ~TRUE
    if isinstance(formula, Less):
        return Less(_ranking_at(formula.ranking, sigma), formula.variables, formula.holds)
    assert isinstance(formula, Exists)
    if formula.template not in ORIGINS:
        return formula.with_body(lambda body: formula_at(body, sigma))
    order, pattern, whole = ORIGINS[formula.template]
    order = _order_at(order, sigma)
    found = (order.spells if whole else order.contains)(pattern_at(pattern, sigma))
    return found if formula.holds else ~found


def pattern_at(pattern: Pattern, sigma: Word) -> Pattern:
    return Pattern(pattern.at(sigma)) if isinstance(pattern, Symbolic) else pattern


def _order_at(order: Order, sigma: Word) -> Order:
    takes = formula_at(order.takes, sigma)
    return Order(_ranking_at(order.ranking, sigma), order.backwards, lambda x: takes.renamed({0: x.number}))


def _ranking_at(ranking: Ranking, sigma: Word) -> Ranking:
    if not isinstance(ranking, Leaving) or not (ranking.constants - {STAR}):
        return ranking
    machine = ReferenceMachine([pattern_at(pattern, sigma) for pattern in ranking.machine.patterns])
    return Run(machine, _order_at(ranking.source, sigma)).ranking
