"""Section 3.4: the machine for the decreasing pattern k…21, and Dyck paths of bounded height."""

from functools import cache

import sympy

from pam import Av, Sort, avoids, claim, correction, erratum
from pam.algebra.sequences import OEIS, TRIANGLES, catalan
from pam.algebra.series import t
from pam.combinatorics import Dyck, decreasing, dyck_to_213_avoider, increasing
from pam.harness.tables import numbers, read_table

KS = range(3, 8)


@cache
def F(k):
    return sympy.cancel(1 / (1 - t * F(k - 1))) if k else sympy.Integer(1)


@cache
def G(k):
    return sympy.expand(G(k - 1) - t * G(k - 2)) if k > 1 else sympy.Integer(1)


@claim("section-3.4-decreasing-patterns", "Sort(k…21) = Av(12…k, 132) for each k ≥ 1.")
@erratum(
    "range",
    "The range is printed as k ≥ 1, but there is no machine for k = 1, and for k = 2 the permutation 12 is "
    "21-sortable although it contains 12.",
    k=2,
    word="12",
)
def test_every_k(check):
    for k in check.each("k", range(2, 8)):
        check.same_set(Sort(decreasing(k)), Av(increasing(k), "132"))


@correction(
    "section-3.4-decreasing-patterns", "Sort(k…21) = Av(12…k, 132) for k ≥ 3, as in Corollary 3.7.", proved=True
)
def test_every_k_corrected(check):
    for k in check.each("k", KS):
        check.same_set(Sort(decreasing(k)), Av(increasing(k), "132"))


@claim(
    "table-3.2", "The counts of Sort(k…21) for k = 3, …, 7 and n ≤ 11 are as printed, and match the OEIS entries named."
)
def test_table(check):
    rows = {int(row["k"]): row for row in read_table(__file__, "table_3_2.tsv")}
    for k in check.each("k", rows):
        check.counts(Sort(decreasing(k)), terms := numbers(rows[k]["terms"]))
        check.example("the OEIS entry", [OEIS[rows[k]["oeis"]](n) for n in range(1, 12)], terms)


@claim(
    "section-3.4-bounded-height",
    "For k ≥ 3, |Sortₙ(k…21)| is the number of Dyck paths of semilength n and height at most k − 1, and "
    "Sortₙ(k…21) = Avₙ(132) for n < k. The longest increasing subsequence of a 132-avoider is as long as its Dyck "
    "path is high.",
    note="The paragraph prints no range; it discusses the rows of Table 3.2, which start at k = 3. The Dyck path of a "
    "132-avoider is taken to be the one that Example 1.3 gives to its reverse-complement.",
)
def test_bounded_height(check):
    for k in check.each("k", KS):
        check.counts(Sort(decreasing(k)), Dyck.where(lambda path: path.height <= k - 1))
        check.example(
            "the sortable permutations shorter than k",
            set(Sort(decreasing(k)).up_to(k - 1)),
            set(Av("132").up_to(k - 1)),
        )
        check.counts(Sort(decreasing(k)), [catalan(n) for n in range(1, k)])
    with check.refuted("The count does not extend to k = 2.", n=2):
        check.counts(Sort("21"), Dyck.where(lambda path: path.height <= 1, "height at most 1"))

    def avoider(path):
        return dyck_to_213_avoider(path).reverse().complement()

    def longest_increasing(p):
        return next(k for k in range(len(p) + 1) if avoids(p, increasing(k + 1)))

    check.same_value(Dyck, lambda path: longest_increasing(avoider(path)), lambda path: path.height)
    check.bijection(avoider, Dyck, Av("132"))


@claim(
    "section-3.4-recurrence",
    "The generating functions Fₖ of Sort(k…21) are given by F₀ = 1 and Fₖ = 1 + tFₖ₋₁Fₖ.",
    note="Checked from k = 3, where the link with Dyck paths starts, and with the series summed from n = 0.",
)
@erratum(
    "misprint",
    "The index is off by one: this Fₖ counts the paths of height at most k, and Sort(k…21) those of height at most k "
    "− 1.",
    k=3,
    n=3,
)
def test_recurrence(check):
    for k in check.each("k", KS):
        check.generating_function(Sort(decreasing(k)), F(k))


@correction(
    "section-3.4-recurrence",
    "If F₀ = 1 and Fₖ = 1 + tFₖ₋₁Fₖ, then for k ≥ 3 the generating function of Sort(k…21) is Fₖ₋₁.",
)
def test_recurrence_corrected(check):
    for k in check.each("k", KS):
        check.generating_function(Sort(decreasing(k)), F(k - 1), constant=1)


@claim(
    "section-3.4-quotients",
    "The generating function Fₖ of Sort(k…21) is Gₖ/Gₖ₊₁, where G₀ = G₁ = 1 and Gₖ₊₁ = Gₖ − tGₖ₋₁.",
    note="Checked from k = 3, where the link with Dyck paths starts, and with the series summed from n = 0.",
)
@erratum(
    "misprint",
    "The quotient does solve the recurrence Fₖ = 1 + tFₖ₋₁Fₖ, and so shares its shifted index: "
    "G₃/G₄ = (1 − 2t)/(1 − 3t + t²) counts Sort(4321), not Sort(321).",
    k=3,
    n=3,
)
def test_quotients(check):
    for k in check.each("k", KS):
        check.generating_function(Sort(decreasing(k)), G(k) / G(k + 1))


@correction(
    "section-3.4-quotients",
    "For k ≥ 3 the generating function of Sort(k…21) is Gₖ₋₁/Gₖ. For k ≥ 0, Gₖ/Gₖ₊₁ is the solution of F₀ = 1, "
    "Fₖ = 1 + tFₖ₋₁Fₖ.",
)
def test_quotients_corrected(check):
    for k in check.each("k", KS):
        check.generating_function(Sort(decreasing(k)), G(k - 1) / G(k), constant=1)
    check.same_terms(lambda k: sympy.cancel(F(k) - G(k) / G(k + 1)), lambda k: 0, start=0, variable="k")


@claim(
    "section-3.4-catalan-polynomials",
    "The polynomials with G₀ = G₁ = 1 and Gₖ₊₁ = Gₖ − tGₖ₋₁ are Gₖ = Σᵢ binom(n − 1, i)(−t)ⁱ, and their coefficients "
    "are A115139.",
)
@erratum(
    "misprint",
    "n is not defined there, and no value of it will do. The sum is (1 − t)ⁿ⁻¹, so the term in t of G₃ = 1 − 2t "
    "forces n = 3, which gives 1 − 2t + t².",
    k=3,
)
def test_catalan_polynomials(check):
    def printed_sum(k):
        n = 1 - G(k).coeff(t, 1)  # the only n that gives the right term in t
        return sum(sympy.binomial(n - 1, i) * (-t) ** i for i in range(n))

    check.same_terms(G, printed_sum, start=0, variable="k", what="Gₖ")


@correction(
    "section-3.4-catalan-polynomials",
    "Gₖ = Σᵢ binom(k − i, i)(−t)ⁱ, over 0 ≤ i ≤ k, and its coefficients are row k + 1 of A115139.",
)
def test_catalan_polynomials_corrected(check):
    def corrected_sum(k):
        return sum(sympy.binomial(k - i, i) * (-t) ** i for i in range(k + 1))

    def row(k):
        return sympy.Poly(G(k), t).all_coeffs()[::-1]

    check.same_terms(G, corrected_sum, start=0, variable="k")
    check.same_terms(row, lambda k: TRIANGLES["A115139"](k + 1), start=0, variable="k")
