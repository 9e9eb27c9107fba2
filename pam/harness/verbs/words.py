"""Statements about each word of a set."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from msgspec import UNSET

from pam.combinatorics.families import Permutations
from pam.combinatorics.predicates import Answers
from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.errors import InputError
from pam.harness.checking.inquiry import Inquiry, at_length, in_bulk, require_label, require_set
from pam.harness.checking.proving import search_and_prove
from pam.harness.checking.reach import bound_for, note_if_untested
from pam.harness.checking.search import Flaw, Search
from pam.harness.checking.statements import Statement
from pam.harness.evidence.failures import Inconclusive
from pam.harness.guards.values import Comparison
from pam.logic import Formula, all_of, every, exchanged, implies, some
from pam.logic.formulas import Exists
from pam.logic.letters import Condition
from pam.logic.sets import DEFINITIONS, NoFormula, formula_of
from pam.sorting.batches import members

T = TypeVar("T")
Premise = Callable[[Any], object] | None
_FAILS = "the conclusion fails"


def for_all(
    inquiry: Inquiry,
    domain: GradedSet[T],
    predicate: Callable[[T], object],
    *,
    where: Premise = None,
    start: int = 1,
    up_to: int | None = None,
    otherwise: str = _FAILS,
) -> None:
    """Every member of length `start` or more that meets the premise `where` satisfies `predicate`.

    `otherwise` says what is wrong with a counterexample.
    """
    require_set(domain)
    holds = Answers(predicate, domain).holds
    statement = Statement(domain, [predicate], where, start)
    _hunt(inquiry, statement, lambda x: None if holds(x) else otherwise, up_to)


def lemma(inquiry: Inquiry, domain: GradedSet[Word], formula: Formula, *, up_to: int | None = None) -> None:
    """As `for_all`. Once the formula is proved, the later proofs of the test, or of this turn of a loop, may use it."""
    for_all(inquiry, domain, formula, up_to=up_to)


def invariant(
    inquiry: Inquiry, words: GradedSet[Word], formula: Formula, *, exchanging: Condition, up_to: int | None = None
) -> None:
    """The formula holds of each member, and after any number of steps. A step exchanges two letters that meet the
    condition `exchanging`.

    It is an induction: each step from a word of the family that meets the formula must give another such word.
    """
    require_set(words)
    family = words.family
    if family not in DEFINITIONS:
        raise InputError("an invariant is about permutations, Cayley permutations, or the families RGF and Modified")
    if not isinstance(formula, Formula) or formula.constants:
        raise InputError("an invariant is a formula of pam.logic, without CHOSEN")
    try:
        is_member = formula_of(words, family)
    except NoFormula:
        raise InputError(f"an invariant starts from a set that a formula describes, unlike {words}") from None
    quantified = some(exchanging)
    if not isinstance(quantified, Exists) or quantified.template.bound != 2:
        raise InputError("`exchanging` takes the two letters of a step, as in lambda x, y: adjacent(x, y) & (x > y)")
    in_family = [] if family is Permutations else DEFINITIONS[family]  # an exchange makes no tie
    is_kept = every(lambda x, y: implies(exchanging(x, y), exchanged(x, y, all_of([*in_family, formula]))))
    induction = implies(is_member, formula) & implies(formula, is_kept)

    def flaw(word: Word) -> str | None:
        if induction(word):
            return None
        if formula(word):
            return "meets the formula, but a step breaks it or leaves the family"
        return f"in {words}, but does not meet the formula"

    _hunt(inquiry, Statement(family, [induction]), flaw, up_to)
    has_a_step = some(lambda x, y: exchanging(x, y) & (x != y))  # exchanging equal letters changes nothing
    bound = inquiry.witness_bound(words, up_to)
    with in_bulk():
        starts = (word for n in range(1, bound + 1) for word in members(words.where(has_a_step), n))
        if next(starts, None) is None:
            raise Inconclusive(f"no member of {words} up to length {bound} has a step, so no step was checked")


def same_value(
    inquiry: Inquiry,
    domain: GradedSet[T],
    actual: Callable[[T], object],
    stated: Callable[[T], object],
    *,
    where: Premise = None,
    start: int = 1,
    up_to: int | None = None,
    what: str = "",
) -> None:
    """Two functions agree on every member. A counterexample shows both values, and calls the first `what`."""
    require_set(domain)
    comparison = Comparison(what)
    _hunt(inquiry, Statement(domain, [None], where, start), lambda x: comparison.flaw(actual(x), stated(x)), up_to)
    comparison.finish()


def equivalent(
    inquiry: Inquiry,
    domain: GradedSet[T],
    *conditions: GradedSet[T] | Callable[[T], object],
    where: Premise = None,
    start: int = 1,
    up_to: int | None = None,
) -> None:
    """On every member, the conditions all hold or all fail. A set stands for membership of it."""
    require_set(domain)
    if len(conditions) < 2:
        raise InputError("an equivalence needs at least two conditions, one to an argument and not in a list")
    sets = [condition for condition in conditions if isinstance(condition, GradedSet)]
    tests: list[Callable[[T], bool]] = []
    names = []
    for number, condition in enumerate(conditions, 1):
        if isinstance(condition, GradedSet):
            tests.append(condition.__contains__)
            names.append(f"in {condition}")
        else:
            tests.append(Answers(condition, domain).holds)
            is_only = len(sets) == len(conditions) - 1
            names.append("meets the stated condition" if is_only else f"condition {number}")

    def flaw(x: T) -> str | None:
        answers = [test(x) for test in tests]
        if all(answers) or not any(answers):
            return None
        if len(conditions) == 2 and len(sets) == 1:
            if x in sets[0]:
                return f"in {sets[0]}, but does not meet the stated condition"
            return f"meets the stated condition, but is not in {sets[0]}"
        return "; ".join(f"{name}: {'yes' if yes else 'no'}" for name, yes in zip(names, answers, strict=True))

    _hunt(inquiry, Statement(domain, conditions, where, start), flaw, up_to, near=sets)


def _hunt(
    inquiry: Inquiry, statement: Statement, flaw: Flaw, up_to: int | None, near: Sequence[GradedSet[Any]] = ()
) -> None:
    domain, where = statement.domain, statement.premise
    scope = inquiry.scope(domain.kind, bound_for(inquiry, [domain, *near], "words", up_to))
    premise = None if where is None else Answers(where, domain).holds
    search = Search(inquiry, scope, domain, flaw, premise, statement.start)
    search_and_prove(search, statement, near)
    note_if_untested(inquiry, scope, [domain, *near])


def for_all_patterns(
    inquiry: Inquiry,
    among: GradedSet[Word],
    predicate: Callable[[Word], object],
    *,
    start: int = 2,
    up_to: int | None = None,
    name: str = "sigma",
    otherwise: str = _FAILS,
) -> None:
    """Every σ satisfies `predicate`, which runs a few words at most: so σ goes two letters further."""
    require_set(among)
    holds = Answers(predicate, among).holds
    scope = inquiry.scope(among.kind, None)
    scope.pattern_name = UNSET if name == "sigma" else name
    search = Search(inquiry, scope, among, lambda sigma: None if holds(sigma) else otherwise)
    longest = max(inquiry.bound(among, "sigma"), len(inquiry.pin.get(name, ""))) + 2
    if up_to is not None:
        longest = min(longest, up_to) if inquiry.depth.cuts_tables else up_to
    for k in range(start, longest + 1):
        scope.patterns = (start, k)
        with at_length(k):
            sigma = search.smallest_failing(among.of_length(k))
        if sigma is not None:
            inquiry.confirm({name: sigma}, lambda: search.flaw(sigma))


def exists(
    inquiry: Inquiry,
    what: str,
    domain: GradedSet[T],
    predicate: Callable[[T], object] = lambda x: True,
    *,
    up_to: int | None = None,
    witness: Any = None,
) -> T:
    """The `witness` satisfies `predicate`, or else the shortest member that does. With none, there is no verdict."""
    require_label(what)
    require_set(domain)
    holds = Answers(predicate, domain).holds
    if witness is not None:
        member: T = domain.as_member(witness)

        def flaw() -> str | None:
            return f"not in {domain}" if member not in domain else None if holds(member) else f"it is not {what}"

        if flaw():
            inquiry.confirm({"word": member}, flaw)
        inquiry.confirm_witness(member, lambda: not flaw(), what)
        return member
    bound = inquiry.witness_bound(domain, up_to)
    for n in range(1, bound + 1):
        with at_length(n):
            found = next(filter(holds, domain.of_length(n)), None)
        if found is not None:
            inquiry.confirm_witness(found, lambda: found in domain and holds(found), what)
            return found
    inquiry.fail({"case": what}, f"no witness up to length {bound}", conclusive=False)
