"""Section 3.3: the bivincular pattern ξ = (132, {0, 2}, ∅), and the patterns σ = 12 ⊖ β."""

from math import factorial

from pam import SIGMA, Av, Machine, Permutations, Sort, Word, claim, correction, erratum
from pam.algebra.sequences import OEIS
from pam.combinatorics import Bivincular, is_increasing
from pam.logic import INPUT, adjacent, before, every, first, implies, no, rising, same_block, some
from pam.theory.formulas import HAT_CONTAINS_231, STARTS_WITH_1, THREE_OR_LONGER, in_hat
from pam.theory.named_patterns import XI

INCREASING = INPUT.avoids("21")

BETA = INPUT.among(lambda x: some(lambda a, b: before(a, b, x)))
STARTS_WITH_12_OVER_BETA = some(
    lambda a, b: first(a) & adjacent(a, b) & every(lambda x: implies(before(b, x), rising(x, a, b)))
)
IS_12_OVER_AVOIDER = some(BETA.first) & STARTS_WITH_12_OVER_BETA & BETA.avoids("231")
REVERSE = SIGMA.reverse()


@claim("figure-3.1", "The reverse of ξ = (132, {0, 2}, ∅) is (231, {1, 3}, ∅).", proved=True)
def test_reverse_of_xi(check):
    check.equivalent(Permutations, Av(Bivincular("231", {1, 3})), INPUT.reverse().avoids(XI))


@claim(
    "section-3.3-length-three",
    "The shortest pattern 12 ⊖ β with β non-empty is 231, and it is the only σ with |σ| ≥ 3 whose machine sorts every "
    "permutation of length 3.",
    note="The paragraph prints no bound on σ. It introduces Theorem 3.16, from which |σ| ≥ 3 is taken.",
)
def test_only_231_sorts_length_three(check):
    def fails_on_one(sigma):
        return not all(map(Machine(sigma).sorts, Permutations.of_length(3)))

    others = Permutations.where(lambda sigma: sigma != Word("231"))
    check.example("the σ of that form up to length 3", list(Permutations.where(IS_12_OVER_AVOIDER).up_to(3)), ["231"])
    check.example("the number of 231-sortable permutations of length 3", Sort("231").count(3), 6)
    check.for_all_patterns(others, fails_on_one, start=3)
    with check.refuted("It does not extend to |σ| = 2.", sigma="21"):
        check.for_all_patterns(
            others, fails_on_one, otherwise="its machine also sorts all six permutations of length 3"
        )


@claim("lemma-3.13", "π avoids ξ iff every block of its first-element decomposition is increasing.", proved=True)
def test_increasing_blocks(check):
    def is_head(m):
        return some(lambda x: first(x) & (m <= x))

    check.equivalent(Permutations, Av(XI), no(lambda x, y: same_block(is_head, x, y) & (x > y)))


@claim("corollary-3.14", "If π avoids ξ and π₁ = 1, then π is the identity.", proved=True)
def test_first_entry_one(check):
    check.for_all(Av(XI), INCREASING, where=STARTS_WITH_1)


@claim(
    "theorem-3.15",
    "For 0 ≤ t < n, t!(t + 1)ⁿ⁻ᵗ⁻¹ permutations in Avₙ(ξ) start with t + 1. So for n ≥ 1, |Avₙ(ξ)| is the sum of "
    "these numbers, which for n ≥ 2 is A129591(n − 1).",
)
def test_enumeration(check):
    def starting_above(n, t):
        return factorial(t) * (t + 1) ** (n - t - 1)

    def total(n):
        return sum(starting_above(n, t) for t in range(n))

    check.distribution(Av(XI), lambda p: p[0] - 1, starting_above, values=range)
    check.counts(Av(XI), total)
    check.counts(Av(XI), lambda n: OEIS["A129591"](n - 1), start=2)
    with check.refuted(
        "The theorem allows n = 0, where the sum is 0. That is right if the empty word is left out, as the thesis "
        "sometimes does, and not if it is counted.",
        n=0,
    ):
        check.counts(Av(XI), total, start=0)


@claim(
    "theorem-3.16",
    "For |σ| ≥ 3 these are equivalent: Sort(σ) ⊄ Av(ξ); σ = 12 ⊖ β with β in Av(231); σ̂ avoids 231 and R(σ) "
    "contains ξ.",
    proved=True,
)
def test_which_machines_sort_xi(check):
    has_the_form = SIGMA.is_in(IS_12_OVER_AVOIDER)
    sortable_with_xi = Sort(SIGMA) - Av(XI)
    hat_avoids_231 = no(lambda b, c, a: in_hat(b, c) & in_hat(c, a) & rising(a, b, c))
    check.equivalent(Permutations, IS_12_OVER_AVOIDER, hat_avoids_231 & INPUT.reverse().contains(XI), start=3)
    check.exists("a sortable permutation with ξ", sortable_with_xi, witness=REVERSE, given=has_the_form)
    check.subset(Sort(SIGMA), Av(XI), given=~has_the_form & THREE_OR_LONGER)


@claim(
    "corollary-3.17",
    "If σ = 12 ⊖ β with β non-empty in Av(231), then the only σ-sortable π with π₁ = 1 is the identity.",
)
@erratum(
    "misprint",
    "The hypothesis is negated: the proof and the next sentence show that σ not of the form 12 ⊖ β is meant. The "
    "correction covers those σ and more.",
    sigma="231",
    word="132",
)
def test_first_entry_one_sortable(check):
    for sigma in check.patterns(Permutations.where(IS_12_OVER_AVOIDER), start=3):
        check.for_all(
            Sort(sigma),
            INCREASING,
            where=STARTS_WITH_1,
            otherwise="it is σ-sortable and starts with 1, but is not the identity",
        )


@correction(
    "corollary-3.17",
    "For |σ| ≥ 3, every σ-sortable π with π₁ = 1 is the identity iff σ is not 12 ⊖ β with β decreasing.",
    proved=True,
)
def test_first_entry_one_sortable_corrected(check):
    has_the_form = SIGMA.is_in(some(BETA.first) & STARTS_WITH_12_OVER_BETA & BETA.avoids("12"))
    what = "a sortable π ≠ 12…n with π₁ = 1"
    check.exists(what, Sort(SIGMA), STARTS_WITH_1 & ~INCREASING, witness=REVERSE, given=has_the_form)
    check.for_all(Sort(SIGMA), INCREASING, where=STARTS_WITH_1, given=~has_the_form & THREE_OR_LONGER)


@claim(
    "section-3.3-examples",
    "When Sort(σ) ⊄ Av(ξ), a σ-sortable π with π₁ = 1 need not be the identity: 12354, 12453, 12534 and 12543 are "
    "3421-sortable.",
)
def test_examples(check):
    check.table(dict.fromkeys(["12354", "12453", "12534", "12543"], True), Machine("3421").sorts)
    with check.refuted(
        "The text is read as speaking of some σ with Sort(σ) ⊄ Av(ξ). Not every one has such a π.",
        sigma="3412",
        case="a sortable π ≠ 12…n with π₁ = 1",
    ):
        for sigma in check.patterns(Permutations.where(IS_12_OVER_AVOIDER), start=3):
            check.exists("a sortable π ≠ 12…n with π₁ = 1", Sort(sigma), lambda p: p[0] == 1 and not is_increasing(p))


SUMMARY = claim(
    "chapter-3-summary",
    "For |σ| ≥ 3: if Sort(σ) is a class, it is Av(132, R(σ)); and Sort(σ) ⊆ Av(ξ) unless σ = 12 ⊖ β with β in Av(231).",
    note="The introduction and the chapter sum up in this way with no bound on σ. They restate Theorem 3.6 with "
    "Corollary 3.9, and Theorem 3.16, from which |σ| ≥ 3 is taken. The classes are picked out by Corollary 3.9.",
    proved=True,
)


@SUMMARY
def test_summary_of_classes(check):
    check.same_set(Sort(SIGMA), Av("132", REVERSE), given=HAT_CONTAINS_231)
    with check.refuted("The first part does not extend to σ = 12, for which Sort(σ) is the class Av(213).", word="21"):
        check.same_set(Sort("12"), Av("132", "21"))


@SUMMARY
def test_summary_of_xi(check):
    has_not_the_form = ~SIGMA.is_in(IS_12_OVER_AVOIDER)
    check.subset(Sort(SIGMA), Av(XI), given=has_not_the_form & THREE_OR_LONGER)
    with check.refuted("The second part does not extend to |σ| = 2: 132 contains ξ.", sigma="21", word="132"):
        check.subset(Sort(SIGMA), Av(XI), given=has_not_the_form & ~SIGMA.is_in(INPUT.spells("12")))
