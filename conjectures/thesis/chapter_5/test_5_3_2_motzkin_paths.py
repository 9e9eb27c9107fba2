"""Section 5.3.2: the map β from Motzkin paths with flat steps ℓ₀, ℓ₁, ℓ₂ to restricted growth functions."""

from functools import partial

from pam import RGF, Av, Sort, claim, correction, erratum
from pam.algebra.series import C, jacobi_fraction, t
from pam.theory.rgf_paths import LabeledMotzkin, beta, beta_inverse

QUEUED = partial(beta, queue=True)


@claim(
    "section-5.3-continued-fraction",
    "The generating function of Sort(132) is 1/(1 − 2t − t²/(1 − 3t − t²/(1 − 3t − …))).",
)
@erratum(
    "misprint",
    "The fraction starts 1 + 2t, but one permutation has length 1. Its coefficient of tⁿ counts length n + 1, as the "
    "next sentence has it.",
    n=1,
)
def test_continued_fraction(check):
    check.generating_function(Sort("132"), jacobi_fraction(2, 3))


@correction(
    "section-5.3-continued-fraction",
    "Σ |Sortₙ(132)|tⁿ, summed from n = 1, is t/(1 − 2t − t²/(1 − 3t − t²/(1 − 3t − …))).",
    proved=True,
)
def test_continued_fraction_corrected(check):
    check.generating_function(Sort("132"), t * jacobi_fraction(2, 3), constant=0)


@claim(
    "section-5.3-labelled-paths",
    "There are |Sortₙ₊₁(132)| Motzkin paths of length n with a choice of two labels for each flat step on the axis "
    "and three for each above it. Their generating function is 1/(1 − 2t − t²/(1 − 3t − t²/(1 − 3t − …))).",
)
def test_labelled_paths(check):
    check.generating_function(LabeledMotzkin, jacobi_fraction(2, 3), constant=1)
    check.counts(LabeledMotzkin, lambda n: Sort("132").count(n + 1), start=0)


@claim("figure-5.4", "β takes ℓ₀ℓ₁UUDℓ₂ℓ₀Dℓ₀ℓ₀ to 12134435367, whose partition is 1 3|2|4 7 9|5 6|8|10|11.")
def test_figure(check):
    r = beta("01UUD20D00")
    check.example("the image", r, "12134435367")
    blocks = [[i for i, x in enumerate(r, 1) if x == value] for value in range(1, max(r) + 1)]
    check.example("the partition", blocks, [[1, 3], [2], [4, 7, 9], [5, 6], [8], [10], [11]])


@claim(
    "theorem-5.19",
    "β is a bijection from the labelled Motzkin paths of length n to RGFₙ₊₁(12323). The step ℓ₁ gives the letter 1; "
    "for any other letter, ℓ₀ gives its only copy, or else U gives its first copy, D its last and ℓ₂ the rest.",
    slip="The proof counts RGFₙ(12323) where RGFₙ₊₁(12323) is meant.",
)
def test_beta(check):
    check.bijection(beta, LabeledMotzkin, Av("12323", on=RGF), shift=1, start=0, inverse=beta_inverse)


@claim(
    "remark-5.1",
    "With a queue in place of its stack, β is a bijection from the labelled Motzkin paths of length n to "
    "RGFₙ₊₁(12332).",
)
def test_beta_with_a_queue(check):
    check.bijection(QUEUED, LabeledMotzkin, Av("12332", on=RGF), shift=1, start=0, inverse=beta_inverse)


@claim(
    "remark-5.2",
    "On labelled Motzkin paths without ℓ₁, applying β, dropping the initial 1 and lowering each letter by 1 is a "
    "bijection to RGF(1212), or with a queue in place of the stack to RGF(1221). Both sets have the generating "
    "function 1/(1 − t − t²/(1 − 2t − t²/(1 − 2t − …))), which is C.",
)
def test_catalan_fraction(check):
    paths = LabeledMotzkin.where(lambda path: "1" not in path)
    forms = {"1212": beta, "1221": QUEUED}
    for pattern in check.each("pattern", forms):
        form = forms[pattern]
        check.bijection(lambda path: form(path)[1:].shift(-1), paths, Av(pattern, on=RGF))
        check.generating_function(Av(pattern, on=RGF), jacobi_fraction(1, 2), constant=1)
    check.identity("the fraction is C", jacobi_fraction(1, 2), C)


@claim(
    "remark-5.3",
    "On labelled Motzkin paths of length n, the numbers of steps U or ℓ₀, of steps ℓ₀, and of steps ℓ₁ are "
    "distributed as the maximum less one, the number of letters other than 1 that occur once, and the number of "
    "copies of 1 less one, in RGFₙ₊₁(12323) and in RGFₙ₊₁(12332).",
    note="The three statistics are checked jointly, which is more than is stated. The remark's guesses about other "
    "patterns are among the open problems.",
)
def test_statistics(check):
    def of_path(path):
        return path.count("U") + path.count("0"), path.count("0"), path.count("1")

    def of_function(r):
        return max(r) - 1, sum(r.count(x) == 1 for x in r if x != 1), r.count(1) - 1

    for pattern in check.each("pattern", ["12323", "12332"]):
        check.same_distribution(LabeledMotzkin, of_path, Av(pattern, on=RGF), of_function, shift=1, start=0)
