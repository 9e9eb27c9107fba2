"""Sorting devices: maps on words, made of passes in series."""

from collections.abc import Callable, Iterator
from itertools import chain, groupby, islice, permutations
from operator import index
from typing import TYPE_CHECKING, Any, TypeAlias

from pam import slips
from pam.combinatorics.pattern_notation import PatternLike
from pam.combinatorics.sets import GradedSet
from pam.combinatorics.statistics import is_weakly_increasing
from pam.combinatorics.words import Word, WordLike, word_of
from pam.engine import switch
from pam.errors import InputError, PastLimit
from pam.machine import passes
from pam.machine.passes import DeviceTrace, Moment, Pass, Step
from pam.machine.reference import ReferenceMachine
from pam.subclasses import is_unchanged

if TYPE_CHECKING:
    from pam.engine.runtime import Array

MAX_PASSES, MAX_REARRANGED = 1000, 9
#: A function is called twice on words this short, to see that it keeps no state.
_SHORT = 3
#: A trace holds the whole word after each letter of each pass.
_MOST_TRACED = 50_000_000


class Device:
    """A map on words. `a >> b` is a and then b, and `a ** k` is k passes through a.

    >>> from pam.devices import Stack
    >>> (Stack("231") >> Stack("21"))("2413"), (PopStack**2).sorts("3142")
    (Word('1234'), True)
    """

    def __init__(self, stages: "tuple[Stage, ...]") -> None:
        if len(stages) > MAX_PASSES:
            raise PastLimit(f"a device makes at most {MAX_PASSES} passes")
        self.stages = stages

    def __call__(self, word: WordLike) -> Word:
        word = Word(word)
        for stage in self.stages:
            word = stage.output(word)
        return word

    def sorts(self, word: WordLike) -> bool:
        """Whether the output is weakly increasing."""
        return is_weakly_increasing(self(word))

    def trace(self, word: WordLike) -> DeviceTrace:
        """What each pass holds after each letter."""
        now = start = Word(word)
        if len(self.stages) * len(start) ** 2 > _MOST_TRACED:
            raise PastLimit(
                f"a run of {len(self.stages)} passes on {len(start):,} letters is too long to show step by step"
            )
        made = []
        for stage in self.stages:
            made.append(Pass(str(stage), stage.is_upright, stage.moments(now)))
            now = word_of(made[-1].moments[-1].output)
        return DeviceTrace(start, made)

    def preimages(self, word: Word) -> Iterator[Word]:
        """The rearrangements of the word on which it is the output."""
        found: Iterator[Word] = iter([word])
        for stage in reversed(self.stages):
            found = chain.from_iterable(map(stage.sources, found))
        return found

    @property
    def compiles(self) -> bool:
        """Whether `outputs` can run it on a batch."""
        return all(stage.has_kernel and is_unchanged(stage) for stage in self.stages)

    def outputs(self, words: "Array") -> "Array":
        """The output on each row."""
        for stage in self.stages:
            words = stage.run_batch(words)
        return words

    def graph(self, words: GradedSet[Word], n: int) -> Iterator[tuple[Word, Word]]:
        """Each member of length n, with the output on it."""
        members = words.of_length(n)
        if not (self.compiles and switch.in_bulk()):
            yield from ((word, self(word)) for word in members)
            return
        from pam.engine.runs.batch import to_batch, to_words

        while batch := list(islice(members, 50_000)):
            yield from zip(batch, to_words(self.outputs(to_batch(batch, n))), strict=True)

    @property
    def sorts_prefixes(self) -> bool:
        """Whether each prefix of a sortable word is sure to be sortable. docs/devices.md argues it."""
        if not all(is_unchanged(stage) for stage in self.stages) or isinstance(next(iter(self.stages), None), Function):
            return False
        return len(self.stages) <= 1 or (len(self.stages) == 2 and self.stages[1].is_plain_stack)

    @property
    def machine(self) -> ReferenceMachine | None:
        """The Σ-machine that the device is, if it is one."""
        is_machine = len(self.stages) == 2 and self.stages[1].is_plain_stack and is_unchanged(self.stages[0])
        return self.stages[0].owner if is_machine else None

    def __rshift__(self, other: "DeviceLike") -> "Device":
        return Device(self.stages + as_device(other).stages)

    def __rrshift__(self, other: "DeviceLike") -> "Device":
        return as_device(other) >> self

    def __pow__(self, times: int) -> "Device":
        if not hasattr(times, "__index__") or index(times) < 0:
            raise InputError(f"the number of passes is a whole number from 0 up, not {times!r}")
        return Device(self.stages * min(index(times), MAX_PASSES + 1))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Device):
            return [stage.key for stage in self.stages] == [stage.key for stage in other.stages]
        return other is not None and slips.unequal("a device is never equal to a word or a number: call it on a word")

    def __bool__(self) -> bool:
        return slips.truth_of("a device", "call it on a word, or put >> between passes in series")

    def __hash__(self) -> int:
        return hash(self.stages[0].key) if self.stages else 0  # as that of a machine, which equals its two stacks

    def __repr__(self) -> str:
        repeats = [(stage.source, len(list(group))) for stage, group in groupby(self.stages)]
        return " >> ".join(source + f"**{times}" * (times > 1) for source, times in repeats) or "Stack()**0"

    def __str__(self) -> str:
        return repr(self).replace('"', "")


DeviceLike = Device | Callable[[Word], WordLike]
#: A device; or a machine or its patterns, for their first stack.
Source: TypeAlias = "DeviceLike | PatternLike"


class Stage(Device):
    """One pass. `source` is how Python writes it."""

    has_kernel = False
    is_upright = False
    #: The machine whose first stack this is, if it is a stack.
    owner: Any = None
    step: Step

    def __init__(self, source: str = "", key: object = None) -> None:
        super().__init__((self,))
        self.source = source or f"{type(self).__name__}()"
        self.key = type(self) if key is None else key

    @property
    def is_plain_stack(self) -> bool:
        """Whether it is the 21-stack."""
        return bool(self.owner == ReferenceMachine("21")) and is_unchanged(self)

    def output(self, word: Word) -> Word:
        return word_of(self.moments(word)[-1].output)

    def moments(self, word: Word) -> list[Moment]:
        return list(passes.moments(self.step, word))

    def sources(self, word: Word) -> Iterator[Word]:
        return passes.undo(self.step, word)

    def run_batch(self, words: "Array") -> "Array":
        raise NotImplementedError


class _Plain(Stage):
    """A pass with no parameters. `PopStack()` is as good as `PopStack`."""

    has_kernel = True

    def __init__(self, name: str, step: Step, kernel: str, is_upright: bool = False) -> None:
        super().__init__(name, name)
        self.step = step
        self.is_upright = is_upright
        self._kernel = kernel

    def __call__(self, word: Any = None) -> Any:
        return self if word is None else super().__call__(word)

    def run_batch(self, words: "Array") -> "Array":
        from pam.engine.devices import kernels

        outputs: Array = getattr(kernels, self._kernel)(words)
        return outputs


#: A stack that is emptied whenever the next letter is larger than its top: it reverses each weakly decreasing run.
PopStack = _Plain("PopStack", passes.pop_stack_step, "pop_stack", is_upright=True)
#: A letter joins the queue if it is at least the last one there. Any other bypasses it, once all up to it have left.
Queue = _Plain("Queue", passes.queue_step, "queue")
#: One pass of bubble sort, from left to right. Equal letters are not exchanged.
Bubble = _Plain("Bubble", passes.bubble_step, "bubble")


class Function(Stage):
    """A user's own map on words, of which nothing is assumed."""

    def __init__(self, function: Callable[[Word], WordLike]) -> None:
        super().__init__(getattr(function, "__name__", type(function).__name__).strip("<>"), function)
        self._function = function

    def output(self, word: Word) -> Word:
        output = self._answer(word)
        if len(output) != len(word) and slips.is_watching():
            slips.refuse(f"a device keeps the length of a word, but {self} turns {word} into {output or 'nothing'}")
        if len(word) <= _SHORT and output != (again := self._answer(word)):
            slips.refuse(f"a device must give the same word each time, but {self} gives {output} and then {again}")
        return output

    def _answer(self, word: Word) -> Word:
        result = self._function(word)
        if result is None or isinstance(result, bool):
            raise InputError(f"a device returns a word, but {self} returned {result}")
        return Word(result)

    def moments(self, word: Word) -> list[Moment]:
        return [Moment(tuple(word), (), ()), Moment((), (), tuple(self.output(word)))]

    def sources(self, word: Word) -> Iterator[Word]:
        if len(word) > MAX_REARRANGED:
            raise PastLimit(f"preimages under a function are found for at most {MAX_REARRANGED} letters")
        outputs = {source: self.output(source) for source in map(word_of, sorted(set(permutations(word))))}
        for source, output in outputs.items():
            if sorted(output) != sorted(word):
                slips.refuse(f"preimages are sought among rearrangements, but {self} turns {source} into {output}")
        return (source for source, output in outputs.items() if output == word)


def as_device(source: Any) -> Device:
    """A device as it is, and any other function as one pass."""
    if isinstance(source, type) and issubclass(source, Stage):
        source = source()
    if isinstance(source, Device):
        return source
    if not callable(source):
        raise InputError(f'a device is a Stack("231"), PopStack, Queue, Bubble or a function, not {source!r:.40}')
    return Function(source)
