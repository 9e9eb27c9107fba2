"""Mesh patterns for a set, and statistics for two."""

import pytest

from pam import Av, InputError, PamError, Permutations, Sort, Word, ask
from pam.asking.latex import broken
from pam.combinatorics import Mesh
from pam.discovery.meshes import Describer
from pam.discovery.statistics import STATISTICS, equidistributed


def test_wests_characterisation_is_found():
    assert Av(Describer(Sort("21")).description(4)) == Av("2341", Mesh("3241", [(1, 4)]))


def test_a_set_with_no_short_description_gets_none():
    assert Describer(Av("12345")).description(4) is None


def test_an_example_changes_the_description():
    words, long = Sort("312,321"), Word("10 4 5 11 8 3 9 6 2 7 1")
    describer = Describer(words)
    assert (long in Av(describer.description(5))) != (long in words)
    describer.add_example(long)
    assert (again := describer.description(5)) is None or (long in Av(again)) == (long in words)


def test_a_guess_writes_a_description_that_is_then_proved(command, tmp_path):
    shown = command("guess", "132,321", "-n", "8", "--write", "test_pair.py").stdout
    assert "It is Av(123, (132, " in shown
    assert (tmp_path / "certificates" / "pair" / "description.json").is_file()
    assert "verified pair-description: proved in full" in command("verify", "test_pair.py", "-n0").stdout


def test_the_lead_for_a_bijection_is_found():
    found = set(map(str, equidistributed(Sort("231"), Av("4123", "31524"), 6)))
    assert "(first, first_ascending_run) ~ (first_from_the_top, first_descending_run)" in found


def test_foata_and_schuetzenberger():
    found = set(map(str, equidistributed(Permutations, Permutations, 5)))
    assert {"inversions ~ major_index", "cycles ~ ltr_maxima"} <= found
    assert "(descents, inversions) ~ (descents, major_index)" not in found
    assert "(ascents, descents) ~ (descents, ascents)" not in found


def test_the_statistics_of_one_word():
    stated = {"first": 2, "first_from_the_top": 5, "last_from_the_top": 6, "place_of_minimum": 6, "place_of_maximum": 3}
    stated |= {"first_ascending_run": 3, "first_descending_run": 1, "last_ascending_run": 1, "last_descending_run": 2}
    assert {name: STATISTICS[name](Word("246351")) for name in stated} == stated


@pytest.mark.parametrize(
    ("arguments", "status", "message"), [(["21", "12"], 1, "has 6 words"), (["21"], 2, "two sets")]
)
def test_match_says_why_there_is_nothing_to_compare(command, arguments, status, message):
    done = command("match", *arguments)
    assert (done.returncode, message in done.stderr) == (status, True)


def test_guesses_and_derivations_are_values_that_show_as_mathematics():
    guessed, derived = ask.guess(Sort("12"), 14), ask.derive(Sort("12"))
    assert "$$t F^{2} - F + 1 = 0$$" in guessed._repr_markdown_()
    assert r"0 &= t F^{2} - F + 1" in derived.latex()
    assert "basis {213}, proved" in str(guessed)
    with pytest.raises(PamError, match="out of reach"):
        ask.derive(Av("231"))
    with pytest.raises(InputError):
        ask.guess(Permutations)


def test_a_long_equation_is_broken_into_lines_and_loses_nothing():
    formula = " + ".join(f"(t^{{2}} - {k} t + 1) F^{{{k}}}" for k in range(12))
    lines = broken(formula).split("\\\\\n  &\\quad ")
    assert "".join(lines) == formula
    assert len(lines) > 2
    assert all(line.count("(") == line.count(")") for line in lines)


def test_a_mesh_pattern_is_drawn(command):
    shown = command("plot", "(3241, {(1,4)})", "--format", "tikz").stdout
    assert "(1,4) rectangle (2,5)" in shown
