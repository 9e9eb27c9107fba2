"""Section 2.2: the Σ-machine, a stack that avoids Σ when read from the top, then an increasing stack."""

from itertools import combinations

from pam import SIGMA, Av, Machine, Permutations, claim
from pam.logic import CHOSEN, INPUT, implies, not_after
from pam.machine import Move
from pam.theory.formulas import leave_alike

#: Any single pattern, and each pair of patterns of length 3.
MACHINES = [Machine(SIGMA), *map(Machine, combinations(Permutations.of_length(3), 2))]


@claim(
    "figure-2.2",
    "The 231-stack takes 2413 to 1432, with the input, stack and output of each of the nine steps as printed.",
)
def test_figure(check):
    trace = Machine("231").trace("2413")
    states, passed = [("2413", "", "")], ""
    for now in trace:
        passed += str(now.letter) if now.move is Move.PASS else ""
        if now.move is not Move.POP:
            states.append(("".join(map(str, now.input)), "".join(map(str, now.first)), passed))
    shown = [
        ("2413", "", ""), ("413", "2", ""), ("13", "42", ""),
        ("3", "142", ""), ("3", "42", "1"), ("3", "2", "14"),
        ("", "32", "14"), ("", "2", "143"), ("", "", "1432"),
    ]  # fmt: skip
    check.example("input, stack and output at each step", states, shown)


@claim(
    "lemma-2.2",
    "π is Σ-sortable iff the output of the Σ-stack avoids 231.",
    note="As printed, it is checked for single patterns and for pairs of length 3, by running both stacks. It is "
    "proved for any Σ as: the second stack sorts a permutation, whatever made it, iff that avoids 231.",
    proved=True,
)
def test_sortable_iff_output_avoids_231(check):
    second_stack = Machine("21")
    with check.as_printed():
        for machine in check.each("Σ", MACHINES):
            output = machine.run()
            check.equivalent(Permutations, second_stack.run(output).avoids("21"), output.avoids("231"))
    check.equivalent(Permutations, second_stack.run().avoids("21"), Av("231"))


@claim(
    "lemma-2.3",
    "Every prefix of a Σ-sortable permutation is, once standardized, Σ-sortable.",
    note="Proved when Σ is any single pattern σ, or a pair of length 3. Sortability is decided by Lemma 2.2.",
    proved=True,
)
def test_prefixes(check):
    prefix = INPUT.among(lambda x: not_after(x, CHOSEN))
    for machine in check.each("Σ", MACHINES):
        check.lemma(Permutations, leave_alike(machine, prefix))
        check.for_all(Permutations, implies(machine.run().sorts, machine.run(prefix).sorts))
