"""Section 3.2: when Sort(σ) is a class. σ̂ is σ with its first two letters swapped, and R is the reverse."""

from pam import SIGMA, Av, Machine, Permutations, Sort, Word, avoids, claim, contains, correction, erratum
from pam.algebra.sequences import catalan
from pam.combinatorics import decreasing, hat, increasing
from pam.discovery.classes import escapes
from pam.logic import INPUT
from pam.theory.formulas import FOUR_OR_LONGER, HAT_CONTAINS_231, THREE_OR_LONGER, same_order

REVERSE, OUTPUT = SIGMA.reverse(), Machine(SIGMA).run()
HAT_AVOIDS_231 = Permutations.where(lambda sigma: avoids(hat(sigma), "231"))


@claim(
    "lemma-3.3",
    "If π contains R(σ), then the output of the σ-stack contains σ̂.",
    slip="The proof takes the lexicographically leftmost occurrence sₖ…s₁ of R(σ), and has nothing leave the stack "
    "before s₁ arrives. Another occurrence may end sooner and cause a pop: with σ = 4321 and π = 312456 it takes "
    "3456, but the 4 leaves when the 5 arrives.",
    proved=True,
)
def test_output_contains_hat(check):
    check.for_all(Permutations, OUTPUT.contains(SIGMA.hat()), where=INPUT.contains(REVERSE))
    case = "the order of 3, 4, 5, 6 in the output of the 4321-stack on 312456"
    with check.refuted("The proof's conclusion, that s₂s₁s₃…sₖ appears in the output, can fail.", case=case):
        check.example(case, Word([x for x in Machine("4321").stack("312456") if x >= 3]), "5643")


LEMMA_3_4 = claim(
    "lemma-3.4",
    "If π avoids R(σ), the σ-stack reverses it, and π is σ-sortable iff it avoids 132. "
    "If π contains R(σ), the output contains σ̂, and π is not σ-sortable if σ̂ contains 231.",
    proved=True,
)


@LEMMA_3_4
def test_untriggered(check):
    check.for_all(Av(REVERSE), same_order(INPUT.reverse(), OUTPUT))
    check.same_set(Sort(SIGMA) & Av(REVERSE), Av(REVERSE, "132"))


@LEMMA_3_4
def test_triggered(check):
    check.for_all(Permutations, OUTPUT.contains(SIGMA.hat()), where=INPUT.contains(REVERSE))
    check.subset(Sort(SIGMA), Av(REVERSE), given=HAT_CONTAINS_231)


@claim("corollary-3.5", "Av(132, R(σ)) ⊆ Sort(σ) for every σ.", proved=True)
def test_inclusion(check):
    check.subset(Av("132", REVERSE), Sort(SIGMA))


@claim(
    "theorem-3.6",
    "If σ̂ contains 231, then Sort(σ) = Av(132, R(σ)). Its basis is {132, R(σ)} if R(σ) avoids 132, and {132} "
    "otherwise.",
    proved=True,
)
def test_sufficient_for_a_class(check):
    check.same_set(Sort(SIGMA), Av("132", REVERSE), given=HAT_CONTAINS_231)
    check.has_basis(Sort(SIGMA), "132", REVERSE, given=HAT_CONTAINS_231 & REVERSE.avoids("132"))
    check.has_basis(Sort(SIGMA), "132", given=HAT_CONTAINS_231 & REVERSE.contains("132"))


@claim(
    "corollary-3.7",
    "For k ≥ 3, Sort(k…21) = Av(132, 12…k). In particular Sort(321) has the basis {132, 123}.",
    note="For the proof, k…21 is any σ of length 3 or more that avoids 12, and 12…k is R(σ).",
    proved=True,
)
def test_decreasing_pattern(check):
    with check.as_printed():
        for k in check.each("k", range(3, 8)):
            check.has_basis(Sort(decreasing(k)), "132", increasing(k))
    check.has_basis(Sort(SIGMA), "132", REVERSE, given=SIGMA.avoids("12") & THREE_OR_LONGER)


@claim("theorem-3.8", "If σ̂ avoids 231, then Sort(σ) is not a class.")
@erratum(
    "range",
    "Section 3.2 allows every σ of length 2 or more, and the proof starts at length 3. For σ = 12, σ̂ = 21 avoids "
    "231, yet Sort(12) is the class Av(213), by Theorem 3.1. Unlike Corollary 3.10, this theorem is not announced "
    "for length 3 or more.",
    sigma="12",
    case="Sort(12)",
)
def test_necessary_for_a_class(check):
    for sigma in check.patterns(HAT_AVOIDS_231):
        check.not_class(Sort(sigma))


#: The proof's α, which is sortable and contains 132.
ALPHA = {
    FOUR_OR_LONGER & (SIGMA[0] < SIGMA[1]): REVERSE.insert(-2, below=SIGMA[0]),
    FOUR_OR_LONGER & (SIGMA[0] > SIGMA[1]): REVERSE.append(above=SIGMA[1]),
}


def witness_and_output(sigma):
    """The same for one σ, and the output that the proof states."""
    if sigma[0] < sigma[1]:
        z = sigma[0]
        s = Word([x + (x >= z) for x in sigma])
        return Word([*s[:1:-1], z, s[1], s[0]]), Word([s[1], s[0], z, *s[2:]])
    z = sigma[1] + 1
    s = Word([x + (x >= z) for x in sigma])
    return Word([*s.reverse(), z]), Word([s[1], z, s[0], *s[2:]])


@correction(
    "theorem-3.8",
    "If σ ≠ 12 and σ̂ avoids 231, then Sort(σ) is not a class. For |σ| ≥ 4, a sortable permutation that contains the "
    "unsortable 132 is R(σ) with one new entry: just below σ₁ in value and third from the end if σ₁ < σ₂, and "
    "otherwise just above σ₂ in value and last.",
    proved=True,
)
def test_necessary_for_a_class_corrected(check):
    def construction_works(sigma):
        machine, (alpha, output) = Machine(sigma), witness_and_output(sigma)
        shows_it = machine.sorts(alpha) and contains(alpha, "132") and not machine.sorts("132")
        return alpha in Permutations and machine.stack(alpha) == output and shows_it

    check.not_class(Sort(SIGMA), ALPHA, "132", given=~HAT_CONTAINS_231 & ~SIGMA.is_in(INPUT.spells("12")))
    with check.aside():
        check.for_all_patterns(HAT_AVOIDS_231, construction_works, start=4)


@claim(
    "table-3.1",
    "Sort(321) is a class. For σ = 123, 132, 213, 231, 312, the sortable 4132, 2413, 4132, 361425, 3142 "
    "contain the unsortable 132, 132, 132, 1324, 132.",
    proved=True,
    finite=True,
)
def test_patterns_of_length_three(check):
    rows = {"123": "4132 132", "132": "2413 132", "213": "4132 132", "231": "361425 1324", "312": "3142 132"}
    for sigma in check.each("sigma", rows):
        check.not_class(Sort(sigma), *rows[sigma].split())
    check.is_class(Sort("321"))


@claim(
    "corollary-3.9",
    "For |σ| ≥ 3, Sort(σ) is a class iff σ̂ contains 231.",
    note="The class is named for the proof: it is Av(132, R(σ)).",
    proved=True,
)
def test_characterisation(check):
    with check.as_printed():
        check.is_class(Sort(SIGMA), given=HAT_CONTAINS_231)
    check.same_set(Sort(SIGMA), Av("132", REVERSE), given=HAT_CONTAINS_231)
    check.not_class(Sort(SIGMA), ALPHA, "132", given=~HAT_CONTAINS_231 & THREE_OR_LONGER)


def non_classes(k):
    """The σ of length k with a witness of length at most k + 3, as 231 needs, or k + 1 from k = 4 on."""
    reach = k + (3 if k <= 3 else 1)
    return sum(next(escapes(Sort(sigma), reach), None) is not None for sigma in Permutations.of_length(k))


@claim(
    "corollary-3.10",
    "For n ≥ 3, there are cₙ patterns σ of length n for which Sort(σ) is not a class.",
    note="The corollary prints no range. It counts the patterns of Corollary 3.9, which has |σ| ≥ 3, and Section 3.1 "
    "announces it for those lengths. Sort(σ) is taken for a class here if it is closed under patterns up to length "
    "n + 1, or 6 for n = 3.",
)
def test_number_of_non_classes(check):
    what = "the number of non-classes"
    check.same_terms(non_classes, catalan, start=3, like=Permutations, reach="sigma", what=what)
    with check.refuted("It does not extend to length 2, where only 21 gives a non-class.", n=2):
        check.same_terms(non_classes, catalan, start=2, like=Permutations, reach="sigma", what=what)
