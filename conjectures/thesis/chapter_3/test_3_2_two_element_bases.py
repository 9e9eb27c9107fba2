"""The end of Section 3.2: the classes Sort(σ) with the basis {132, R(σ)}. cₙ is a Catalan number."""

from sympy import sqrt

from pam import Av, Permutations, Sort, avoids, claim, contains, correction, erratum
from pam.algebra.sequences import OEIS, catalan
from pam.algebra.series import C, coefficients, t
from pam.combinatorics import hat, is_decreasing, is_increasing, lies_above
from pam.discovery.classes import basis
from pam.logic import INPUT, adjacent, first, rising, some
from pam.theory.formulas import in_hat
from pam.theory.rational import av_132_function

HAT_CONTAINS_231 = some(lambda b, c, a: in_hat(b, c) & in_hat(c, a) & rising(a, b, c))
STARTS_WITH_321 = some(lambda c, b, a: first(c) & adjacent(c, b, a) & rising(a, b, c))
A = Av("231").where(lambda p: len(p) >= 3 and is_decreasing(p[:3]), "the prefix 321")


@claim(
    "section-3.2-two-element-bases",
    "If |σ| ≥ 3 and σ̂ contains 231, so that Sort(σ) is a class, its basis has two elements iff R(σ) avoids 132, iff "
    "σ avoids 231.",
    note="The paragraph opens by restating Corollary 3.9 and Theorem 3.6, which are checked in their own rows, and "
    "|σ| ≥ 3 comes from the former. Basis elements are sought up to length |σ| + 1.",
)
def test_size_of_the_basis(check):
    for sigma in check.patterns(Permutations.where(lambda s: contains(hat(s), "231")), start=3):
        has_two = len(basis(Sort(sigma), len(sigma) + 1)) == 2
        check.example(
            "the three conditions agree", (avoids(sigma.reverse(), "132"), avoids(sigma, "231")), (has_two, has_two)
        )


@claim(
    "lemma-3.11",
    "If |σ| ≥ 3 and R(σ) avoids 132, then σ̂ contains 231 iff σ₁σ₂σ₃ is an occurrence of 321.",
    slip="In the proof, σ₃ > σ₂ gives i ≥ 4, and not i > 4 as printed.",
    proved=True,
)
def test_hat_contains_231(check):
    check.equivalent(Permutations, HAT_CONTAINS_231, STARTS_WITH_321, where=INPUT.reverse().avoids("132"), start=3)


@claim(
    "proposition-3.12",
    "Let aₙ count the permutations in Avₙ(231) that start with an occurrence of 321. For n ≥ 2, aₙ = cₙ − 2cₙ₋₁; and "
    "Σ aₙtⁿ = (1 − 4t + 2t² − (1 − 2t)√(1 − 4t))/(2t).",
    slip="The proof gives the images of its two maps as Sortₙ(231) and Avₙ(231), where Avₙ₋₁(231) is meant, and "
    "writes aₙ₊₁ for cₙ₊₁ in the second sum of the series.",
    note="The proof's two bijections to Avₙ₋₁(231) are checked too: deleting the entry 1 when π₁ < π₂, and when "
    "π₁ > π₂ < π₃ (for n ≥ 3).",
)
def test_enumeration(check):
    function = (1 - 4 * t + 2 * t**2 - (1 - 2 * t) * sqrt(1 - 4 * t)) / (2 * t)
    check.counts(A, lambda n: catalan(n) - 2 * catalan(n - 1), start=2)
    check.generating_function(A, function, constant=0)
    check.identity("A = C(1 − 2t) + t − 1", function, C * (1 - 2 * t) + t - 1)
    with check.aside():
        rising = Av("231").where(lambda p: p[0] < p[1])
        check.bijection(lambda p: p.delete(0), rising, Av("231"), shift=-1, start=2)
        valley = Av("231").where(lambda p: p[0] > p[1] < p[2])
        check.bijection(lambda p: p.delete(1), valley, Av("231"), shift=-1, start=3)


@claim(
    "section-3.2-fourth-convolution",
    "The numbers aₙ of permutations in Avₙ(231) that start with an occurrence of 321 are A002057 with offset 2; from "
    "n = 0 they are 0, 0, 1, 4, 14, 48, 165, 572, 2002; and Σ aₙtⁿ = t²C⁴.",
)
@erratum(
    "misprint",
    "The offset, the list and t²C⁴ all give a₂ = 1, but no permutation of length 2 contains 321. Each is one place "
    "early.",
    n=2,
)
def test_fourth_convolution(check):
    check.generating_function(A, t**2 * C**4)


@correction(
    "section-3.2-fourth-convolution",
    "Σ aₙtⁿ = t³C⁴; aₙ = A002057(n − 3) for n ≥ 3; and 0, 0, 1, 4, 14, 48, 165, 572, 2002 are the terms from n = 1.",
)
def test_fourth_convolution_corrected(check):
    check.generating_function(A, t**3 * C**4, constant=0)
    check.identity("t³C⁴ = C(1 − 2t) + t − 1", t**3 * C**4, C * (1 - 2 * t) + t - 1)
    check.counts(A, lambda n: OEIS["A002057"](n - 3), start=3)
    check.counts(A, [0, 0, 1, 4, 14, 48, 165, 572, 2002])


@claim(
    "section-3.2-rational-functions",
    "Each class Sort(σ) with a basis of two elements has a rational generating function: the one that Mansour and "
    "Vainshtein's recursion gives for Av(132, R(σ)).",
    note="The ten functions for |σ| = 6 are all told apart by their terms up to n = 10.",
)
def test_rational_functions(check):
    sixes = {av_132_function(sigma.reverse()) for sigma in A.of_length(6)}
    beginnings = {tuple(coefficients(function, 10)) for function in sixes}
    check.example("the functions for length 6, and their beginnings", (len(sixes), len(beginnings)), (10, 10))
    for sigma in check.patterns(A, start=3, further=1):
        function = av_132_function(sigma.reverse())
        check.example(
            "the function that the recursion gives for Av(132, R(σ)) is rational", function.is_rational_function(t)
        )
        longest = 30 if len(sigma) <= 4 else check.bound(Permutations) + 3
        check.generating_function(Sort(sigma), function, up_to=longest)


EXAMPLE = claim(
    "example-3.1",
    "Sort(421356) = Av(132, 653124). Cut a 132-avoider π at its maximum, into a prefix and a suffix: the prefix lies "
    "above the suffix, and if the prefix is in the class, π is in it iff the suffix avoids 53124 (prefix increasing) "
    "or 3124 (otherwise). So its series F satisfies (F − 1)/t = G/(1 − t) + FH − H/(1 − t), where "
    "G = (1 − 3t + t²)/(1 − 4t + 3t²) counts Av(132, 53124) and H = (1 − 2t)/(1 − 3t + t²) counts Av(132, 3124); F "
    "and its first ten terms are as printed.",
    note="The series are summed from n = 0, as in the table of notations.",
)
F = (2 * t**5 - 16 * t**4 + 29 * t**3 - 23 * t**2 + 8 * t - 1) / (
    9 * t**5 - 33 * t**4 + 46 * t**3 - 30 * t**2 + 9 * t - 1
)
G = (t**2 - 3 * t + 1) / (3 * t**2 - 4 * t + 1)
H = (1 - 2 * t) / (1 - 3 * t + t**2)


@EXAMPLE
def test_example_structure(check):
    def sides(p):
        return p[: p.index(len(p))], p[p.index(len(p)) + 1 :]

    def condition(p):
        left, right = sides(p)
        return avoids(right, "53124" if is_increasing(left) else "3124")

    check.same_set(Sort("421356"), Av("132", "653124"))
    check.for_all(Av("132"), lambda p: lies_above(*sides(p)))
    check.equivalent(Av("132"), Av("132", "653124"), condition, where=lambda p: avoids(sides(p)[0], "653124"))
    with check.refuted(
        "The prefix must itself be in the class, as it is for the π that the example starts from; the condition on "
        "the suffix is not enough.",
        word="6531247",
    ):
        check.equivalent(Av("132"), Av("132", "653124"), condition)


@EXAMPLE
def test_example_functions(check):
    check.generating_function(Av("132", "53124"), G, constant=1)
    check.generating_function(Av("132", "3124"), H, constant=1)
    check.generating_function(Sort("421356"), F, constant=1)
    check.identity("the equation between F, G and H", (F - 1) / t, G / (1 - t) + F * H - H / (1 - t))
    check.counts(Sort("421356"), [1, 2, 5, 14, 42, 131, 416, 1329, 4247, 13544])
    f, g, h = (coefficients(function, check.bound() + 1) for function in (F, G, H))
    check.same_terms(lambda n: f[n + 1], lambda n: sum(g[n - k] + (f[k] - 1) * h[n - k] for k in range(n + 1)), start=0)
