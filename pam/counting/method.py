"""What a way of counting offers, and what it may ask of a set."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from math import exp, inf, log
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol

from pam.combinatorics import Family, Pattern, Word
from pam.counting.resources import Workplace
from pam.errors import PamError

if TYPE_CHECKING:
    from pam.engine.runs.walk import PrefixTree


class Countable(Protocol):
    """`Av` and `Sort`, as the methods see them."""

    family: Family
    classical_stack: tuple[Pattern, ...]

    @property
    def compiled(self) -> bool: ...
    @property
    def counted_patterns(self) -> tuple[tuple[int, ...], ...] | None: ...
    @property
    def is_pure(self) -> bool: ...
    @property
    def hull(self) -> Any: ...
    def admits(self, word: Word) -> bool: ...
    def of_length(self, n: int) -> Iterator[Word]: ...
    def prefix_tree(self) -> "PrefixTree": ...


class Step(NamedTuple):
    """The counts known so far, from n = 1, and what is under way."""

    terms: Sequence[int]
    status: str
    #: The share of the work that is done, or 0 if the method cannot tell.
    done: float = 0


class OutOfRoom(PamError):
    """The method cannot count this far within the cap on memory."""

    def __init__(self, n: int, memory: int) -> None:
        super().__init__(n, memory)

    def __str__(self) -> str:
        n, memory = self.args
        return f"counting to n = {n} needs more than {memory >> 20:,}M: try a larger --memory, or a smaller n"


class Method(ABC):
    """One way of counting one set. It may keep what an estimate taught it for the count itself."""

    name: ClassVar[str]

    def __init__(self, words: Countable) -> None:
        self.words = words

    @abstractmethod
    def applies(self) -> bool:
        """Whether the method can count the set."""

    @abstractmethod
    def cost(self, n: int) -> float:
        """Roughly how many seconds the lengths up to n would take on one core. It takes about a second at most."""

    @abstractmethod
    def steps(self, n: int, place: Workplace) -> Iterator[Step]:
        """Count the lengths up to n. The last step has them all."""


def extrapolate(amounts: Sequence[float], n: int, like: Sequence[float] | None = None) -> float:
    """The sum for lengths 1 to n of the amounts, which are taken to go on as c·μᵏ·kᵍ, with the μ of `like` if given.

    >>> round(extrapolate([k**2 for k in range(1, 9)], 100)), round(extrapolate([2**k for k in range(8)], 10))
    (338350, 1023)
    """
    last = len(amounts)
    if n <= last or not amounts[-1]:
        return sum(amounts[:n])
    log_growth = _log_growth(like or amounts)
    power = 0.0
    earlier = last - _step(last)
    if earlier > 0 and amounts[earlier - 1]:
        rise = log(amounts[-1] / amounts[earlier - 1]) - log_growth * (last - earlier)
        power = max(0, rise / log(last / earlier))
    try:
        later = (exp(log_growth * (k - last) + power * log(k / last)) for k in range(last + 1, n + 1))
        return sum(amounts) + amounts[-1] * sum(later)
    except OverflowError:
        return inf


def _step(last: int) -> int:
    """How far apart to take the amounts. It is even, since they may depend on the parity of the length."""
    return 2 * max(1, last // 8)


def _log_growth(amounts: Sequence[float]) -> float:
    """log μ, from three of the amounts."""
    last = len(amounts)
    step = _step(last)
    if not amounts[-1]:
        return 0
    if last <= 2 * step or not all(amounts[-1 - 2 * step :]):
        return max(0, log(amounts[-1] / (amounts[-2] or 1)))
    late = log(amounts[-1] / amounts[-1 - step])
    early = log(amounts[-1 - step] / amounts[-1 - 2 * step])
    late_span = log(last / (last - step))
    early_span = log((last - step) / (last - 2 * step))
    power = max(0, (early - late) / (early_span - late_span))
    return max(0, (late - power * late_span) / step)
