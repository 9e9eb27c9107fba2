"""The end of Section 5.2: the map η from Sort(132) to the restricted growth functions (RGFs) that avoid 12231."""

from math import comb

from sympy import Sum, binomial, symbols

from pam import RGF, Av, Cayley, Permutations, Sort, claim
from pam.algebra.sequences import OEIS, catalan
from pam.combinatorics import increasing
from pam.theory.grid import eta, eta_inverse

ELEVEN = ["12123", "12132", "12134", "12213", "12231", "12234", "12312", "12321", "12323", "12331", "12332"]


def binomial_transform(n):
    return sum(comb(n - 1, k) * catalan(k) for k in range(n))


@claim(
    "lemma-5.12",
    "If the Cayley permutation w starts with k, a restricted growth function contains w iff it contains 12…(k−1)w.",
    slip="The lemma uses k both for the length of w and for its first letter. They may differ here, as its use on "
    "2231 requires.",
    note="For k = 1 the two patterns are the same, so w starts with k ≥ 2 here.",
    proved=True,
)
def test_prefixing_a_pattern(check):
    for w in check.patterns(Cayley.where(lambda w: w[0] > 1), further=1, name="w"):
        prefixed = increasing(w[0] - 1) + w
        check.same_set(Av(w, on=RGF), Av(prefixed, on=RGF))


@claim(
    "theorem-5.13",
    "η takes any permutation to a restricted growth function, and is a bijection from Sortₙ(132) to RGFₙ(12231).",
    slip="The image of Sortₙ(132) is printed as RGF(12231), without the index n.",
)
def test_eta(check):
    check.for_all(Permutations, lambda p: eta(p) in RGF)
    check.bijection(eta, Sort("132"), Av("12231", on=RGF), inverse=eta_inverse)
    with check.refuted(
        "The theorem calls η injective, which the text before it restricts to Sort(132). On all permutations it is "
        "not.",
        word="132",
    ):
        check.bijection(eta, Permutations, RGF)


@claim("corollary-5.14", "|Sortₙ(132)| = |RGFₙ(12231)|.")
def test_equal_counts(check):
    check.counts(Sort("132"), Av("12231", on=RGF), start=0)


@claim(
    "section-5.2-enumeration",
    "For n ≥ 1, |Sortₙ(132)| = Σₖ binom(n − 1, k)cₖ, which is A007317; and |RGFₙ(1221)| = cₙ.",
)
def test_enumeration(check):
    n, k = symbols("n k")
    check.counts(Sort("132"), Sum(binomial(n - 1, k) * catalan(k), (k, 0, n - 1)), up_to=30)
    check.counts(Sort("132"), OEIS["A007317"])
    check.counts(Av("1221", on=RGF), catalan)


@claim(
    "table-5.1",
    "The restricted growth functions p of length 5 with |RGFₙ(p)| = Σₖ binom(n − 1, k)cₖ are the eleven: "
    f"{', '.join(ELEVEN)}.",
)
def test_wilf_class(check):
    for p in check.each("p", ELEVEN):
        check.counts(Av(p, on=RGF), binomial_transform)
    others = [p for p in RGF.of_length(5) if str(p) not in ELEVEN]
    check.table(
        dict.fromkeys(others, True),
        lambda p: any(Av(p, on=RGF).count(n) != binomial_transform(n) for n in range(6, 11)),
    )
