"""Statements about numbers: counts, sequences and generating functions."""

from collections.abc import Callable, Iterable, Mapping, Set
from functools import lru_cache
from itertools import islice
from math import factorial
from numbers import Integral
from typing import Any

from msgspec import UNSET

from pam import slips
from pam.combinatorics.sets import GradedSet, Subset
from pam.counting.job import Job, second_job
from pam.counting.methods.forests import Forests
from pam.errors import MAX_N, InputError, valid_length
from pam.harness.bounds.depth import Reach
from pam.harness.checking.inquiry import Inquiry, at_length, in_bulk, require_set
from pam.harness.checking.series import prove_counts
from pam.harness.evidence.failures import Inconclusive
from pam.harness.guards import numbers
from pam.harness.guards.values import Comparison, same, settled
from pam.harness.show import show
from pam.sorting import Sort
from pam.sorting.batches import members

Formula = Callable[[int], object]

#: The reference filters a whole family, so past this many words a count is confirmed by a second method.
_MOST_TO_FILTER = 60_000
_SECONDS_TO_CONFIRM = 30
#: Counts go this far by themselves, if both sides take no more than these seconds.
_FAR, _CHEAP_SECONDS = 30, 0.5
#: In a loop over every σ, only for patterns this short, of which there are few.
_LONGEST_SIGMA = 4


def counts(
    inquiry: Inquiry,
    words: GradedSet[Any],
    stated: Any,
    *,
    start: int = 1,
    further: int = 0,
    up_to: int | None = None,
) -> None:
    """The set is counted by a formula in n, by terms from n = `start` or in a dict by n, or like another set.

    `further` raises the bound, except in a quick run, for sets that the engine counts cheaply.
    """
    require_set(words)
    if up_to is None and _goes_far(inquiry, words, stated):
        up_to = max(_FAR, inquiry.bound(words) + further)
    bound = inquiry.bound(words, up_to=up_to)
    if up_to is None and not inquiry.depth.cuts_tables:
        bound += further
    if isinstance(stated, GradedSet):
        _compare_sets(inquiry, words, stated, start, bound)
        _prove(inquiry, [words, stated], lambda patterns: _own_equation(inquiry, patterns))
    elif callable(stated) or numbers.is_symbolic(stated):
        _compare(inquiry, words, numbers.formula(stated, "n"), range(start, bound + 1), is_whole=False)
        _prove(inquiry, [words], lambda patterns: _pin_formula(words, stated, start, bound))
    else:
        terms = _printed_terms(stated, start)
        is_cut = inquiry.depth.cuts_tables or up_to is not None
        lengths = [n for n in sorted(terms) if n <= bound or not is_cut]
        _compare(inquiry, words, terms.__getitem__, lengths, is_whole=len(lengths) == len(terms))


def _goes_far(inquiry: Inquiry, words: GradedSet[Any], stated: object) -> bool:
    """Whether both sides are known to be cheap. A function of the claim's own might list words, so it is not."""
    if inquiry.depth.cuts_tables or (inquiry.sigma and len(inquiry.sigma.word) > _LONGEST_SIGMA):
        return False
    if isinstance(stated, GradedSet):
        return _is_cheap(stated) and _is_cheap(words)
    if hasattr(stated, "formula"):  # a named sequence
        is_cheap = getattr(stated, "last", None) is None
    else:
        is_cheap = numbers.is_symbolic(stated) or getattr(stated, "__module__", "") == "pam.algebra.sequences"
    return is_cheap and _is_cheap(words)


def _is_cheap(words: GradedSet[Any]) -> bool:
    return isinstance(words, Sort) and Forests(words).applies() and _seconds_to_far(words) < _CHEAP_SECONDS


@lru_cache(maxsize=256)
def _seconds_to_far(words: Sort) -> float:
    return Job(words, _FAR, "forests").seconds


def _printed_terms(stated: object, start: int) -> dict[int, object]:
    if isinstance(stated, str | Set) or not isinstance(stated, Iterable):
        slips.refuse("give the counts as a function of n, a list of terms, a dict from n to the term, or another set")
    terms = dict(stated) if isinstance(stated, Mapping) else dict(enumerate(islice(stated, MAX_N + 1), start))
    if not terms:
        raise InputError("give at least one count: the list is empty, or its generator is used up")
    if not all(isinstance(n, Integral) and 0 <= int(n) <= MAX_N for n in terms):
        raise InputError(f"give counts only for n from 0 to {MAX_N}")
    return terms


def _compare(
    inquiry: Inquiry,
    words: GradedSet[Any],
    stated: Formula,
    lengths: range | list[int],
    is_whole: bool,
    source: str = "the statement",
) -> None:
    last = max(lengths, default=0)
    counted = _count(words, 0 in lengths, last)
    scope = None if is_whole else inquiry.scope(words.kind, last)

    def flaw(n: int) -> str | None:
        term = settled(stated(n))
        if term is None:
            slips.refuse("the formula returned None: add a `return`")
        return None if same(counted[n], term) else f"{words} has {counted[n]}, but {source} gives {show(term)}"

    for n in lengths:
        if scope:
            scope.terms += 1
        with at_length(n):
            wrong = flaw(n)
        if wrong:
            if scope:
                scope.up_to = n
            basis = _recount(inquiry, words, n, counted)
            # The formula may count a whole length, so only its single words go to the reference.
            inquiry.forget()
            if flaw(n) is None:
                raise Inconclusive(f"the reference does not confirm the counterexample n = {n}")
            inquiry.fail({"n": n}, wrong + basis)
    if is_whole:
        inquiry.settle(len(lengths), what="each stated count")


def _compare_sets(inquiry: Inquiry, one: GradedSet[Any], other: GradedSet[Any], start: int, bound: int) -> None:
    first, second = _count(one, start == 0, bound), _count(other, start == 0, bound)
    scope = inquiry.scope(one.kind, bound)
    for n in range(start, bound + 1):
        scope.terms += 1
        if first[n] != second[n]:
            scope.up_to = n
            basis = _recount(inquiry, one, n, first) + _recount(inquiry, other, n, second)
            inquiry.fail({"n": n}, f"{one} has {first[n]}, and {other} has {second[n]}{basis}")


def _count(words: GradedSet[Any], with_empty: bool, n: int) -> list[int]:
    with at_length(0):
        words.counts(min(n, 3))  # the conditions of a subset meet strict words
    with in_bulk():
        counted = _by_listing(words, n) if isinstance(words, Subset) else words.counts(n)
        return [words.count(0) if with_empty else 0, *counted]


def _by_listing(words: GradedSet[Any], n: int) -> list[int]:
    return [sum(1 for _ in members(words, k)) for k in range(1, valid_length(n) + 1)]


def _recount(inquiry: Inquiry, words: GradedSet[Any], n: int, counted: list[int]) -> str:
    """Count again in another way. If that cannot reach n, returns a remark that says so."""
    reached = n
    if words.family is None or words.family.count(n) <= _MOST_TO_FILTER:
        with inquiry.afresh(n):
            again = words.count(n)
    elif isinstance(words, Sort) and words.device is None and (job := second_job(words, n, _SECONDS_TO_CONFIRM)):
        reached = job.n
        *_, again = job.terms()
    else:
        with in_bulk():
            again = sum(1 for _ in words.of_length(n))
    if again != counted[reached]:
        raise Inconclusive(f"two methods count {words} at n = {reached} as {counted[reached]} and {again}")
    return "" if reached == n else f"; a second method confirms the counts of {words} up to n = {reached}"


def same_terms(
    inquiry: Inquiry,
    actual: Any,
    stated: Any,
    *,
    start: int = 1,
    like: GradedSet[Any] | None = None,
    reach: Reach = "words",
    up_to: int | None = None,
    variable: str = "n",
    what: str = "",
) -> None:
    """Two functions of n agree. If one lists words, `like` names the set whose bound to use.

    With `reach="sigma"`, n is the length of σ and has that bound. A counterexample calls the first value `what`.
    """
    one, other = numbers.formula(actual, variable), numbers.formula(stated, variable)
    pinned = inquiry.pin.get(variable, "")
    bound = max(inquiry.bound(like, reach, up_to), int(pinned) if pinned.isdigit() else 0)
    scope = inquiry.scope("integers" if like is None else like.kind, bound)
    scope.variable = UNSET if variable == "n" else variable
    comparison = Comparison(what)
    for n in range(start, bound + 1):
        scope.terms += 1
        with at_length(n):
            wrong = comparison.flaw(one(n), other(n))
        if wrong:
            scope.up_to = n
            inquiry.confirm({variable: n}, lambda: comparison.flaw(one(n), other(n)), n=n)
    comparison.finish()


def generating_function(
    inquiry: Inquiry,
    words: GradedSet[Any],
    function: Any,
    *,
    constant: int | None = None,
    up_to: int | None = None,
    exponential: bool = False,
) -> None:
    """The coefficients of a SymPy expression count the set. The one of t⁰ is `constant`, if given.

    If `exponential`, they are those of tⁿ/n!.
    """
    from pam.algebra.closed_forms import pin_series
    from pam.algebra.series import coefficients, t
    from pam.algebra.sums import added_up

    require_set(words)
    function = added_up(numbers.exact(function))
    if up_to is None and _goes_far(inquiry, words, function):
        up_to = _FAR
    bound = inquiry.bound(words, up_to=up_to)
    series = [term * factorial(n) ** exponential for n, term in enumerate(coefficients(function, bound))]
    if constant is not None and not same(series[0], constant):
        inquiry.scope(words.kind, 0).terms += 1
        inquiry.fail({"n": 0}, f"the series starts with {show(series[0])}, and must start with {constant}")
    _compare(inquiry, words, series.__getitem__, range(1, bound + 1), is_whole=False, source="the stated series")
    in_t = function.xreplace(dict.fromkeys(function.free_symbols, t))
    _prove(inquiry, [words], lambda patterns: None if exponential else pin_series(in_t, head=[1]))


def relation(inquiry: Inquiry, words: GradedSet[Any], relation: Any, up_to: int) -> None:
    """The counts from n = 0 satisfy an `Equation`, a `DifferentialEquation`, a `Recurrence`, or a SymPy `Eq`.

    A fitted relation says nothing until well past the usual bound, so it names its own.
    """
    from pam.algebra.closed_forms import pin_relation
    from pam.algebra.printed import read_relation

    require_set(words)
    if numbers.is_symbolic(relation) or isinstance(relation, bool):
        relation = read_relation(relation)
    if not any(map(any, getattr(relation, "polynomials", ()))):
        slips.refuse("give an Equation, a DifferentialEquation or a Recurrence, with some coefficient that is not 0")
    bound = inquiry.bound(words, up_to=up_to)
    counted = _count(words, True, bound)
    inquiry.scope(words.kind, bound).terms += len(counted)
    n = relation.first_failure(counted)
    if n is not None:
        basis = _recount(inquiry, words, n, counted)
        inquiry.fail({"n": n}, f"the counts of {words} up to here break {show(relation)}{basis}")
    _prove(inquiry, [words], lambda patterns: pin_relation(relation, counted))


def _prove(inquiry: Inquiry, sets: list[GradedSet[Any]], pin: Callable[[Any], Any]) -> None:
    prove_counts(inquiry, inquiry.ledger.calls[-1].scope, sets, pin)


def _pin_formula(words: GradedSet[Any], stated: Any, start: int, bound: int) -> Any:
    import sympy

    from pam.algebra.closed_forms import pin_sequence
    from pam.algebra.indices import traced

    n = sympy.Dummy("n")
    if isinstance(stated, sympy.Expr):
        n, *others = stated.free_symbols or [n]
        term = None if others else stated
    else:
        term = stated(n) if stated is sympy.catalan else traced(stated, n)
    return None if term is None or start > bound else pin_sequence(term, n, _count(words, True, bound), start)


def _own_equation(inquiry: Inquiry, patterns: Any) -> Any:
    from pam.algebra.closed_forms import pin_root
    from pam.proof.equations import goal_of

    assert inquiry.prover
    solution = inquiry.prover.solution(patterns)
    if solution is None:
        return None
    goal = goal_of(patterns, solution)
    return pin_root(goal.rows, goal.start)
