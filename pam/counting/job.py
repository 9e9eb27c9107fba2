"""The one door to counting: it picks a method, and hands out the terms as they come."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice

from pam.counting.checkpoint import checksum
from pam.counting.method import Countable, Method, OutOfRoom, Step
from pam.counting.methods import METHODS, QUICK_METHODS, WORD_BY_WORD
from pam.counting.methods.equation import FromEquation, NoEquation
from pam.counting.methods.merging import Merging
from pam.counting.resources import Resources, Workplace, opened
from pam.durations import WORKING_DAY, Clock
from pam.errors import MAX_N, MAX_N_BY_EQUATION, InputError, excerpt, valid_length

#: Seconds. A method that is this quick is taken without asking the others.
_QUICK_ENOUGH = 0.1
_WRITING_BY_WALKING = 10
#: Below this length no equation is worth deriving. And one that takes under these seconds beats any compiled method.
_FAR, _LOADING_THE_ENGINE = 60, 1.5
_SAMPLED_LENGTH, _SAMPLED_WORDS = 6, 1000
_LOCAL = Resources()


class Job:
    """The counts of a set for lengths 1 to n, by the method of that name or by the cheapest."""

    def __init__(self, words: Countable, n: int, method: str | None = None) -> None:
        if not hasattr(words, "classical_stack"):
            raise InputError(f"the methods count Av(…) and Sort(…), not {type(words).__name__}: use its .counts(n)")
        self.words = words
        equation = FromEquation(words)
        may_go_far = equation.applies() and (method is None or method.strip().lower() == equation.name)
        self.n = valid_length(n, MAX_N_BY_EQUATION if may_go_far else MAX_N)
        self._forced = method is not None
        self.method = _chosen(equation, self.n) if method is None else _named(words, method)

    @cached_property
    def seconds(self) -> float:
        """A rough estimate, for one core."""
        return self.method.cost(self.n)

    def terms(self, resources: Resources = _LOCAL, on_step: Callable[[str], None] | None = None) -> Iterator[int]:
        """Each count, as soon as it is known."""
        is_long_run = resources.checkpoint or resources.scheduler  # which the equation has no use for
        if is_long_run and isinstance(self.method, FromEquation) and not self._forced and self.n <= MAX_N:
            self.method = _cheapest(self.words, self.n)
        with opened(resources, str(self.words), _sample(self.words) if resources.checkpoint else "") as place:
            known = place.checkpoint.terms[: self.n]
            yield from known
            given = len(known)
            if given == self.n:
                return
            clock = Clock()
            for step in self._steps(place):
                yield from step.terms[given : self.n]
                given = max(given, len(step.terms))
                if on_step:
                    on_step(step.status + clock.time_left(step.done))

    def _steps(self, place: Workplace) -> Iterator[Step]:
        try:
            yield from self.method.steps(self.n, place)
        except NoEquation:
            if self._forced or self.n > MAX_N:
                raise
            self.method = _cheapest(self.words, self.n)
            yield from self._steps(place)
        except OutOfRoom:
            # Merging works within any cap, but may be hopeless.
            merging = Merging(self.words)
            if self._forced or merging.cost(self.n) > WORKING_DAY:
                raise
            yield from merging.steps(self.n, place)


def _sample(words: Countable) -> str:
    """A digest of the short members, if a user's own code decides who they are."""
    if words.is_pure:
        return ""
    members = (sorted(islice(words.of_length(n), _SAMPLED_WORDS)) for n in range(1, _SAMPLED_LENGTH + 1))
    return checksum(repr(some).encode() for some in members)


def terms(
    words: Countable,
    n: int,
    resources: Resources = _LOCAL,
    on_step: Callable[[str], None] | None = None,
    *,
    method: str | None = None,
) -> Iterator[int]:
    """The counts for lengths 1 to n, each as soon as it is known. `on_step` hears what is under way.

    >>> from pam import Sort
    >>> list(terms(Sort("231"), 5)), list(terms(Sort("231"), 5, method="walking"))
    ([1, 2, 6, 23, 102], [1, 2, 6, 23, 102])
    """
    return Job(words, n, method).terms(resources, on_step)


def furthest_job(words: Countable, seconds: float, most: int) -> Job:
    """The job with the largest n, up to `most`, that should take no longer than that."""
    return _furthest(_candidates(words), seconds, most)


def listing_seconds(words: Countable, n: int) -> float:
    """A rough estimate of the time that it takes to write out the members of length n."""
    method = _applying(WORD_BY_WORD, words)[0]
    return method.cost(valid_length(n)) * (_WRITING_BY_WALKING if method.name == "walking" else 1)


def second_job(words: Countable, n: int, seconds: float) -> Job | None:
    """A job by another method than the cheapest, as far towards n as that time allows."""
    first = Job(words, n).method.name
    others = [method for method in _applying(METHODS, words) if method.name not in (first, "filtering", "equation")]
    return _furthest(others, seconds, n) if others else None


def _furthest(methods: list[Method], seconds: float, most: int) -> Job:
    def reach(method: Method) -> int:
        return bisect_right(range(1, most + 1), seconds, key=method.cost)

    best = max(methods, key=reach)
    return Job(best.words, reach(best), best.name)


def _candidates(words: Countable) -> list[Method]:
    return _applying(QUICK_METHODS, words) or _applying(WORD_BY_WORD, words)[:1]


def _chosen(equation: FromEquation, n: int) -> Method:
    words = equation.words
    if n > MAX_N:
        return equation
    if n < _FAR or not words.compiled or not equation.applies():
        return _cheapest(words, n)
    seconds = equation.cost(n)
    if seconds < _LOADING_THE_ENGINE:
        return equation
    usual = _cheapest(words, n)
    return equation if seconds < usual.cost(n) / 2 else usual  # half, since the attempt may fail


def _cheapest(words: Countable, n: int) -> Method:
    candidates = _candidates(words)
    if len(candidates) == 1:
        return candidates[0]
    costs = {}
    for method in candidates:
        costs[method] = method.cost(n)
        if costs[method] < _QUICK_ENOUGH:
            break
    return min(costs, key=costs.__getitem__)


def _named(words: Countable, name: str) -> Method:
    usable = {method.name: method for method in _applying(METHODS, words)}
    wanted = name.strip().lower()
    if wanted not in usable:
        raise InputError(f"no method called {excerpt(name)} counts {words}: choose from {', '.join(usable)}")
    return usable[wanted]


def _applying(kinds: list[type[Method]], words: Countable) -> list[Method]:
    methods = [kind(words) for kind in kinds]
    return [method for method in methods if method.applies()]
