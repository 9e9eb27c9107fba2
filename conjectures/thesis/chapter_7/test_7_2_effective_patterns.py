"""Section 7.2: σ is effective if no output of the σ-stack on a sortable permutation contains σ."""

from pam import SIGMA, Av, Machine, Permutations, Sort, avoids, claim, contains
from pam.algebra.sequences import OEIS, catalan, identify
from pam.combinatorics import hat, skew_sum
from pam.harness.tables import numbers, read_table
from pam.theory.fertility import Sorted, is_effective
from pam.theory.formulas import HAT_CONTAINS_231

#: σ̂ = 1 ⊕ α with α in Av(231).
OF_THE_FORM = Permutations.where(lambda sigma: sigma[1] == 1 and avoids(hat(sigma), "231"))


def check_not_effective(check, sigma):
    machine = Machine(sigma)
    check.exists("a sortable π whose output contains σ", Sort(sigma), lambda p: contains(machine.stack(p), sigma))


def witness(sigma):
    return skew_sum(sigma.reverse(), sigma[1 : sigma[0]].reverse())


@claim(
    "proposition-7.4",
    "If σ̂ = 1 ⊕ α with α in Av(231), then σ is not effective.",
    note="The proof's witness is checked too. With k = |σ|, t = σ₁ and σ′ᵢ = σᵢ + t − 1, the permutation R(σ) ⊖ "
    "R(σ₂…σₜ) is sortable, and the stack outputs σ₁…σₜσ′₁σ′₃…σ′ₖ, which contains σ.",
    slip="In the proof, σ′ᵢ > σⱼ is stated for each i and j. It holds, and is needed, for 2 ≤ j ≤ t.",
)
def test_not_effective(check):
    def construction_works(sigma):
        machine, t, p = Machine(sigma), sigma[0], witness(sigma)
        raised = sigma.shift(t - 1)
        output = sigma[:t] + raised[:1] + raised[2:]
        return p in Sort(machine) and machine.stack(p) == output and contains(output, sigma)

    for sigma in check.patterns(OF_THE_FORM):
        check_not_effective(check, sigma)
    with check.aside():
        check.for_all_patterns(OF_THE_FORM, construction_works)


def check_effective(check, hypothesis):
    # The first witness of Proposition 7.4 can have 2|σ| − 1 entries, which is past the usual bound.
    bound = 2 * check.bound(Permutations, "sigma") - 1
    check.for_all(Sort(SIGMA), Machine(SIGMA).run().avoids(SIGMA), given=hypothesis, up_to=bound)


@claim("proposition-7.5", "If σ̂ avoids 231 and σ₂ ≠ 1, then σ is effective.", proved=True)
def test_effective(check):
    check_effective(check, ~HAT_CONTAINS_231 & (SIGMA[1] != min))


@claim(
    "corollary-7.6",
    "σ is not effective iff σ̂ = 1 ⊕ α with α in Av(231).",
    note="That no other σ fails to be effective is proved for every σ.",
    proved=True,
)
def test_characterization(check):
    for sigma in check.patterns(OF_THE_FORM):
        check_not_effective(check, sigma)
    check_effective(check, HAT_CONTAINS_231)
    check_effective(check, ~HAT_CONTAINS_231 & (SIGMA[1] != min))


@claim(
    "section-7.2-count",
    "For n ≥ 2, cₙ₋₁ patterns of length n are not effective; those of lengths 2 and 3 are 21, 213 and 312.",
    note="For n ≤ 4 the patterns are counted by running their stacks. For longer ones the count is of the σ with σ̂ = "
    "1 ⊕ α and α in Av(231), so it rests on Corollary 7.6.",
)
def test_count(check):
    check.same_terms(OF_THE_FORM.count, lambda n: catalan(n - 1), start=2, like=Permutations)
    # By the machine itself: the witness of Proposition 7.4 has at most 2k − 1 entries.
    found = {k: sum(not is_effective(s, 2 * k - 1) for s in Permutations.of_length(k)) for k in (2, 3, 4)}
    check.table(found, lambda k: catalan(k - 1))
    check.example(
        "the patterns up to length 3 that are not effective",
        [s for s in Permutations.up_to(3, start=2) if not is_effective(s, 5)],
        ["21", "213", "312"],
    )


@claim(
    "table-7.1", "For |σ| = 3, the descriptions of Sorted(σ), its counts for n ≤ 9 and the OEIS entries are as printed."
)
def test_table(check):
    rows = {row["sigma"]: row for row in read_table(__file__, "table_7_1.tsv")}
    for sigma in check.each("sigma", rows):
        check.counts(Sorted(sigma), terms := numbers(rows[sigma]["terms"]))
        if rows[sigma]["basis"] != "-":
            check.same_set(Sorted(sigma), Av(rows[sigma]["basis"]))
            check.example("the OEIS entry", OEIS[rows[sigma]["oeis"]] in [sequence for sequence, _ in identify(terms)])
