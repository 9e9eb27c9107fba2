"""The `check` fixture."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from itertools import pairwise
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from pam import slips, sources
from pam.combinatorics.families import Permutations
from pam.combinatorics.sets import GradedSet, Listed
from pam.combinatorics.words import Word
from pam.harness.bounds.depth import Depth, Reach
from pam.harness.checking.every_pattern import for_every_pattern
from pam.harness.checking.inquiry import Inquiry, require_set
from pam.harness.checking.loops import each_pattern, each_value, short_patterns
from pam.harness.declaring.claims import as_pin
from pam.harness.evidence.failures import Inconclusive, Refuted, name_case
from pam.harness.guards import doors
from pam.harness.show import show
from pam.harness.verbs import counting, distributions, exact, maps, sets, words
from pam.proof.prover import Prover
from pam.sorting.instances import at, speaks_of_sigma

P = ParamSpec("P")
T = TypeVar("T")


def _verb(function: Callable[Concatenate[Inquiry, P], T]) -> Callable[Concatenate["Check", P], T]:
    """The function as a method. However it ends, the ledger hears of it before the claim's own code does."""

    signature = inspect.signature(function)

    @wraps(function)
    def method(self: "Check", /, *args: P.args, **kwargs: P.kwargs) -> T:
        inquiry = self.inquiry
        outer = inquiry.verb, inquiry.callers
        inquiry.verb, inquiry.callers = function.__name__, sources.callers(inspect.currentframe())
        Listed.forget()
        try:
            given: Any = kwargs.pop("given", None)
            bound = signature.bind_partial(inquiry, *args, **kwargs)
            arguments = [*bound.arguments.values()][1:]
            is_general = given is not None or speaks_of_sigma(arguments)
            _guard(inquiry, arguments, is_general)
            if is_general:
                for_every_pattern(inquiry, function, bound.args[1:], bound.kwargs, given)
                return cast("T", None)
            return function(inquiry, *args, **kwargs)
        except BaseException as error:
            inquiry.ledger.stopped(error)
            raise
        finally:
            inquiry.verb, inquiry.callers = outer

    first, *others = signature.parameters.values()
    hypothesis = inspect.Parameter("given", inspect.Parameter.KEYWORD_ONLY, default=None)
    vars(method)["__signature__"] = inspect.Signature([inspect.Parameter("self", first.kind), *others, hypothesis])
    return method


def _guard(inquiry: Inquiry, given: list[object], is_general: bool) -> None:
    arguments = [one for value in given for one in (value if type(value) is tuple else [value])]
    doors.require_sound_families(arguments)
    if slips.is_watching():
        doors.rehearse_functions(inquiry.verb, at(arguments, Word("123")), inquiry.rehearsed)
    is_supplied = is_general or inquiry.sigma or inquiry.parameters or sources.loops_around(inquiry.callers, [])
    if slips.is_watching() and not is_supplied and not inquiry.may_be_trivial:
        doors.refuse_what_cannot_fail(inquiry.verb, arguments)


class Check:
    """Checks statements as far as the run's depth says, and gathers the evidence.

    A verb returns if it finds nothing wrong, and otherwise ends the test with the smallest counterexample.
    docs/writing-conjectures.md lists the verbs.
    """

    def __init__(
        self, depth: Depth, name: str = "", pin: dict[str, str] | None = None, prover: Prover | None = None
    ) -> None:
        self.inquiry = Inquiry(depth, name, pin or {}, prover)

    for_all = _verb(words.for_all)
    lemma = _verb(words.lemma)
    invariant = _verb(words.invariant)
    same_value = _verb(words.same_value)
    equivalent = _verb(words.equivalent)
    for_all_patterns = _verb(words.for_all_patterns)
    exists = _verb(words.exists)

    same_set = _verb(sets.same_set)
    subset = _verb(sets.subset)
    is_class = _verb(sets.is_class)
    not_class = _verb(sets.not_class)
    has_basis = _verb(sets.has_basis)

    counts = _verb(counting.counts)
    same_terms = _verb(counting.same_terms)
    generating_function = _verb(counting.generating_function)
    relation = _verb(counting.relation)
    distribution = _verb(distributions.distribution)
    same_distribution = _verb(distributions.same_distribution)

    bijection = _verb(maps.bijection)
    succession_rule = _verb(maps.succession_rule)

    example = _verb(exact.example)
    table = _verb(exact.table)
    identity = _verb(exact.identity)

    def bound(self, like: GradedSet[Any] | None = None, reach: Reach = "sets") -> int:
        """The exhaustive bound that this run sets for such a set, or with None for plain integers."""
        return self.inquiry.bound(like, reach)

    def patterns(
        self,
        among: GradedSet[Word] = Permutations,
        start: int = 2,
        further: int = 0,
        name: str = "sigma",
        up_to: int | None = None,
    ) -> Iterator[Word]:
        """Each σ from length `start` to the run's bound plus `further`. Checks in the loop take smaller bounds."""
        require_set(among)
        inquiry = self.inquiry
        usual = inquiry.depth.standard.bound(among.kind, "sigma") + further
        loop = sources.site_of(sources.callers(inspect.currentframe()))
        patterns = short_patterns(inquiry, among, start, further, name, up_to)
        yield from each_pattern(inquiry, patterns, usual, name, loop)

    def each(self, name: str, values: Iterable[T]) -> Iterator[T]:
        """Loop over `values`, so that a counterexample names the one in hand, and the pages name them all."""
        inquiry = self.inquiry
        inquiry.parameters.append(name)
        try:
            for value in each_value(inquiry, name, values):
                met = inquiry.ledger.parameters.setdefault(name, [])
                if not inquiry.sigma and show(value) not in met and " at 0x" not in show(value):
                    met.append(show(value))
                yield value
        finally:
            inquiry.parameters.remove(name)

    def cached(self, function: Callable[..., T]) -> Callable[..., T]:
        """`function`, remembering its answers until a counterexample or a witness has to be confirmed."""
        return self.inquiry.cached(function)

    def note(self, text: object) -> None:
        """Print `text` with the verdict."""
        self.inquiry.ledger.notes.append(show(text))

    def plot_growth(self, name: str, terms: Sequence[int]) -> None:
        """Add the ratios of these terms, which start at n = 1, to the plot on the claim's page."""
        self.inquiry.ledger.ratios[str(name)] = [round(after / before, 3) for before, after in pairwise(terms)]

    def put_in_atlas(self, machine: object, **cells: object) -> None:
        """Fill the `terms`, `description`, `equation` or `growth` of a machine with what an open claim has checked."""
        self.inquiry.ledger.atlas.setdefault(str(machine), {}).update({name: show(x) for name, x in cells.items()})

    @contextmanager
    def aside(self) -> Iterator[None]:
        """The block checks a step of the paper's proof, and no part of the statement. It needs no proof itself."""
        calls = self.inquiry.ledger.calls
        before = len(calls)
        yield
        for call in calls[before:]:
            call.scope.aside = True

    @contextmanager
    def as_printed(self) -> Iterator[None]:
        """The block checks the statement itself, up to the bound. The claim's other checks restate it for a proof."""
        inquiry = self.inquiry
        before, prover = len(inquiry.ledger.calls), inquiry.prover
        inquiry.prover = None
        try:
            yield
        finally:
            inquiry.prover = prover
        for call in inquiry.ledger.calls[before:]:
            call.scope.as_printed = True

    @contextmanager
    def refuted(self, remark: str, **counterexample: object) -> Iterator[None]:
        """The block must fail on this counterexample, which becomes a note and leaves the verdict alone.

        For a step of a proof, or another reading of the statement.
        """
        inquiry = self.inquiry
        outer, pin = inquiry.pin, as_pin(counterexample)
        inquiry.pin = pin
        try:
            with inquiry.ledger.taking_back():
                yield
        except Refuted as refuted:
            failure = refuted.failure
            if failure.at == pin:
                detail = failure.detail.replace("but the statement gives", "and not")
                note = f"{remark} Counterexample: {name_case(failure.at)} ({detail})."
                inquiry.ledger.notes.append(note)
                inquiry.ledger.slips.append(note)
                return
            stop = Inconclusive(f"a note pins {pin}, but its check fails at {failure.at}")
        else:
            stop = Inconclusive(f"a note pins {pin}, but its check does not fail")
        finally:
            inquiry.pin = outer
        inquiry.ledger.stopped(stop)
        raise stop
