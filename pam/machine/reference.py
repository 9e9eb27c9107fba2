"""The Σ-machine of Definitions 2.1 and 2.2 of the thesis: a Σ-stack, then a 21-stack, right-greedy."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from pam.combinatorics.pattern_notation import PatternLike, read_patterns
from pam.combinatorics.words import Word, WordLike
from pam.errors import InputError
from pam.machine.trace import PASS, POP, PUSH, Move, State, Trace
from pam.subclasses import is_unchanged

#: A machine's name, with a run of it.
Watched = tuple[str, Trace]
_watched: ContextVar[list[Watched] | None] = ContextVar("reference runs", default=None)


class ReferenceMachine:
    """Simulates both stacks move by move, and relies on no theorem."""

    def __init__(self, *patterns: PatternLike) -> None:
        self.patterns = read_patterns(*patterns)
        if not self.patterns:
            raise InputError("a machine needs at least one pattern, such as 231")
        if not self.patterns[0].is_symbolic and len(self.patterns[0].word) < 2:
            raise InputError("a pattern of length 1 lets nothing into the stack: use two letters or more")

    @property
    def is_standard(self) -> bool:
        """Whether the patterns say all about it: no method of it, or of a pattern, has been replaced."""
        is_patched = any(map(callable, vars(self).values()))
        return not is_patched and all(is_unchanged(part) for part in (self, *self.patterns))

    def allows(self, content: tuple[int, ...]) -> bool:
        """Definition 2.1: read from top to bottom, the stack holds no pattern of Σ."""
        return not any(pattern.occurs_in(content) for pattern in self.patterns)

    def next_move(self, now: State) -> Move | None:
        """Definition 2.2: make the legal move that is nearest to the input."""
        if now.input and self.allows(now.input[:1] + now.first):
            return PUSH
        if now.first and (not now.second or now.first[0] <= now.second[0]):
            return PASS
        if now.second:
            return POP
        return None

    def trace(self, word: WordLike) -> Trace:
        """Every move of the run on `word`, with the stacks after each."""
        word = Word(word)
        now, moves = State.start(word), ""
        while move := self.next_move(now):
            now, moves = now.after(move), moves + move
        trace = Trace(word, moves)
        if (runs := _watched.get()) is not None:
            runs.append((str(self), trace))
        return trace

    def stack(self, word: WordLike) -> Word:
        """The output of the first stack."""
        return self.trace(word).first_output

    def sorts(self, word: WordLike) -> bool:
        """Whether the output of the second stack is weakly increasing."""
        return self.trace(word).is_sorted

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ReferenceMachine):
            return NotImplemented
        return self is other or (self.patterns == other.patterns and self.is_standard and other.is_standard)

    def __hash__(self) -> int:
        return hash(self.patterns)

    def __str__(self) -> str:
        return ",".join(map(str, self.patterns))


@contextmanager
def watching_runs() -> Iterator[list[Watched]]:
    """Gather the runs that the reference makes in a block."""
    runs: list[Watched] = []
    token = _watched.set(runs)
    try:
        yield runs
    finally:
        _watched.reset(token)
