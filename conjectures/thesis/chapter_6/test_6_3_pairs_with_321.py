from pam import Av, Machine, Sort, claim
from pam.theory.named_patterns import MU

SIGMAS = ["123", "132"]


@claim(
    "section-6.3-never-triggered",
    "For σ = 123 or 132, the (σ, 321)-stack moves as the σ-stack does on a (σ, 321)-sortable input.",
)
def test_same_moves(check):
    for sigma in check.each("sigma", SIGMAS):
        pair, single = Machine(sigma, "321"), Machine(sigma)
        check.same_value(Sort(pair), lambda p: pair.trace(p).moves, lambda p: single.trace(p).moves)


@claim("lemma-6.5", "For σ = 123 or 132, every (σ, 321)-sortable permutation avoids 123.")
def test_avoids_123(check):
    for sigma in check.each("sigma", SIGMAS):
        check.subset(Sort(sigma, "321"), Av("123"))


@claim("corollary-6.6", "For σ = 123 or 132, Sort(σ, 321) = Sort(σ) ∩ Av(123).")
def test_intersection(check):
    for sigma in check.each("sigma", SIGMAS):
        check.same_set(Sort(sigma, "321"), Sort(sigma) & Av("123"))


@claim("theorem-6.7", "Sort(123, 321) is counted by 1, 2, 4 and then 7·2ⁿ⁻⁴.")
def test_enumeration(check):
    check.counts(Sort("123,321"), [1, 2, 4])
    check.counts(Sort("123,321"), lambda n: 7 * 2 ** (n - 4), start=4, further=20)


@claim("theorem-6.8", "Sort(132, 321) = Av(μ, 123).")
def test_characterization(check):
    check.same_set(Sort("132,321"), Av(MU, "123"))
