"""Section 7.3: the outputs of the 123-stack, and their fertilities. cₖ is a Catalan number."""

from pam import Av, Machine, Permutations, Sort, claim, correction, erratum
from pam.algebra.sequences import catalan
from pam.combinatorics import Listed, decreasing, direct_sum, inflate, is_increasing, skew_sum
from pam.theory.fertility import Sorted, fertilities, fertility
from pam.theory.sort_123 import deconstruct

MACHINE = Machine("123")


def stated_output(k, h, t):
    return decreasing(h).shift(k + t) + decreasing(k - 1) + decreasing(t + 1).shift(k - 1)


@claim(
    "section-7.3-output",
    "Build a 123-sortable permutation from a 213-avoider α of length k ≥ 2 that starts with k, by adding h new maxima "
    "with the map φ and then t consecutive ascents at the front. On it the 123-stack outputs (k+t+h)…(k+t+1) (k−1)…1 "
    "(k+t)…k, whose fertility is cₖ₋₁.",
    slip="The text calls the last step a t-inflation of the first entry. It spells the run out as π₁(π₁+1)…(π₁+t), "
    "which is checked here, and which by Section 1.2 is a (t + 1)-inflation.",
)
def test_output(check):
    def stated(p):
        alpha, h, t = deconstruct(p)
        return stated_output(len(alpha), h, t)

    check.same_value(Sort("123"), MACHINE.stack, stated, where=lambda p: not is_increasing(p))
    remark = "With the t-inflation of Section 1.2, which adds t − 1 entries, the formula has one entry too many."
    case = "the stack's output on the 1-inflation of 21"
    with check.refuted(remark, case=case):
        check.example(case, MACHINE.stack(inflate("21", 0, 1)), stated_output(k=2, h=0, t=1))
    check.same_terms(
        lambda n: {gamma: fertility(MACHINE, gamma) for gamma in Sorted("123").of_length(n)},
        lambda n: {stated(p): catalan(len(deconstruct(p).alpha) - 1) for p in Sort("123").of_length(n)},
        like=Permutations,
    )


def check_description(check, shape):
    def triples(n):
        return [(h, k, n - k - h) for k in range(2, n + 1) for h in range(n - k + 1)]

    def stated(n):
        return {decreasing(n): 1} | {shape(h, k, t): catalan(k - 1) for h, k, t in triples(n)}

    check.same_set(Sorted("123"), Listed("the stated set", stated, Permutations))
    check.counts(Sorted("123"), lambda n: 1 + len(triples(n)))
    check.same_terms(lambda n: dict(fertilities("123", n, Sort("123"))), stated, like=Permutations)


@claim(
    "corollary-7.7",
    "With dₘ = m…21, the members of Sorted(123) of length n are dₙ and, distinct from it, the dₕ ⊖ (dₖ ⊕ dₜ) with k ≥ "
    "2, h, t ≥ 0 and k + h + t = n. The latter have the fertility cₖ₋₁.",
    note="The thesis writes dₘ as the identity with the exponent −1; its proof shows that the decreasing permutation "
    "is meant.",
)
@erratum(
    "misprint",
    "For n = 2 the formula gives only 21, twice, and misses 12. The two inner blocks have k − 1 and t + 1 entries, as "
    "in the output displayed before the corollary.",
    word="12",
)
def test_description(check):
    check_description(check, lambda h, k, t: skew_sum(decreasing(h), direct_sum(decreasing(k), decreasing(t))))


@correction(
    "corollary-7.7",
    "The members are dₙ and, distinct from it, the dₕ ⊖ (dₖ₋₁ ⊕ dₜ₊₁) with k ≥ 2, h, t ≥ 0 and k + h + t = n, of "
    "fertility cₖ₋₁.",
)
def test_description_corrected(check):
    check_description(check, lambda h, k, t: skew_sum(decreasing(h), direct_sum(decreasing(k - 1), decreasing(t + 1))))


@claim(
    "section-7.3-enumeration",
    "Sorted(123) = Av(231, 123). The fertilities of its members of length n add up to 1 + Σₖ (n − k + 1)cₖ₋₁, over 2 "
    "≤ k ≤ n, which is 1 + Σₖ (n − k)cₖ, over 1 ≤ k < n.",
    slip="The display starts from Sort(123) for |Sortₙ(123)|, and sums over Sorted(123) with no length.",
)
def test_enumeration(check):
    def total(n):
        return 1 + sum((n - k + 1) * catalan(k - 1) for k in range(2, n + 1))

    check.same_set(Sorted("123"), Av("231", "123"))
    check.same_terms(
        lambda n: sum(fertility("123", gamma) for gamma in Av("231", "123").of_length(n)), total, like=Permutations
    )
    check.same_terms(total, lambda n: 1 + sum((n - k) * catalan(k) for k in range(1, n)))
