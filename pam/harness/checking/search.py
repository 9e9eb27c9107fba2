"""Looking for a counterexample: every word up to the bound, then long ones at random."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NoReturn

from pam import strategies
from pam.combinatorics.sets import GradedSet
from pam.combinatorics.words import Word
from pam.errors import PastLimit, listing_at_most
from pam.harness.bounds import dice
from pam.harness.checking.inquiry import Inquiry, at_length, in_bulk
from pam.harness.checking.statements import Statement
from pam.harness.evidence.results import Scope
from pam.harness.evidence.totals import widen
from pam.harness.guards import strict
from pam.sorting.batches import members

#: What is wrong with a case, or None.
Flaw = Callable[[Any], str | None]

#: So many cases of each length are tried with strict words.
_STRICT_CASES = 8


class _Found(Exception):
    pass


@dataclass
class Search:
    """A statement about each member of `domain`, from the length `start`, that meets the premise."""

    inquiry: Inquiry
    scope: Scope
    domain: GradedSet[Any]
    flaw: Flaw
    premise: Callable[[Any], bool] | None = None
    start: int = 1

    def exhaustively(self, statement: Statement) -> None:
        """Try every length up to the scope's bound. `statement` says the same as the flaw."""
        for n in range(self.start, (self.scope.up_to or 0) + 1):
            with at_length(n):
                if n and statement.runs_in_batches:
                    failing = statement.smallest_failing(n, self.scope)
                elif statement.compares_lists:
                    failing = self._smallest_unmatched(*(members(words, n) for words in statement.conditions))
                else:
                    failing = self.smallest_failing(members(statement.domain, n))
            if failing is not None:
                self.scope.up_to = n
                self.refute(failing)

    def smallest_failing(self, cases: Iterable[Any]) -> Any:
        """The least of the cases that has a flaw, or None."""
        remaining = iter(cases)
        first = list(islice(remaining, _STRICT_CASES))
        with strict.comparisons(True):
            smallest = self._smallest_among(first, None)
        return self._smallest_among(remaining, smallest)

    def _smallest_unmatched(self, one: Iterable[Any], other: Iterable[Any]) -> Any:
        """The same for two listings that should agree. What is in both has no flaw."""
        first, second = set(one), set(other)
        unmatched = set() if first == second else first ^ second  # comparing is the quicker
        matched = len(first) - len(first & unmatched)
        self.scope.cases += matched
        self.scope.premise_met += matched
        return self.smallest_failing(unmatched)

    def _smallest_among(self, cases: Iterable[Any], smallest: Any) -> Any:
        premise, flaw = self.premise, self.flaw
        seen = met = 0
        for case in cases:
            seen += 1
            try:
                if premise is None or premise(case):
                    met += 1
                    if flaw(case) is not None and (smallest is None or case < smallest):
                        smallest = case
            except Exception as error:
                error.add_note(f"on {case}")
                raise
        self.scope.cases += seen
        self.scope.premise_met += met
        return smallest

    def refute(self, case: Any, repeat: str = "") -> NoReturn:
        def confirmed() -> str | None:
            detail = self.flaw(case)
            return detail if case in self.domain and (self.premise is None or self.premise(case)) else None

        self.inquiry.confirm({"word": case}, confirmed, repeat, n=self.domain.length(case))

    def at_random(self, near: Sequence[GradedSet[Any]] = ()) -> None:
        """Try long members of the domain, with members and near misses of the sets in `near`."""
        inquiry, scope = self.inquiry, self.scope
        budget = inquiry.depth_here.random_cases(inquiry.sigma is not None)
        if not budget or any(words.hull is None or words.family is None for words in (self.domain, *near)):
            return
        shortest = max(self.start, (scope.up_to or 0) + 1)
        longest = max(inquiry.depth.longest_random, shortest + 5)
        sources = self._sources(near)
        found: list[Word] = []
        seen: set[Word] = set()

        def attempt(thrown: bytes) -> None:
            nonlocal longest
            grow, missed = sources[thrown[0] % len(sources)]
            length = shortest + thrown[1] % (longest - shortest + 1)
            try:
                word = grow(thrown[2:][:length])
                if missed is not None:
                    word = strategies.moved(missed, word, thrown[-strategies.MOVE_BYTES :])
                with strict.comparisons(True):
                    met = self._is_case(word)
                    fails = met and self.flaw(word) is not None
            except PastLimit:
                if not found:
                    longest = max(shortest, length - 1)
                return
            if not found and len(word) >= shortest and word not in seen:
                seen.add(word)
                scope.random_cases += 1
                scope.random_premise_met += met
                scope.random_lengths = widen(scope.random_lengths, (len(word), len(word)))
            if fails:
                found.append(word)
                raise _Found

        # A function that lists a whole length would never come back from a long word.
        with in_bulk(), listing_at_most(shortest):
            try:
                dice.throw(attempt, 2 + longest + strategies.MOVE_BYTES, times=budget, seed=inquiry.next_seed())
            except _Found:
                word = self.shortened(found[-1])
            else:
                return
        self.refute(word, repeat=inquiry.depth.options)

    def shortened(self, word: Word) -> Word:
        """Delete letters while the word still fails."""
        while shorter := next(filter(self.fails_on, sorted(set(word.deletions()))), None):
            word = shorter
        return word

    def fails_on(self, word: Word) -> bool:
        return self._is_case(word) and self.flaw(word) is not None

    def _is_case(self, word: Word) -> bool:
        return len(word) >= self.start and word in self.domain and (self.premise is None or self.premise(word))

    def _sources(self, near: Sequence[GradedSet[Any]]) -> list[tuple[Callable[[bytes], Word], GradedSet[Word] | None]]:
        """Each source grows a word, and may name a set in whose family one entry is then moved."""

        def grower(words: GradedSet[Word]) -> Callable[[bytes], Word]:
            def is_preferred(word: Word) -> bool:
                return len(word) < self.start or (self._is_case(word) and (words is self.domain or word in words))

            needs_no_steering = self.premise is None and words.hull is words
            return strategies.grower(words, None if needs_no_steering else is_preferred)

        sources: list[tuple[Callable[[bytes], Word], GradedSet[Word] | None]] = []
        for words in near:
            grow = grower(words)
            sources += [(grow, None), (grow, words)]
        if not near or self.domain is not self.domain.family or self.premise is not None:
            sources.append((grower(self.domain), None))
        return sources
