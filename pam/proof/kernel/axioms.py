"""What is true of every run, and of the best of finitely many witnesses. docs/proofs.md argues each axiom."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from pam.combinatorics.patterns import Pattern
from pam.logic.formulas import TRUE, Formula, Less, Template, all_of, any_of, template_of
from pam.logic.letters import Letter, image, no, some, some_of
from pam.logic.orders import Order, same, shape
from pam.logic.runs import Leaving, Run
from pam.logic.sigma import Symbolic
from pam.logic.structures import Ranking
from pam.logic.tails import THIRD, has_shape, stands
from pam.logic.terms import ENTRY, LETTER, SIGMA_3, TAIL, Image, Term


class RunAxioms(NamedTuple):
    always: list[Formula]
    #: Forms of "a letter is popped only when it must be". Any one of them pins the run down.
    greedy: list[Formula]


@lru_cache(maxsize=1024)
def axioms_of(stack: Leaving) -> RunAxioms:
    run = Run(stack.machine, stack.source)
    source, patterns = run.source, run.machine.patterns
    is_a_stack = no(lambda a, b, c: source.before(a, b, c) & run.before(c, a, b))
    if not all(pattern.is_classical or pattern.is_symbolic for pattern in patterns):
        is_legal = no(lambda top: run.content(top).contains(patterns))
        return RunAxioms([is_a_stack, is_legal], [_when_apart(run, lambda x, y: _is_popped_for_a_reason(run, x))])
    legal = [~_held(run, pattern) for pattern in patterns]
    forwards = _when_apart(run, lambda x, y: some(lambda s, p: _next_valley(run, x, s, p)))
    backwards = _when_apart(run, lambda x, y: some(lambda s, p: _last_valley(run, y, s, p)))
    return RunAxioms([is_a_stack, *legal], [forwards, backwards])


def _held(run: Run, pattern: Pattern) -> Formula:
    """Some letters that are in the stack together form the pattern, from the top down."""
    if not isinstance(pattern, Symbolic):
        return some(lambda *xs: shape(pattern.word, *xs) & run.under(*reversed(xs)), len(pattern.word))
    return some_of(TAIL + LETTER * 2, lambda f, s, p: _heads(pattern, f, p, s) & _lies_under(run, f, s, p))


def _heads(pattern: Symbolic, f: Letter, p: Letter, s: Letter) -> Formula:
    """p, s and the tail have the values of σ, or of σ̂."""
    return has_shape(f, s, p) if pattern.is_hat else has_shape(f, p, s)


def _lies_under(run: Run, f: Letter, *letters: Letter) -> Formula:
    """The tail is in the stack together with the letters, with σₖ lowest."""
    return stands(run.source, f, *letters) & stands(run.reverse(), f, *letters)


def _when_apart(run: Run, conclusion: Callable[[Letter, Letter], Formula]) -> Formula:
    return no(lambda x, y: run.apart(x, y) & ~conclusion(x, y))


def _is_next_push(run: Run, x: Letter, p: Letter) -> Formula:
    """No letter before p enters after x has left."""
    return run.source.before(x, p) & no(lambda z: run.apart(x, z) & run.source.before(z, p))


def _next_valley(run: Run, x: Letter, s: Letter, p: Letter) -> Formula:
    """p is the first letter to enter after x has left, and it follows the pop of s, at or under x."""
    return run.source.not_after(s, x) & run.not_after(x, s) & _is_next_push(run, x, p) & _valley(run, s, p)


def _last_valley(run: Run, y: Letter, s: Letter, p: Letter) -> Formula:
    """s is the last letter to leave before y enters, and it is followed by the push of p, at or under y."""
    is_last_pop = run.before(s, y) & no(lambda z: run.before(s, z) & run.apart(z, y))
    return run.source.not_after(p, y) & run.not_after(y, p) & is_last_pop & _valley(run, s, p)


def _valley(run: Run, s: Letter, p: Letter) -> Formula:
    """p enters directly after s leaves, and would have made a pattern with s and letters under both."""

    def triggers(pattern: Pattern) -> Formula:
        def with_letters(*under: Letter) -> Formula:
            return shape(pattern.word, p, s, *under) & run.under(*reversed(under), s) & run.under(*under[:1], p)

        if isinstance(pattern, Symbolic):
            return some_of(
                TAIL, lambda f: _heads(pattern, f, p, s) & _lies_under(run, f, s) & run.under(image(f, THIRD), p)
            )
        return some(with_letters, len(pattern.word) - 2)

    between = some(lambda z: (run.apart(s, z) & run.source.before(z, p)) | (run.before(s, z) & run.apart(z, p)))
    return run.apart(s, p) & ~between & any_of(map(triggers, run.machine.patterns))


def _is_popped_for_a_reason(run: Run, x: Letter) -> Formula:
    """The next letter to enter after x has left would have made a pattern on top of it."""

    def stack_with(p: Letter) -> Order:
        return run.source.reverse().among(lambda z: same(z, p) | run.content(x).has(z))

    def triggers(p: Letter, pattern: Pattern) -> Formula:
        return some(lambda *rest: stack_with(p).occurrence(pattern, (p, *rest)), len(pattern.word) - 1)

    def is_reason(p: Letter) -> Formula:
        triggered = any_of(triggers(p, pattern) for pattern in run.machine.patterns)
        return run.apart(x, p) & _is_next_push(run, x, p) & triggered

    return some(is_reason)


#: The word is not empty, and neither is σ.
SOME_LETTER, SOME_ENTRY = some(lambda x: TRUE), some_of(ENTRY, lambda e: TRUE)


class Tiebreak(NamedTuple):
    """Of the witnesses that are still tied, take one whose letter at `place` is first, or last, in a ranking.

    A tail counts by its letter for σ₃.
    """

    place: int
    ranking: Ranking
    is_first: bool


def beaten(template: Template, tiebreaks: tuple[Tiebreak, ...]) -> Template:
    """Given the template's letters and a witness: another one ties on the earlier tiebreaks, and wins on the last.

    A word is finite, so if there is a witness then there is one that is not beaten.
    """
    size = template.given + template.bound
    names = {slot: slot if slot < template.given else slot + template.bound for slot in range(size)}

    def wins(tiebreak: Tiebreak) -> Less:
        own: Term = template.given + tiebreak.place
        rival: Term = size + tiebreak.place
        if template.kinds[tiebreak.place] == TAIL:
            own, rival = Image(own, SIGMA_3), Image(rival, SIGMA_3)
        return Less(tiebreak.ranking, (rival, own) if tiebreak.is_first else (own, rival))

    *earlier, last = tiebreaks
    ties = [~wins(tiebreak._replace(is_first=side)) for tiebreak in earlier for side in (True, False)]
    return template_of(size, template.kinds, all_of([*ties, wins(last), template.body.renamed(names)]))
