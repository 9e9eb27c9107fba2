"""How far a run looks."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

Reach = Literal["words", "sets", "sigma", "each_sigma"]
DEPTHS = ("quick", "standard", "deep")


class Bounds(NamedTuple):
    words: int  # a statement about each word
    sets: int  # set equalities and counts
    sigma: int  # the length of σ, in a statement about every σ
    each_sigma: int  # the words for each such σ


_STANDARD = {
    "permutations": Bounds(8, 10, 5, 7),
    "Cayley permutations": Bounds(7, 7, 4, 6),
    "inversion sequences": Bounds(8, 9, 5, 7),
    "integers": Bounds(30, 30, 7, 30),
}
_QUICK = {
    "permutations": Bounds(5, 6, 4, 5),
    "Cayley permutations": Bounds(4, 5, 3, 4),
    "inversion sequences": Bounds(5, 6, 4, 5),
    "integers": Bounds(12, 12, 5, 12),
}
# Ascent sequences, modified ones, restricted growth functions, and paths.
_OTHERS = {"standard": Bounds(9, 9, 5, 8), "quick": Bounds(6, 6, 4, 6)}

_RANDOM_CASES = {"quick": (12, 0), "standard": (150, 3), "deep": (1500, 30)}


@dataclass(frozen=True)
class Depth:
    name: str = "standard"
    max_n: int | None = None
    seed: int = 0

    def bound(self, kind: str, reach: Reach) -> int:
        if self.name == "quick":
            bounds = _QUICK.get(kind, _OTHERS["quick"])
        else:
            bounds = _STANDARD.get(kind, _OTHERS["standard"])
        bound: int = getattr(bounds, reach) + (self.name == "deep")
        if self.max_n is None:
            return bound
        return min(bound, self.max_n) if reach == "sigma" else self.max_n

    @property
    def standard(self) -> "Depth":
        """This depth, or standard depth in place of deep."""
        return replace(self, name="standard") if self.name == "deep" else self

    def random_cases(self, each_sigma: bool) -> int:
        return _RANDOM_CASES[self.name][each_sigma]

    @property
    def longest_random(self) -> int:
        return 16 if self.name == "quick" else 30

    @property
    def cuts_tables(self) -> bool:
        """Whether printed terms past the bound are left out."""
        return self.name == "quick" or self.max_n is not None

    @property
    def options(self) -> str:
        max_n = "" if self.max_n is None else f" --pam-max-n {self.max_n}"
        return f"--pam-depth {self.name}{max_n} --pam-seed {self.seed}"
