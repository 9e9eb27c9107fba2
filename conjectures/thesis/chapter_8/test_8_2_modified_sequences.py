"""Section 8.2.2: the modified ascent sequences, as the Cayley permutations that avoid the mesh patterns 𝔞 and 𝔟."""

from itertools import pairwise

from pam import Av, Cayley, Modified, claim
from pam.algebra.sequences import OEIS, catalan
from pam.combinatorics import ltr_maxima, skew_sum
from pam.logic import adjacent, every, first, iff, implies, minimum, no, repeat, some
from pam.theory.fishburn import fishburn_basis, phi_prime
from pam.theory.formulas import STARTS_WITH_1
from pam.theory.named_patterns import FISHBURN, MODIFIED_A, MODIFIED_B


def avoiding(*patterns):
    return Av(*patterns, on=Modified)


def ascent_tops(x):
    return {i for i, (before, letter) in enumerate(pairwise(x), 1) if before < letter}


def is_ascent_top(y):
    return some(lambda x: adjacent(x, y) & (x < y))


def first_copies(x):
    return {x.index(letter) for letter in x}


@claim(
    "lemma-8.23",
    "A Cayley permutation is a modified ascent sequence iff it starts with 1 and its ascent tops are the first "
    "copies of the letters above 1.",
    note="The kernel takes the recursive definition in terms of order: an appended letter is new iff it is an ascent "
    "top. Reading it so is most of this lemma. It is an induction that the manual argues, and that Lean checks.",
    proved=True,
    argued="the recursive definition in terms of order",
)
def test_ascent_tops(check):
    with check.as_printed():
        check.equivalent(Cayley, Modified, lambda x: x[0] == 1 and ascent_tops(x) == first_copies(x) - {x.index(1)})
    tops_are_first_copies = every(lambda y: minimum(y) | iff(is_ascent_top(y), ~repeat(y)))
    described = Cayley.where(STARTS_WITH_1 & tops_are_first_copies, "the two conditions")
    check.subset(described, Modified)
    check.for_all(Modified, STARTS_WITH_1 & tops_are_first_copies)


@claim(
    "theorem-8.24",
    "The modified ascent sequences are the Cayley permutations that avoid 𝔞 and 𝔟.",
    note="It restates Lemma 8.23, and takes the same step.",
    proved=True,
    argued="the recursive definition in terms of order",
)
def test_mesh_patterns(check):
    check.same_set(Av(MODIFIED_A, MODIFIED_B, on=Cayley), Modified)
    check.subset(Modified, Av(MODIFIED_A, MODIFIED_B, on=Cayley))


@claim(
    "figure-8.6",
    "In a Cayley permutation that avoids 𝔞, every ascent top is the first copy of its letter. In one that avoids 𝔟, "
    "the first copy of every letter above 1 is an ascent top.",
    note="The exact converses are checked too: a word avoids 𝔞 iff every ascent top is a first copy, and 𝔟 iff every "
    "first copy after the first place is an ascent top.",
)
def test_figure(check):
    check.equivalent(Cayley, Av(MODIFIED_A, on=Cayley), no(lambda y: is_ascent_top(y) & repeat(y)))
    check.equivalent(Cayley, Av(MODIFIED_B, on=Cayley), every(lambda y: first(y) | repeat(y) | is_ascent_top(y)))
    avoids_b = Av(MODIFIED_B, on=Cayley)
    check.lemma(avoids_b, every(lambda x: implies(first(x), minimum(x))))
    check.for_all(avoids_b, every(lambda y: minimum(y) | repeat(y) | is_ascent_top(y)))
    remark = (
        "The sentence on 𝔟 does not repeat that the letter is above 1, and takes this from Lemma 8.23, which it "
        "restates. It does not hold for the letter 1."
    )
    with check.refuted(remark, word="1"):
        otherwise = "it avoids 𝔟, but its first entry is a first copy and no ascent top"
        check.for_all(avoids_b, lambda x: first_copies(x) <= ascent_tops(x), otherwise=otherwise)


@claim(
    "lemma-8.25",
    "On modified ascent sequences, Av(213) = Av(1213), counted by the Catalan numbers.",
    note="Two facts that the proof cites are checked too: B(3124) = {1213, 2314}, and cₙ Fishburn permutations of "
    "length n avoid 3124.",
)
def test_avoiding_213(check):
    check.same_set(avoiding("213"), avoiding("1213"))
    check.counts(avoiding("213"), catalan)
    with check.aside():
        check.example("the proof's basis B(3124)", fishburn_basis("3124"), ["1213", "2314"])
        check.counts(Av(FISHBURN, "3124"), catalan)


F = Av(FISHBURN, "1324", "3124")


def maxima(p):
    return len(ltr_maxima(p))


ONE_MAXIMUM = F.where(lambda p: maxima(p) == 1, "one left-to-right maximum")
TWO_MAXIMA = F.where(lambda p: maxima(p) == 2, "two left-to-right maxima")
TWO_OR_MORE = F.where(lambda p: maxima(p) >= 2, "at least two left-to-right maxima")
THREE_OR_MORE = F.where(lambda p: maxima(p) >= 3, "at least three left-to-right maxima")


def beta(p):
    return p.insert(1 if maxima(p) == 1 else p.index(ltr_maxima(p)[1]), len(p) + 1)


def after_the_1(p):
    return p.insert(p.index(1) + 1, len(p) + 1)


def gamma(p):
    return p.insert(p.index(len(p)), ltr_maxima(p)[-2] + 1)


@claim(
    "theorem-8.27",
    "The modified ascent sequences that avoid 1213 and 1223 are counted by the Fibonacci numbers of odd index, "
    "A001519.",
    note="The proof's bijections are checked too. With F the Fishburn permutations that avoid 1324 and 3124: φ′ takes "
    "the set onto F; a new first maximum takes F onto its members with one left-to-right maximum; and γ, which "
    "inserts mₖ₋₁ + 1 just before the last of the k ≥ 2 left-to-right maxima m₁, …, mₖ, takes those with k of them "
    "onto those with k + 1.",
    slip="In the definition of γ, the entries that keep their value are those below mₖ₋₁, as the next sentence has "
    "it, and not all those below mₖ.",
)
def test_fibonacci(check):
    check.counts(avoiding("1213", "1223"), OEIS["A001519"])
    with check.aside():
        check.example("B(1324)", fishburn_basis("1324"), ["1223", "1324"])
        check.bijection(phi_prime, avoiding("1213", "1223"), F)
        check.bijection(lambda p: skew_sum("1", p), F, ONE_MAXIMUM, shift=1)
        check.bijection(after_the_1, F, TWO_MAXIMA, shift=1)
        check.same_value(TWO_OR_MORE, beta, after_the_1)
        one_more = (lambda p: maxima(p) + 1, maxima)
        check.bijection(gamma, TWO_OR_MORE, THREE_OR_MORE, shift=1, keeps=[one_more])
    remark = (
        "The proof's β should take the Fishburn permutations that avoid 1324 and 3124 onto those of them with two "
        "left-to-right maxima. On a p of length n ≥ 2 that starts with n, it inserts n + 1 in second place, and the "
        "result can contain the Fishburn pattern. Inserting n + 1 right after the entry 1 is such a bijection, and "
        "agrees with β on every other p."
    )
    with check.refuted(remark, word="21"):
        check.bijection(beta, F, TWO_MAXIMA, shift=1)
