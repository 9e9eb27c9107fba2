"""Section 2.2: the Σ-machine, a stack that avoids Σ when read from the top, then an increasing stack."""

from pam import Machine, Permutations, claim
from pam.logic import INPUT, last
from pam.machine import Move
from pam.theory.formulas import leave_alike

WHICH = "Checked for each Σ that is a single pattern, and for each pair of patterns of length 3."


def machines(check):
    """Each Σ-machine. The lemmas range over all permutations, since the listing of Sort(Σ) rests on them."""
    for sigma in check.patterns(Permutations):
        pairs = [Machine(sigma, tau) for tau in Permutations.of_length(3) if len(sigma) == 3 and tau > sigma]
        yield from check.each("machine", [Machine(sigma), *pairs])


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
    note=f"{WHICH} Sortability is decided by running both stacks.",
    proved=True,
)
def test_sortable_iff_output_avoids_231(check):
    for machine in machines(check):
        first_output = machine.run()
        second_output = Machine("21").run(first_output)
        check.equivalent(Permutations, second_output.avoids("21"), first_output.avoids("231"))


@claim(
    "lemma-2.3",
    "Every prefix of a Σ-sortable permutation is, once standardized, Σ-sortable.",
    note=f"{WHICH} Sortability is decided by Lemma 2.2. By induction it is enough to drop the last entry.",
    proved=True,
    argued="an induction on the length of the prefix",
)
def test_prefixes(check):
    prefix = INPUT.among(lambda x: ~last(x))
    for machine in machines(check):
        check.lemma(Permutations, leave_alike(machine, prefix))
        check.for_all(Permutations, machine.run(prefix).sorts, where=machine.run().sorts)
