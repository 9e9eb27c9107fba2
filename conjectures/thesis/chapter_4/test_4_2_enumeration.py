"""Section 4.2: counting Sort(123), from the 213-avoiders and the map φ that adds a new maximum."""

from sympy import Sum, symbols

from pam import Av, Sort, Word, avoids, claim, correction, erratum
from pam.algebra.sequences import catalan
from pam.algebra.series import C, t
from pam.combinatorics import Listed, Schroeder, dyck_from_213_avoider, is_increasing
from pam.theory.sort_123 import Construction, deconstruct, from_schroeder, phi, to_schroeder

FUNCTION = (1 - 2 * t + t * C) / (1 - t) ** 2


def constructions(n):
    for alpha in Av("213").where(lambda alpha: alpha[0] == len(alpha)).up_to(n, start=2):
        yield from (Construction(alpha, h, n - len(alpha) - h) for h in range(n - len(alpha) + 1))


@claim(
    "section-4.2-construction",
    "Each 123-sortable permutation but the identity arises exactly once from a 213-avoider of length k ≥ 2 that "
    "starts with k, by applying φ some number of times and then inflating the first entry.",
)
def test_construction(check):
    choices = Listed("constructions", constructions, Sort("123"))
    check.bijection(Construction.build, choices, Sort("123").where(lambda p: not is_increasing(p)), inverse=deconstruct)


@claim(
    "section-4.2-example",
    "Deflating the initial run 567 of 567148923 gives 5146723, which is φ(φ(51423)); as 51423 avoids 213, 567148923 "
    "is 123-sortable.",
)
def test_example(check):
    check.example("the steps", deconstruct("567148923"), ("51423", 2, 2))
    check.example("φ²(51423)", phi(phi("51423")), "5146723")
    check.example("51423 avoids 213", avoids("51423", "213"))
    check.example("567148923 is sortable", "567148923" in Sort("123"))


@claim(
    "theorem-4.9",
    "For n ≥ 1, |Sortₙ(123)| = 1 + Σ (n − h)cₕ, summed over 1 ≤ h < n.",
    proved=True,
)
def test_formula(check):
    n, h = symbols("n h")
    check.counts(Sort("123"), 1 + Sum((n - h) * catalan(h), (h, 1, n - 1)), up_to=40)


@claim(
    "theorem-4.10",
    "Σ |Sortₙ(123)|tⁿ, summed from n = 0, is (1 − 2t + tC)/(1 − t)².",
    note="The map in the thesis's proof is checked too: it is a bijection from Sortₙ(123) to the Schröder paths of "
    "semilength n − 1 with no steps U, H₂, D in this order, consecutive or not.",
    slip="The formula has the constant term 1, so it follows the table of notations, which sums from n = 0; Section "
    "2.2 defines the same series from n = 1. The proof once writes UH₂U for UH₂D.",
    proved=True,
)
def test_generating_function(check):
    check.generating_function(Sort("123"), FUNCTION, constant=1)
    check.identity("the proof's sum", 1 / (1 - t) + t * (C - 1) / (1 - t) ** 2, FUNCTION)
    scattered = Schroeder.where(lambda path: "H" not in path.strip("H"), "no scattered UH₂D")
    with check.aside():
        check.bijection(to_schroeder, Sort("123"), scattered, shift=-1, inverse=from_schroeder)
    consecutive = Schroeder.where(lambda path: "UHD" not in path, "no consecutive UH₂D")
    with check.refuted(
        "If only consecutive steps UH₂D are forbidden, as Section 1.4 has it, the proof's map is not onto. Here H is "
        "the step H₂.",
        word="UDHUD",
    ):
        check.bijection(to_schroeder, Sort("123"), consecutive, shift=-1)


def check_figure(check, alpha):
    steps = deconstruct("567489132")
    check.example("567489132 is sortable", "567489132" in Sort("123"))
    check.example("r and s", (steps.ascents, steps.maxima), (2, 2))
    check.example("the Dyck path of 4132", dyck_from_213_avoider("4132"), "UDUUDUDD")
    check.example("the path", to_schroeder("567489132"), "HHUDUUDUDDHH")
    check.example("α", steps.alpha, Word(alpha))


@claim(
    "figure-4.1",
    "The 123-sortable 567489132 starts with r = 2 consecutive ascents. Deleting 56 and then s = 2 maxima leaves the "
    "pattern α = 4132, and the path is H₂H₂UDUUDUDDH₂H₂.",
)
@erratum(
    "misprint",
    "What is left is 74132, whose pattern α is 54132. In the notation of Theorem 4.10's proof, 4132 is ρ, which is α "
    "without its maximum.",
    case="α",
)
def test_figure(check):
    check_figure(check, "4132")


@correction("figure-4.1", "α = 54132, and UDUUDUDD is the Dyck path of ρ = 4132; r, s and the path are as printed.")
def test_figure_corrected(check):
    check_figure(check, "54132")
