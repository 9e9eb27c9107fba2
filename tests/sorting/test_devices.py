"""Devices against their definitions and Permuta, the engine against the reference, and users' own sets."""

from collections import Counter
from functools import reduce
from itertools import product
from operator import rshift

import permuta
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pam import Ascent, Av, Cayley, InputError, Inversion, Machine, Permutations, Sort, Word, combinatorics
from pam.cli.devices import read_device
from pam.combinatorics import Dyck, Family
from pam.devices import Bubble, PopStack, Queue, Stack
from pam.engine import switch
from pam.harness.bounds.depth import Depth
from pam.harness.check import Check
from pam.harness.evidence.failures import Refuted
from pam.theory.dynamics import orbit, transients
from pam.theory.fertility import Outputs, Sorted, fertilities, preimages
from pam.theory.named_patterns import MU

STAGES = st.sampled_from([PopStack, Queue, Bubble, Stack(), Stack("231"), Stack("11"), Stack("_12_", "321")])
DEVICES = st.lists(STAGES, min_size=1, max_size=3).map(lambda stages: reduce(rshift, stages))


def test_against_permuta():
    for p in Permutations.up_to(6):
        theirs = p.to_permuta()
        expected = [theirs.stack_sort(), theirs.pop_stack_sort(), theirs.bubble_sort()]
        assert [Stack()(p), PopStack(p), Bubble()(p)] == [*map(Word, expected)]


def test_queuesort_and_equal_letters():
    assert [str(Queue(word)) for word in ("21543", "3142", "2212", "1321")] == ["12435", "1234", "1222", "1213"]
    assert [str(device("2211")) for device in (Stack(), PopStack, Bubble)] == ["1122", "1122", "2112"]


def test_two_stacks_are_the_machine():
    assert Sort(Stack("231") >> Stack("21")) == Sort("231")
    assert Sort(Machine("21") >> Stack()) == Sort(Stack("21") ** 3)
    assert Sorted(Stack("213")).counts(6) == Sorted("213").counts(6)


@given(DEVICES, st.sampled_from([Permutations, Cayley, Ascent, Inversion]))
def test_the_engine_agrees_with_the_reference(device, family):
    with switch.using(switch.Use.NEVER):
        outputs = {word: device.trace(word).output for word in family.of_length(5)}
    sortable = [word for word, output in outputs.items() if output == Word(sorted(word))]
    assert list(Sort(device, on=family).of_length(5)) == sortable
    assert fertilities(device, 5, family) == Counter(outputs.values())


@given(DEVICES, st.sampled_from(list(Cayley.of_length(5))))
def test_preimages(device, word):
    output = device(word)
    assert sorted(preimages(device, output)) == sorted(preimages(lambda w: device(w), output))
    assert word in preimages(device, output)


@pytest.mark.parametrize("first", [PopStack, Queue, Bubble, Stack("_132_"), Stack("121")], ids=str)
def test_prefixes_are_pruned_only_where_that_is_sound(first):
    for word in Cayley.up_to(6):
        longer = iter(first(word))
        assert all(letter in longer for letter in first(word[:-1]))
    assert [(first >> later).sorts_prefixes for later in (Stack(), PopStack, Stack() ** 2)] == [True, False, False]


def test_a_function_is_a_device():
    def turn(p):
        return [*p[1:], *p[:1]]

    assert [str(p) for p in Sort(turn).up_to(3)] == ["1", "21", "312"]
    assert Sort(turn >> Stack()).counts(6) == [1, 2, 5, 14, 42, 132]
    assert (Outputs(turn).count(4), len(orbit(turn, "1234").cycle), set(transients(turn, 4).values())) == (24, 4, {0})
    with pytest.raises(InputError, match="returned None"):
        Sort(lambda p: None).count(2)


@pytest.mark.parametrize(
    "text", ["stack:231+popstack^2", "Stack('231') >> PopStack()**2", " STACK(231) + Pop-Stack ^ 2"]
)
def test_a_device_as_typed(text):
    assert read_device(text) == Stack("231") >> PopStack**2


@pytest.mark.parametrize("text", ["deque", "queue:21", "stack+", "stack^x", "stack^999999", "__import__('os')"])
def test_what_is_no_device_is_refused(text):
    with pytest.raises(InputError):
        read_device(text)


def test_devices_and_classes_on_the_command_line(command, pam, tmp_path):
    assert command("count", "stack^3", "-n", "6").stdout.split()[-1] == "606"
    assert command("count", "--avoid", "312", "--on", "inversion", "-n", "5").stdout.split()[-1] == "118"
    assert command("sort", "bubble+queue", "4321", "--svg", "run.svg").stdout.endswith("outputs 2134: not sorted.\n")
    assert "Queue" in (tmp_path / "run.svg").read_text()
    command("guess", "--avoid", "123", "132", "-n", "12", "--write", "test_a.py")
    command("guess", "bubble", "-n", "12", "--write", "test_b.py")
    assert "5 verified" in pam("verify", "test_a.py", "test_b.py", "-n0").stdout


class Binary(Family):
    def holds(self, word):
        return set(word) <= {1, 2}

    def appendable(self, word):
        return [(1, False), (2, False)]


class Involutions(Family):
    def holds(self, word):
        return word.is_permutation() and word == word.inverse()

    def of_length(self, n):
        return filter(self.holds, Permutations.of_length(n))


def test_a_users_own_family():
    binary, involutions, check = (
        Binary(),
        Involutions(),
        Check(Depth("quick")),
    )
    check.counts(Av("21", on=binary), lambda n: n + 1)
    check.same_set(Sort("21", on=binary), binary)
    check.is_class(Sort(Bubble, on=binary))
    check.counts(Av("231", on=involutions), lambda n: 2 ** (n - 1))
    check.bijection(Word.reverse, Av("21", on=binary), Av("12", on=binary))
    with pytest.raises(Refuted, match="321"):
        check.same_set(Sort(Queue, on=involutions), involutions)


def test_sets_of_unlike_families_do_not_join_silently():
    with pytest.warns(UserWarning, match="on="):
        Av("312", on=Inversion) & Av("21")
    for join in (lambda: Av("21") | Av("21", on=Cayley), lambda: Dyck & Av("21")):
        with pytest.raises(InputError):
            join()


def test_statistics_and_composition_against_permuta():
    def from_1(positions):
        return [i + 1 for i in positions]

    for p in Permutations.up_to(6):
        theirs = p.to_permuta()
        assert combinatorics.major_index(p) == theirs.major_index()
        for name in ("peaks", "valleys", "fixed_points"):
            assert getattr(combinatorics, name)(p) == from_1(getattr(theirs, name)())
        for side, kind in product(("ltr", "rtl"), ("min", "max")):
            positions = sorted(getattr(theirs, side + kind)())
            assert list(getattr(combinatorics, f"{side}_{kind}ima")(p)) == [p[i] for i in positions]
        assert sorted(map(sorted, combinatorics.cycles(p))) == sorted(sorted(from_1(c)) for c in theirs.cycle_decomp())
        assert p.compose(p.reverse()) == Word(theirs.compose(theirs.reverse()))


def test_permutas_patterns():
    mesh = permuta.MeshPatt(permuta.Perm((0, 2, 1)), [(0, 2), (2, 0), (2, 1)])
    basis = permuta.Basis(permuta.Perm((1, 2, 0)), permuta.Perm((0, 1, 2, 3)))
    assert (Av(mesh), Av(basis), Av(permuta.Av(basis))) == (Av(MU), Av("231", "1234"), Av("231", "1234"))
