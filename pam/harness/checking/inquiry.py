"""What every verb works with: the bounds, the case in hand, the ledger, and the reference to confirm on."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, lru_cache
from itertools import islice
from types import FrameType
from typing import Any, NamedTuple, NoReturn, TypeVar
from weakref import WeakSet

from msgspec import UNSET

from pam import slips, sources
from pam.combinatorics.families import FAMILIES
from pam.combinatorics.sets import Family, GradedSet, Listed
from pam.combinatorics.words import Word
from pam.engine import switch
from pam.errors import valid_length
from pam.harness.bounds.depth import Depth, Reach
from pam.harness.declaring.claims import as_pin
from pam.harness.evidence.failures import Inconclusive, Refuted, name_case
from pam.harness.evidence.ledger import Ledger
from pam.harness.evidence.records import Call
from pam.harness.evidence.results import Failure, Run, Scope
from pam.harness.guards import strict
from pam.machine import Trace
from pam.proof.kernel import Goal, Theorem
from pam.proof.prover import Prover
from pam.sorting.machines import on_reference

T = TypeVar("T")

#: Up to this length, the work of a verb is light enough for words to be strict.
_STRICT_UP_TO = 4
_MOST_WORDS = 100_000


class Sigma(NamedTuple):
    """The pattern in hand, in a loop over every σ."""

    word: Word
    name: str
    #: Whether only a deep run has patterns this long.
    is_extra: bool
    #: The site of the loop.
    loop: tuple[str, ...]
    #: What proves the running verb for this σ among all the others.
    theorem: Theorem | None = None
    #: A word on which the search for such a proof saw the verb fail.
    suspect: Word | None = None


class Inquiry:
    def __init__(self, depth: Depth, name: str, pin: dict[str, str], prover: Prover | None) -> None:
        self.depth = depth
        self.name = name
        #: The counterexample that an erratum or a note expects.
        self.pin = pin
        self.ledger = Ledger()
        self.prover = prover
        #: Whether the claim says that a check of it may be unable to fail.
        self.may_be_trivial = False
        #: The code of the functions that have been tried for slips.
        self.rehearsed: set[object] = set()
        #: What later proofs may assume.
        self.lemmas: list[Theorem] = []
        #: Those that verbs on SIGMA have proved for one σ.
        self.lemmas_about: dict[Word, list[Theorem]] = {}
        #: The values of the loops that are under way.
        self.case: dict[str, str] = {}
        self.sigma: Sigma | None = None
        #: The names of the test's parameters, and of the calls of `each` that are under way.
        self.parameters: list[str] = []
        #: The verb that is running, and the frames that called it.
        self.verb = ""
        self.callers: list[FrameType] = []
        self._searches = 0
        self._caches: WeakSet[Any] = WeakSet()

    @property
    def depth_here(self) -> Depth:
        # Raising both bounds at once costs up to 70 times more, so a deep run raises each in turn.
        return self.depth.standard if self.sigma and self.sigma.is_extra else self.depth

    def bound(self, like: GradedSet[Any] | None, reach: Reach = "sets", up_to: int | None = None) -> int:
        """The exhaustive bound for such a set, or with None for plain integers. `up_to` is the claim's own."""
        if self.sigma and reach != "sigma":
            reach = "each_sigma"
        depth = self.depth if reach == "sigma" else self.depth_here
        bound = depth.bound("integers" if like is None else like.kind, reach)
        runs_own_code = like is not None and not getattr(like, "is_pure", True) and reach == "sets"
        if (
            like is not None
            and like.family is not None
            and (like.family not in FAMILIES or runs_own_code)
            and depth.max_n is None
        ):
            bound = _affordable(like.family, bound)
        if up_to is not None:
            up_to = valid_length(up_to)
            bound = min(bound, up_to) if self.depth.cuts_tables else up_to
        return max(bound, self._pinned_length(reach))

    def _pinned_length(self, reach: Reach) -> int:
        """However shallow the run, it goes as far as a pinned counterexample."""
        if reach == "sigma":
            return len(self.pin.get("sigma", "").replace(",", " ").partition(" ")[0])
        word, n = self.pin.get("word", ""), self.pin.get("n", "")
        return max(int(n) if n.isdigit() else 0, len(word) if word.isdigit() else 0)

    def witness_bound(self, domain: GradedSet[Any], up_to: int | None) -> int:
        """A witness may be longer than the exhaustive bound. The search for one ends at the first."""
        if up_to is not None:
            return valid_length(up_to)
        usual = replace(self.depth, max_n=None)
        return max(usual.bound(domain.kind, "sets") + 2 * (usual.name == "quick"), self.depth.max_n or 0)

    def next_seed(self) -> int:
        self._searches += 1
        return zlib.crc32(f"{self.depth.seed} {self.name} {self._searches}".encode())

    def scope(self, family: str, up_to: int | None) -> Scope:
        """Enter the running verb in the ledger. The verb fills in what it searches."""
        scope = Scope(family, up_to, verb=self.verb)
        if self.sigma:
            scope.patterns = (len(self.sigma.word), len(self.sigma.word))
            scope.pattern_name = UNSET if self.sigma.name == "sigma" else self.sigma.name
        site = sources.site_of(self.callers)
        loops = sources.loops_around(self.callers, self.parameters)
        call = Call(site, scope, parameters=list(self.parameters), loops=loops)
        call.sigma_loop = self.sigma.loop if self.sigma else site
        self.ledger.calls.append(call)
        return scope

    def enter(self, scope: Scope, theorem: Theorem, *others: Theorem) -> None:
        """Mark what the running verb checks as proved, by these theorems together. Nothing else does."""
        scope.proved = True
        if self.verb == "lemma":
            self.lemmas.append(theorem)
        else:
            self.ledger.goals |= {one.goal: None for one in (theorem, *others)}

    def lemmas_for(self, goal: Goal) -> list[Theorem]:
        return [lemma for lemma in self.lemmas if isinstance(lemma.goal, Goal) and goal.may_use(lemma.goal)]

    def settle(self, facts: int = 1, kind: str = "values", what: str = "") -> None:
        """Enter values or witnesses that were checked exactly."""
        scope = self.scope(kind, None)
        is_listing = self.verb in ("example", "table") and sources.stops_at_a_bound(self.callers)
        self.ledger.calls[-1].is_bounded = is_listing or self.verb == "counts"
        scope.what = what or UNSET
        if self.sigma:
            scope.cases = scope.premise_met = facts
        else:
            self.ledger.calls[-1].facts = facts

    def cached(self, function: Callable[..., T]) -> Callable[..., T]:
        remembering = cache(function)
        self._caches.add(remembering)
        return remembering

    def forget(self) -> None:
        Listed.forget()
        for remembering in self._caches:
            remembering.cache_clear()

    @contextmanager
    def afresh(self, n: int = 0) -> Iterator[list[tuple[str, Trace]]]:
        """On the reference, and with none of the engine's answers at hand. `n` is the length, if all of it is run."""
        self.forget()
        try:
            with on_reference() as watched, strict.comparisons(n <= _STRICT_UP_TO):
                yield watched
        finally:
            Listed.forget()

    def fail(self, at: dict[str, object], detail: str, conclusive: bool = True) -> NoReturn:
        raise Refuted(Failure({**self.case, **as_pin(at)}, detail), conclusive)

    def confirm(self, at: dict[str, object], flaw: Callable[[], str | None], repeat: str = "", n: int = 0) -> NoReturn:
        """Fail with what `flaw` says on the reference machine, and with the runs that it made there."""
        with self.afresh(n) as watched:
            detail = flaw()
        case = {**self.case, **as_pin(at)}
        if detail is None:
            raise Inconclusive(f"the reference does not confirm the counterexample {name_case(case)}")
        runs = [run for run in dict.fromkeys(watched) if run[1].word]
        if len(runs) > 3:  # a whole length was run, and no one run is the story
            runs = [run for run in runs if str(run[1].word) == case.get("word")]
        shown = [Run(machine, str(trace.word), trace.moves) for machine, trace in runs[:2]]
        raise Refuted(Failure(case, detail, shown, repeat=repeat))

    def confirm_witness(self, witness: object, holds: Callable[[], bool], what: str) -> None:
        with self.afresh():
            if not holds():
                raise Inconclusive(f"the reference does not confirm the witness {witness}")
        self.settle(kind="witnesses", what=what)


@lru_cache(maxsize=64)
def _affordable(family: Family, bound: int) -> int:
    """The bound, or a lower one if a user's own family has too many words by then."""
    for n in range(1, bound + 1):
        if next(islice(family.of_length(n), _MOST_WORDS, None), None) is not None:
            return n - 1
    return bound


@contextmanager
def at_length(n: int) -> Iterator[None]:
    """For a verb's work on one length: the engine takes every word, and words are strict while there are few."""
    with switch.using(switch.Use.ALWAYS), strict.comparisons(n <= _STRICT_UP_TO):
        yield


def in_bulk() -> Any:
    """For work on all lengths at once."""
    return at_length(_STRICT_UP_TO + 1)


def require_set(value: object) -> None:
    if not isinstance(value, GradedSet):
        slips.refuse(f'expected a set such as Permutations or Sort("231"), not {type(value).__name__}')


def require_label(what: object) -> None:
    if not isinstance(what, str):
        slips.refuse('the first argument says what is checked, as in check.example("the output", found, stated)')
