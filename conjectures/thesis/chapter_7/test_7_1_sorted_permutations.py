"""Section 7.1: Sorted(σ), the outputs of the σ-stack that avoid 231. A fertility is a number of preimages."""

from pam import Av, Machine, Permutations, Sort, claim, contains, correction, erratum
from pam.algebra.sequences import catalan
from pam.combinatorics import hat
from pam.logic import INPUT, every, implies
from pam.theory.fertility import Outputs, Sorted, fertilities, is_surjective

HAT_CONTAINS_231 = Permutations.where(lambda sigma: contains(hat(sigma), "231"))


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


def outputs(run, word):
    """The run's output is that word."""
    return every(lambda x, y: implies(word.before(x, y), run.before(x, y)))


def check_avoiders_are_sorted(check, sigma):
    """Av(231, σ) ⊆ Sorted(σ): each member is the output on its reverse, which is sortable."""
    on_reverse = Machine(sigma).run(INPUT.reverse())
    check.for_all(Av("231", sigma), outputs(on_reverse, INPUT) & on_reverse.sorts)


@claim(
    "lemma-7.1",
    "Av(231, σ) ⊆ Sorted(σ) ⊆ Av(231).",
    note="The first inclusion is checked with a named preimage: each γ in Av(231, σ) is the output on R(γ).",
    proved=True,
)
def test_inclusions(check):
    # Whatever the first stack outputs, the second one sorts it only if it avoids 231.
    check.subset(Permutations.where(Machine("21").run().avoids("21"), "an increasing output"), Av("231"))
    for sigma in check.patterns(Permutations):
        check_avoiders_are_sorted(check, sigma)


@claim(
    "corollary-7.2",
    "σ is effective iff Sorted(σ) = Av(231, σ).",
    note="Checked word by word, which is stronger: every member of Av(231, σ) is sorted, and a sorted permutation "
    "avoids σ iff it is such a member.",
    proved=True,
)
def test_effective(check):
    for sigma in check.patterns(Permutations):
        run = Machine(sigma).run()
        check_avoiders_are_sorted(check, sigma)
        check.equivalent(Sort(sigma), run.avoids(sigma), run.avoids("231", sigma))


@claim(
    "theorem-7.3",
    "If σ̂ contains 231, then Sorted(σ) = Av(231, σ), and σ is injective and effective.",
    note="Injectivity is checked with a named inverse: the stack reverses every sortable permutation.",
    proved=True,
)
def test_classes(check):
    for sigma in check.patterns(HAT_CONTAINS_231):
        run = Machine(sigma).run()
        check_avoiders_are_sorted(check, sigma)
        check.for_all(Sort(sigma), run.avoids("231", sigma))
        check.for_all(Sort(sigma), outputs(run, INPUT.reverse()))


@claim(
    "section-7.1-surjective",
    "Let σ̂ contain 231. Then σ is surjective iff σ contains 231 too; in that case σ is bijective, and |Sortₙ(σ)| = cₙ.",
)
def test_surjective(check):
    for sigma in check.patterns(HAT_CONTAINS_231):
        if contains(sigma, "231"):
            check.same_terms(lambda n: is_surjective(sigma, n), lambda n: True, like=Permutations)
            check.counts(Sort(sigma), catalan)
        else:
            check.example("surjective at the length of σ", is_surjective(sigma, len(sigma)), False)
