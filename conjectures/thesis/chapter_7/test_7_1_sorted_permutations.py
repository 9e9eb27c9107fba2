"""Section 7.1: Sorted(σ), the outputs of the σ-stack that avoid 231. A fertility is a number of preimages."""

from pam import SIGMA, Av, Machine, Permutations, Sort, claim, contains, correction, erratum
from pam.algebra.sequences import catalan
from pam.combinatorics import hat
from pam.logic import INPUT
from pam.theory.fertility import Outputs, Sorted, fertilities, is_effective, is_surjective
from pam.theory.formulas import HAT_CONTAINS_231, same_order

OUTPUT = Machine(SIGMA).run()
GIVE_A_CLASS = Permutations.where(lambda sigma: contains(hat(sigma), "231"))


@claim(
    "section-7.1-fertilities",
    "Sorted(σ) is the set of outputs of the σ-stack that avoid 231, and the fertilities of its members of length n "
    "add up to |Sortₙ(σ)|.",
    slip="The sum is printed over Sorted(σ), with no length. It is read over the members of length n.",
)
def test_fertilities(check):
    for sigma in check.patterns(Permutations):

        def avoiding_outputs(n):
            fertility = fertilities(sigma, n)
            outputs = fertility.keys() & set(Av("231").of_length(n))
            return outputs, sum(fertility[gamma] for gamma in outputs)

        check.same_terms(
            avoiding_outputs, lambda n: (set(Sorted(sigma).of_length(n)), Sort(sigma).count(n)), like=Permutations
        )


@claim("remark-7.1", "Sorted(σ) consists of the outputs of the σ-stack that are 12-sortable.")
@erratum(
    "misprint",
    "Sortable by one classical stack is meant, that is, avoiding 231. By Theorem 3.1, 12-sortable means avoiding 213. "
    "So the remark admits 231, the 12-stack's output on 213, which no sorted permutation can be. The same exchange of "
    "12 and 21 in Section 8.1 is only a note, since no set is stated there with the wrong machine.",
    sigma="12",
    word="231",
)
def test_remark(check):
    for sigma in check.patterns(Permutations):
        check.same_set(Sorted(sigma), Outputs(sigma) & Sort("12"))


@correction("remark-7.1", "Sorted(σ) consists of the outputs of the σ-stack that avoid 231.")
def test_remark_corrected(check):
    for sigma in check.patterns(Permutations):
        check.same_set(Sorted(sigma), Av("231") & Outputs(sigma))


def check_avoiders_are_sorted(check):
    """Av(231, σ) ⊆ Sorted(σ): each member is the output on its reverse, which is sortable."""
    on_reverse = Machine(SIGMA).run(INPUT.reverse())
    check.for_all(Av("231", SIGMA), same_order(INPUT, on_reverse) & on_reverse.sorts)


@claim(
    "lemma-7.1",
    "Av(231, σ) ⊆ Sorted(σ) ⊆ Av(231).",
    note="The first inclusion is proved with a named preimage: each γ in Av(231, σ) is the output on R(γ).",
    proved=True,
)
def test_inclusions(check):
    with check.as_printed():
        for sigma in check.patterns(Permutations):
            check.subset(Av("231", sigma), Sorted(sigma))
            check.subset(Sorted(sigma), Av("231"))
    # Whatever the first stack outputs, the second one sorts it only if it avoids 231.
    check.subset(Permutations.where(Machine("21").run().avoids("21"), "an increasing output"), Av("231"))
    check_avoiders_are_sorted(check)


@claim(
    "corollary-7.2",
    "σ is effective iff Sorted(σ) = Av(231, σ).",
    note="Proved word by word, which is stronger: every member of Av(231, σ) is sorted, and a sorted permutation "
    "avoids σ iff it is such a member.",
    proved=True,
)
def test_effective(check):
    def both_or_neither(sigma):
        n = min(check.bound(Permutations, "each_sigma"), 2 * len(sigma) - 1)
        return is_effective(sigma, n) == (set(Sorted(sigma).up_to(n)) == set(Av("231", sigma).up_to(n)))

    with check.as_printed():
        check.for_all_patterns(Permutations, both_or_neither, up_to=check.bound(Permutations, "sigma"))
    check_avoiders_are_sorted(check)
    check.equivalent(Sort(SIGMA), OUTPUT.avoids(SIGMA), OUTPUT.avoids("231", SIGMA))


@claim(
    "theorem-7.3",
    "If σ̂ contains 231, then Sorted(σ) = Av(231, σ), and σ is injective and effective.",
    note="Injectivity is proved with a named inverse: the stack reverses every sortable permutation.",
    proved=True,
)
def test_classes(check):
    with check.as_printed():
        for sigma in check.patterns(GIVE_A_CLASS):
            check.same_set(Sorted(sigma), Av("231", sigma))
            check.counts(Sort(sigma), Sorted(sigma))
    check_avoiders_are_sorted(check)
    check.for_all(Sort(SIGMA), OUTPUT.avoids("231", SIGMA), given=HAT_CONTAINS_231)
    check.for_all(Sort(SIGMA), same_order(INPUT.reverse(), OUTPUT), given=HAT_CONTAINS_231)


@claim(
    "section-7.1-surjective",
    "Let σ̂ contain 231. Then σ is surjective iff σ contains 231 too; in that case σ is bijective, and |Sortₙ(σ)| = cₙ.",
)
def test_surjective(check):
    for sigma in check.patterns(GIVE_A_CLASS):
        if contains(sigma, "231"):
            check.same_terms(lambda n: is_surjective(sigma, n), lambda n: True, like=Permutations)
            check.counts(Sort(sigma), catalan)
        else:
            check.example("surjective at the length of σ", is_surjective(sigma, len(sigma)), False)
