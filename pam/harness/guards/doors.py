"""What a verb is given, held against what it must be: sets that can be listed, and checks that could fail."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product
from types import FunctionType
from typing import Any

from pam import slips
from pam.combinatorics.families import FAMILIES, Permutations
from pam.combinatorics.predicates import is_truth_value
from pam.combinatorics.sets import Family, GradedSet
from pam.combinatorics.words import word_of
from pam.harness.guards.rehearsal import rehearse
from pam.logic.formulas import Exists, Formula, Junction, Less
from pam.sorting import Av, Sort

_SHORT, _MOST_WORDS = 4, 5_000
_MOST_REHEARSED = 40
_ON_MEMBERS = ("for_all", "equivalent", "same_value", "exists", "for_all_patterns")
_MAPS = {"bijection": [(0, 1)], "distribution": [(1, 0)], "same_distribution": [(1, 0), (3, 2)]}
_WAIVER = "If that is meant, say claim(…, trivial=True)"


def require_sound_families(arguments: list[object]) -> None:
    for words in _sets_in(arguments):
        if words.family is not None and words.family not in FAMILIES and (flaw := _flaw(words.family)):
            slips.refuse(f"the family {words.family} {flaw}")


@lru_cache(maxsize=64)
def _flaw(family: Family) -> str | None:
    """How a user's family disagrees with its own `holds`, on short words."""
    can_list = family.hull is not None or type(family).of_length is not Family.of_length
    if type(family).holds is Family.holds:
        return None
    for n in range(1, _SHORT + 1):
        listed = Counter(map(word_of, islice(family.of_length(n), _MOST_WORDS) if can_list else ()))
        for word in (*listed, *map(word_of, product(range(1, n + 2), repeat=n))):
            answer = family.holds(word)
            if not is_truth_value(answer) and answer not in (0, 1, None) and not isinstance(answer, int):
                return f"must answer True or False in `holds`, not a {type(answer).__name__}"
            if listed[word] > 1:
                return f"lists {word} more than once"
            if can_list and listed.total() < _MOST_WORDS and bool(answer) != bool(listed[word]):
                return (
                    f"lists {word}, which its `holds` denies" if listed[word] else f"holds {word}, but does not list it"
                )
    return None


def rehearse_functions(verb: str, arguments: list[object], rehearsed: set[object]) -> None:
    """The functions that the verb will call on words, and the conditions of its sets: each of them once in a test."""
    sets = [argument for argument in arguments if isinstance(argument, GradedSet)]
    functions: list[tuple[object, GradedSet[Any]]]
    functions = [(atom, words.family) for words in sets for atom in words.atoms() if words.family is not None]
    for words in _sets_in(arguments):
        stages = words.device.stages if isinstance(words, Sort) and words.device is not None else ()
        functions += [
            (stage.key, words.family or words) for stage in stages
        ]  # the key of a user's function is that function
    if verb in _ON_MEMBERS and sets:
        functions += [(argument, sets[0] if sets[0].family is None else sets[0].family) for argument in arguments]
    # Each of these is the place of a function, and that of the set whose members it takes.
    for function_at, set_at in _MAPS.get(verb, ()):
        if len(arguments) > max(function_at, set_at) and isinstance(domain := arguments[set_at], GradedSet):
            functions.append((arguments[function_at], domain))
    for function, cases in functions:
        if isinstance(function, FunctionType) and function.__code__ not in rehearsed:
            rehearsed.add(function.__code__)
            rehearse(function, islice(cases.up_to(_SHORT), _MOST_REHEARSED))


def refuse_what_cannot_fail(verb: str, arguments: list[object]) -> None:
    for words in _sets_in(arguments):
        for pattern in getattr(words, "patterns", ()):
            if words.family is Permutations and not pattern.word.is_permutation():
                slips.refuse(f"no permutation contains {pattern}: is a comma or on=… missing? {_WAIVER}")
    match verb, arguments:
        case "subset" | "same_set", [Av() | Sort() as one, Av() | Sort() as other, *_]:
            if other.family is Permutations and "11" in one:
                slips.refuse(f"{one} has words with repeats, and {other} has only permutations: is on=… missing?")
    for formula in arguments if verb in ("for_all", "lemma", "invariant", "equivalent") else ():
        if isinstance(formula, Formula) and (value := _constant(formula)) is not None:
            slips.refuse(f"the formula is {str(value).lower()} by its form alone, whatever the word. {_WAIVER}")


def _sets_in(arguments: list[object]) -> Iterator[GradedSet[Any]]:
    return (part for argument in arguments if isinstance(argument, GradedSet) for part in argument.parts())


def _constant(formula: Formula) -> bool | None:
    """Its value on every word that is not empty, if folding its parts shows one."""
    if isinstance(formula, Less):
        return not formula.holds if formula.variables[0] == formula.variables[1] else None
    if isinstance(formula, Exists):
        value = _constant(formula.template.body)
        return None if value is None else value == formula.holds
    if not isinstance(formula, Junction):
        return None
    values = {_constant(part) for part in formula.parts}
    if (not formula.is_all) in values or any(~part in formula.parts for part in formula.parts):
        return not formula.is_all
    return None if None in values else formula.is_all
