"""The machine and the stack that users call: the reference, with the engine where that is faster."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any

from pam.combinatorics.pattern_notation import PatternLike
from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word, WordLike
from pam.engine import switch
from pam.logic import INPUT, Order, Run
from pam.machine import passes
from pam.machine.reference import ReferenceMachine, Watched, watching_runs
from pam.machine.trace import Trace
from pam.sorting.containment import PatternSet
from pam.sorting.devices import Device, Stage, as_device
from pam.subclasses import is_unchanged

if TYPE_CHECKING:
    from pam.engine.runtime import Array


class Machine(ReferenceMachine, Device):
    """The Σ-machine, for one or more patterns of any kind. It takes any word, and is the device of its two stacks.

    >>> Machine("231").stack("2413"), Machine("123,132").sorts("3214")
    (Word('1432'), False)
    """

    def __init__(self, *patterns: PatternLike) -> None:
        super().__init__(*patterns)
        self.forbidden = PatternSet(self.patterns)
        self.forbidden.compiles &= is_unchanged(self)

    @cached_property
    def stages(self) -> tuple[Stage, ...]:  # type: ignore[override]
        return Stack(self), Stack()

    # These three run in the innermost loop of most claims, so each spells out its tests.

    def trace(self, word: WordLike) -> Trace:  # type: ignore[override]  # move by move, not pass by pass
        word = word if type(word) is Word else Word(word)
        if len(word) >= switch.shortest_word() and self.forbidden.compiles:
            return self.forbidden.matcher.trace(word)
        return super().trace(word)

    def stack(self, word: WordLike) -> Word:
        word = word if type(word) is Word else Word(word)
        if len(word) >= switch.shortest_word() and self.forbidden.compiles:
            return self.forbidden.matcher.stack(word)
        return super().stack(word)

    def sorts(self, word: WordLike) -> bool:
        word = word if type(word) is Word else Word(word)
        if len(word) >= switch.shortest_word() and self.forbidden.compiles:
            return self.forbidden.matcher.sorts(word)
        return super().sorts(word)

    def run(self, source: Order = INPUT) -> Run:
        """The first stack's run on the input, or on another word, for use in formulas."""
        return Run(self, source)

    def graph(self, words: GradedSet[Word], n: int) -> Iterator[tuple[Word, Word]]:
        """Each member of length n, with the first stack's output on it."""
        return Stack(self).graph(words, n)

    def __repr__(self) -> str:
        return f"Machine('{self}')"


class Stack(Stage):
    """A stack that avoids the patterns when read from the top, by default 21. It pushes whenever it may.

    Equal letters match only equal letters of a pattern, so the 21-stack pushes a letter onto an equal one.
    """

    is_upright = True
    owner: Machine

    def __init__(self, *patterns: "Machine | PatternLike") -> None:
        self.owner = as_machine(*(patterns or ["21"]))
        super().__init__(f'Stack("{self.owner}")', self.owner)
        self.step = partial(passes.stack_step, self.owner.allows)
        self.has_kernel = self.owner.forbidden.compiles and self.owner.is_standard

    def output(self, word: Word) -> Word:
        return self.owner.stack(word)

    def sources(self, word: Word) -> Iterator[Word]:
        return passes.undo_stack(self.owner.allows, word)

    def run_batch(self, words: "Array") -> "Array":
        return self.owner.forbidden.matcher.outputs(words)


def as_machine(*source: "Machine | PatternLike") -> Machine:
    """A machine as it is, or the machine for the patterns."""
    if len(source) == 1 and isinstance(source[0], Machine):
        return source[0]
    return Machine(*(part.patterns if isinstance(part, Machine) else part for part in source))


def is_device(source: object) -> bool:
    """Whether it is a device or a function, as against a machine or patterns. Permuta's patterns can be called too."""
    is_pattern = type(source).__module__.startswith(("permuta", "sympy"))
    return callable(source) and not is_pattern and not isinstance(source, Machine)


def first_pass(source: Any) -> Device:
    """A device or a function as a whole; of a machine, or of its patterns, only the first stack."""
    return as_device(source) if is_device(source) else _stack_of(as_machine(source))


_stack_of = lru_cache(maxsize=256)(Stack)


@contextmanager
def on_reference() -> Iterator[list[Watched]]:
    """Turn the engine off, and gather the runs that the reference makes."""
    with switch.using(switch.Use.NEVER), watching_runs() as runs:
        yield runs
