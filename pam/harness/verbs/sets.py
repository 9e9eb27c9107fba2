"""Statements about whole sets of words."""

from typing import Any, TypeVar

from pam import slips
from pam.combinatorics.pattern_notation import PatternLike, read_patterns
from pam.combinatorics.sets import Family, GradedSet
from pam.combinatorics.words import Word, WordLike
from pam.discovery.classes import basis as minimal_non_members
from pam.discovery.classes import escapes
from pam.errors import InputError
from pam.harness.checking.inquiry import Inquiry, at_length, in_bulk, require_set
from pam.harness.checking.proving import prove, search_and_prove
from pam.harness.checking.reach import bound_for, note_if_untested
from pam.harness.checking.search import Search
from pam.harness.checking.statements import Statement, equality
from pam.sorting import Av, avoids, contains

T = TypeVar("T")
_LONGER_BASIS_ELEMENTS = 4


def same_set(
    inquiry: Inquiry, one: GradedSet[T], other: GradedSet[T], *, start: int = 1, up_to: int | None = None
) -> None:
    """The two sets have the same members."""
    _compare(inquiry, one, other, start, up_to, both_ways=True)


def subset(
    inquiry: Inquiry, part: GradedSet[T], whole: GradedSet[T], *, start: int = 1, up_to: int | None = None
) -> None:
    """Every member of `part` is in `whole`."""
    _compare(inquiry, part, whole, start, up_to, both_ways=False)


def _compare(
    inquiry: Inquiry, one: GradedSet[Any], other: GradedSet[Any], start: int, up_to: int | None, both_ways: bool
) -> None:
    require_set(one)
    require_set(other)

    def flaw(x: object) -> str | None:
        in_one, in_other = x in one, x in other
        if in_one and not in_other:
            return f"in {one} but not in {other}"
        return f"in {other} but not in {one}" if both_ways and in_other and not in_one else None

    bound = min(bound_for(inquiry, sets, "sets", up_to) for sets in ([one, other], [other, one]))
    scope = inquiry.scope(one.kind, bound)
    statement = equality(one, other, start) if both_ways else Statement(one, [other], start=start)
    domain = one.family if both_ways and one.family is other.family else None
    search = Search(inquiry, scope, statement.domain if domain is None else domain, flaw, start=start)
    near = [one, other] if both_ways else [other] if other.hull is None else []
    search_and_prove(search, statement, near)
    note_if_untested(inquiry, scope, [one, other])


def is_class(inquiry: Inquiry, words: GradedSet[Word], *, up_to: int | None = None) -> None:
    """Every pattern of a member, if it is in the family, is a member."""
    family = _family_of(words)
    bound = bound_for(inquiry, [words], "words", up_to)
    scope = inquiry.scope(words.kind, bound)

    def flaw(member: Word) -> str | None:
        lost = (pattern for pattern in sorted(set(member.deletions())) if pattern in family and pattern not in words)
        return next((f"in {words}, but its pattern {pattern} is not" for pattern in lost), None)

    escape = _first_escape(words, bound)
    scope.up_to = len(escape[0]) if escape else bound
    with in_bulk():
        scope.cases = scope.premise_met = sum(1 for _ in words.up_to(scope.up_to))
    if escape:
        member, pattern = escape
        detail = f"in {words}, but its pattern {pattern} is not"
        inquiry.confirm({"word": member}, lambda: None if _not_an_escape(words, member, pattern) else detail)
    search = Search(inquiry, scope, words, flaw)
    search.at_random()
    note_if_untested(inquiry, scope, [words])
    if inquiry.prover and Statement(words, [words]).goal:
        _prove_class(search, words, family, bound)


def _prove_class(search: Search, words: GradedSet[Word], family: Family, bound: int) -> None:
    """A set that is Av of its basis so far is a class. A word that tells them apart extends the basis, or shows
    that the set is no class.
    """

    def tells_apart(word: Word) -> bool:
        return word in family and (word in words) != avoids(word, *found)

    lengths = [len(pattern.word) for part in words.parts() for pattern in getattr(part, "patterns", ())]
    with in_bulk():
        found = minimal_non_members(words, min(bound, max([4, *lengths]) + 1))
    for _ in range(_LONGER_BASIS_ELEMENTS):
        word = prove(search, equality(words, Av(found, on=family), start=1))
        with in_bulk():
            while word and (shorter := next(filter(tells_apart, word.deletions()), None)):
                word = shorter
            is_escape = word is not None and search.fails_on(word)
        if word and is_escape:
            search.refute(word)
        if word is None or word in words or word not in family:
            return
        found.append(word)


def not_class(
    inquiry: Inquiry,
    words: GradedSet[Word],
    member: WordLike | None = None,
    pattern: WordLike = (),
    *,
    up_to: int | None = None,
) -> None:
    """Some member has a pattern in the family that is no member. Give the pair, or let it be found."""
    _family_of(words)
    if member is None:
        bound = inquiry.witness_bound(words, up_to)
        found = _first_escape(words, bound)
        if found is None:
            inquiry.fail({"case": f"{words}"}, f"closed under patterns up to length {bound}", conclusive=False)
        escape = found
        if inquiry.sigma is None:
            inquiry.ledger.notes.append(f"{escape[0]} is in {words}, and its pattern {escape[1]} is not.")
    else:
        escape = Word(member), Word(pattern)
        if not escape[1]:
            raise InputError("give the member's pattern too, or neither of the two")
        if _not_an_escape(words, *escape):
            inquiry.confirm({"word": escape[0]}, lambda: _not_an_escape(words, *escape))
    inquiry.confirm_witness(escape[0], lambda: _not_an_escape(words, *escape) is None, "it is no class")


def has_basis(inquiry: Inquiry, words: GradedSet[Word], *basis: PatternLike, up_to: int | None = None) -> None:
    """The set is the class of these classical patterns, which are in its family, and none of which contains another."""
    family = _family_of(words)
    patterns = read_patterns(*basis)
    if not all(pattern.is_classical for pattern in patterns):
        raise InputError("a basis is a list of classical patterns")
    for pattern in patterns:
        if pattern.word not in family:
            slips.refuse(f"{pattern} is not one of the {family.kind}, so it is in no basis: use same_set with Av")
    same_set(inquiry, words, Av(patterns, on=family), up_to=up_to)
    for larger in patterns:
        for smaller in patterns:
            if smaller != larger and contains(larger.word, smaller):
                inquiry.fail({"word": larger}, f"is not minimal, since it contains {smaller}")


def _family_of(words: GradedSet[Word]) -> Family:
    require_set(words)
    if words.family is None:
        raise InputError(f"{words} is not a set of words")
    return words.family


def _first_escape(words: GradedSet[Word], bound: int) -> tuple[Word, Word] | None:
    with at_length(min(bound, 3)):
        short = next(escapes(words, min(bound, 3)), None)
    with in_bulk():
        return short or next(escapes(words, bound), None)


def _not_an_escape(words: GradedSet[Word], member: Word, pattern: Word) -> str | None:
    for word in (member, pattern):
        if words.family is not None and word not in words.family:
            return f"{word} is not one of the {words.kind}"
    if member not in words:
        return f"not in {words}"
    if not contains(member, pattern.standardize()):
        return f"does not contain {pattern}"
    return f"its pattern {pattern} is in {words} too" if pattern in words else None
