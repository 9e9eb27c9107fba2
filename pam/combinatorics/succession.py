"""Succession rules: generating trees in which a node's label decides its children's labels."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from pam.errors import InputError

Label = TypeVar("Label", bound=Hashable)


@dataclass(frozen=True)
class SuccessionRule(Generic[Label]):
    """The label of the root, which is at level 1, and the labels that each label produces.

    >>> SuccessionRule(2, lambda k: range(2, k + 2)).count(4)
    14
    """

    root: Label
    produce: Callable[[Label], Iterable[Label]]

    def __post_init__(self) -> None:
        if not callable(self.produce):
            raise InputError(f"a rule produces labels by a function, not by a {type(self.produce).__name__}")

    def level(self, n: int) -> Counter[Label]:
        """How many nodes at level n carry each label."""
        nodes = Counter([self.root] if n >= 1 else [])
        for _ in range(n - 1):
            parents, nodes = nodes, Counter()
            for label, times in parents.items():
                for child in self.produce(label):
                    nodes[child] += times
        return nodes

    def count(self, n: int) -> int:
        """The number of nodes at level n."""
        return self.level(n).total()
