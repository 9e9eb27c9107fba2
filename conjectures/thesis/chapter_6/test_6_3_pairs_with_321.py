"""Section 6.3: the (123, 321)- and (132, 321)-machines."""

from pam import Av, Machine, Sort, claim
from pam.algebra.series import t
from pam.logic import every, iff
from pam.theory.named_patterns import MU

SIGMAS = ["123", "132"]


def same_moves(sigma):
    """The (σ, 321)-stack and the σ-stack pop the entries in the same order, which fixes their moves."""
    pair, single = Machine(sigma, "321").run(), Machine(sigma).run()
    return every(lambda x, y: iff(pair.apart(x, y), single.apart(x, y)))


@claim(
    "section-6.3-never-triggered",
    "For σ = 123 or 132, the (σ, 321)-stack makes the same moves as the σ-stack on every (σ, 321)-sortable input.",
    slip="For σ = 132 the text names (123, 321)-sortable inputs, on which it holds too, and points to Chapter 4 for "
    "Chapter 5.",
    proved=True,
    finite=True,
)
def test_same_moves(check):
    # All the inputs in question avoid 123, and that is enough.
    for sigma in check.each("sigma", SIGMAS):
        check.subset(Sort(sigma, "321"), Av("123"))
        check.for_all(Av("123"), same_moves(sigma))


@claim("lemma-6.5", "For σ = 123 or 132, every (σ, 321)-sortable permutation avoids 123.", proved=True, finite=True)
def test_avoids_123(check):
    for sigma in check.each("sigma", SIGMAS):
        check.subset(Sort(sigma, "321"), Av("123"))


@claim("corollary-6.6", "For σ = 123 or 132, Sort(σ, 321) = Sort(σ) ∩ Av(123).", proved=True, finite=True)
def test_intersection(check):
    for sigma in check.each("sigma", SIGMAS):
        check.subset(Sort(sigma, "321"), Av("123"))
        check.lemma(Av("123"), same_moves(sigma))
        check.same_set(Sort(sigma, "321") & Av("123"), Sort(sigma) & Av("123"))


@claim(
    "theorem-6.7",
    "|Sortₙ(123, 321)| is 1, 2, 4 for n = 1, 2, 3, and 7·2ⁿ⁻⁴ for n ≥ 4.",
    note="The proof's three cases are counted too: for n ≥ 4, 2ⁿ⁻² members start with n, 2ⁿ⁻⁴ others start with a "
    "descent, and 2ⁿ⁻³ start with an ascent. That last number is also compared with |Avₙ₋₂(213, 123)|.",
    proved=True,
)
def test_enumeration(check):
    check.generating_function(Sort("123,321"), t + 2 * t**2 + 4 * t**3 + 7 * t**4 / (1 - 2 * t))
    check.counts(Sort("123,321"), lambda n: 7 * 2 ** (n - 4), start=4, up_to=30)
    with check.aside():
        # The three cases of the proof.
        check.counts(Sort("123,321").where(lambda p: p[0] == len(p)), lambda n: 2 ** (n - 2), start=4)
        check.counts(Sort("123,321").where(lambda p: p[1:2] < p[:1] < (len(p),)), lambda n: 2 ** (n - 4), start=4)
        check.counts(Sort("123,321").where(lambda p: p[:1] < p[1:2]), lambda n: 2 ** (n - 3), start=4)
        avoiders = Av("213", "123")
        check.same_terms(lambda n: avoiders.count(n - 2), lambda n: 2 ** (n - 3), start=4, like=avoiders)
    with check.refuted("The proof's third case states |Avₙ₋₁(213, 123)| = 2ⁿ⁻³, which is true of length n − 2.", n=4):
        check.same_terms(
            lambda n: avoiders.count(n - 1), lambda n: 2 ** (n - 3), start=4, like=avoiders, what="|Avₙ₋₁(213, 123)|"
        )


@claim("theorem-6.8", "Sort(132, 321) = Av(μ, 123).", proved=True)
def test_characterization(check):
    check.same_set(Sort("132,321"), Av(MU, "123"))
