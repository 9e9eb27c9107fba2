"""Section 4.1: the structure of the 123-sortable permutations π = π₁…πₙ."""

from pam import Av, Machine, Permutations, Sort, claim, correction, erratum
from pam.algebra.sequences import OEIS, catalan
from pam.combinatorics import Schroeder, inflate, ltr_maxima
from pam.logic import (
    INPUT,
    adjacent,
    before,
    consecutive,
    every,
    first,
    iff,
    implies,
    ltr_maximum,
    maximum,
    no,
    not_after,
    rising,
    some,
)
from pam.theory.formulas import leave_alike
from pam.theory.sort_123 import phi, phi_inverse

MACHINE = Machine("123")


def starts_with_descent(word):
    return some(lambda x, y: word.first(x) & word.adjacent(x, y) & (x > y))


STARTS_WITH_N = some(lambda x: first(x) & maximum(x))
TWO_MAXIMA = some(lambda x, y: (x < y) & ltr_maximum(x) & ltr_maximum(y))
DOWN = Sort("123").where(starts_with_descent(INPUT), "an initial descent")
DOWN_TWO_MAXIMA = DOWN.where(TWO_MAXIMA, "two left-to-right maxima")


@claim(
    "chapter-4-first-terms",
    "Sort(123) is not a class; its counts begin 1, 2, 5, 13, 35, 99, and |Sortₙ(123)| = A294790(n − 1).",
    note="The thesis only suggests the match here, and gives no offset: the shift by one is ours.",
)
def test_first_terms(check):
    check.not_class(Sort("123"))
    check.counts(Sort("123"), [1, 2, 5, 13, 35, 99])
    check.counts(Sort("123"), lambda n: OEIS["A294790"](n - 1), up_to=30)


@claim(
    "chapter-4-schroeder-paths",
    "|Sortₙ(123)| is the number of Schröder paths of semilength n − 1 with no consecutive steps UH₂D.",
    note="The semilength n − 1 is taken from the proof of Theorem 4.10.",
)
@erratum(
    "misprint",
    "17 paths of semilength 3 have no consecutive UH₂D, against 13 sortable permutations of length 4. The word "
    "“consecutive” should go: UH₂H₂D, for one, has to be left out. The proof of Theorem 4.10 describes the right "
    "paths.",
    n=4,
)
def test_schroeder_paths(check):
    check.counts(Sort("123"), lambda n: Schroeder.where(lambda path: "UHD" not in path).count(n - 1))


@correction(
    "chapter-4-schroeder-paths",
    "|Sortₙ(123)| is the number of Schröder paths of semilength n − 1 with no steps U, H₂, D in this order, "
    "consecutive or not.",
)
def test_schroeder_paths_corrected(check):
    check.counts(Sort("123"), lambda n: Schroeder.where(lambda path: "H" not in path.strip("H")).count(n - 1))


@claim("lemma-4.1", "If π is 123-sortable, then π₂ ≤ π₁ + 1.", proved=True)
def test_second_entry(check):
    check.for_all(Sort("123"), no(lambda x, y, between: first(x) & adjacent(x, y) & rising(x, between, y)))
    # The proof's reason: an initial ascent stays in the stack to the end.
    with check.aside():
        check.same_value(
            Permutations, lambda p: MACHINE.stack(p)[-2:], lambda p: p[1::-1], where=lambda p: p[:1] < p[1:2]
        )


@claim("lemma-4.2", "π is 123-sortable iff its 2-inflation at π₁ is.", proved=True)
def test_inflation(check):
    with check.as_printed():
        check.equivalent(Permutations, Sort("123"), lambda p: MACHINE.sorts(inflate(p, 0, 2)))
    # The words here are the inflations, and π is what is left without the first entry.
    is_inflation = some(lambda x, y: first(x) & adjacent(x, y) & consecutive(x, y))
    pi = INPUT.among(lambda x: ~first(x))
    longest = check.bound(Permutations, "words") + 1
    check.lemma(Permutations, implies(is_inflation, leave_alike(MACHINE, pi)))
    check.equivalent(Permutations, Sort("123"), MACHINE.run(pi).sorts, where=is_inflation, up_to=longest)


@claim(
    "corollary-4.3",
    "π is 123-sortable iff its k-inflation at π₁ is, for any k ≥ 1.",
    slip="The proof cites the previous corollary, where Lemma 4.2 is meant.",
    note="All k are taken at once: π and its inflations at π₁ become the same permutation when the initial run of "
    "consecutive ascents is cut down to one entry, so each permutation is compared with that one.",
    proved=True,
)
def test_repeated_inflation(check):
    with check.as_printed():
        check.equivalent(Permutations, Sort("123"), *(lambda p, k=k: MACHINE.sorts(inflate(p, 0, k)) for k in (3, 4)))

    def in_initial_run(z):
        rises_so_far = no(lambda x, y: before(x, y) & not_after(y, z) & (x > y))
        skips_no_value = no(lambda x, y: before(x, z, y) & rising(x, y, z))
        return rises_so_far & skips_no_value

    deflated = INPUT.among(lambda x: first(x) | ~in_initial_run(x))
    check.lemma(Permutations, leave_alike(MACHINE, deflated))
    check.equivalent(Permutations, Sort("123"), MACHINE.run(deflated).sorts)


@claim("lemma-4.4", "If π is 123-sortable and k = π₁ > π₂, the 123-stack outputs n…(k+1)(k−1)…1k.", proved=True)
def test_output(check):
    output = MACHINE.run()
    check.for_all(DOWN, every(lambda k: implies(first(k), output.last(k))))
    check.for_all(DOWN, output.among(lambda x: ~first(x)).avoids("12"))


@claim(
    "corollary-4.5",
    "If π is 123-sortable and n > π₁ > π₂, then n directly follows n − 1, or n − 2 when π₁ = n − 1.",
    proved=True,
)
def test_entry_before_the_maximum(check):
    def as_stated(k, x, n):
        return implies(~consecutive(k, n), consecutive(x, n)) & implies(consecutive(k, n), consecutive(x, k))

    before_n = every(lambda k, x, n: implies(first(k) & adjacent(x, n) & maximum(n), as_stated(k, x, n)))
    check.for_all(DOWN, before_n, where=~STARTS_WITH_N)


@claim(
    "corollary-4.6",
    "For n ≥ 2, the 123-sortable permutations that start with n are the 213-avoiders that start with n.",
    proved=True,
)
def test_starting_with_the_maximum(check):
    check.same_set(DOWN.where(STARTS_WITH_N), Av("213").where(STARTS_WITH_N), start=2)


@claim(
    "section-4.1-starting-with-n",
    "For n ≥ 2, cₙ₋₁ members of Sort↓ₙ(123) start with n, and the others are exactly those with two or more "
    "left-to-right maxima.",
)
def test_number_starting_with_the_maximum(check):
    check.counts(DOWN.where(STARTS_WITH_N), lambda n: catalan(n - 1), start=2)
    check.same_set(DOWN.where(~STARTS_WITH_N), DOWN_TWO_MAXIMA)


@claim(
    "theorem-4.7",
    "For n ≥ 3, inserting n just after the largest entry other than the first is a bijection φ from Sort↓ₙ₋₁(123) to "
    "the members of Sort↓ₙ(123) with two or more left-to-right maxima, and it adds one left-to-right maximum.",
    note="Deleting n undoes φ, so φ is one-to-one, and what is proved is that its image is the stated set.",
    slip="In the proof, n − 2 leaves the stack before πᵢ₊₁ enters it, and not πᵢ₋₁ as printed.",
    proved=True,
)
def test_phi(check):
    with check.as_printed():
        one_more = (lambda p: len(ltr_maxima(p)) + 1, lambda q: len(ltr_maxima(q)))
        check.bijection(phi, DOWN, DOWN_TWO_MAXIMA, shift=1, start=2, inverse=phi_inverse, keeps=[one_more])
    # The words here have length n, and π is what is left without n.
    pi = INPUT.among(lambda x: ~maximum(x))
    tail = pi.among(lambda x: ~pi.first(x))
    n_follows_the_largest = some(lambda x, n: adjacent(x, n) & maximum(n) & tail.maximum(x))
    is_phi_of_pi = starts_with_descent(pi) & n_follows_the_largest
    adds_n_to_the_maxima = every(lambda x: iff(ltr_maximum(x), pi.ltr_maximum(x) | maximum(x)))
    longest = check.bound(Permutations, "words") + 1
    check.for_all(DOWN_TWO_MAXIMA, starts_with_descent(pi), start=3, up_to=longest)
    check.for_all(DOWN_TWO_MAXIMA, n_follows_the_largest, start=3, up_to=longest)
    check.lemma(Permutations, implies(is_phi_of_pi, leave_alike(MACHINE, pi)))
    check.equivalent(Permutations, DOWN_TWO_MAXIMA, MACHINE.run(pi).sorts, where=is_phi_of_pi, up_to=longest)
    check.for_all(Permutations, adds_n_to_the_maxima, where=is_phi_of_pi, up_to=longest)


@claim(
    "corollary-4.8", "For n ≥ 3, exactly |Sort↓ₙ₋₁(123)| members of Sort↓ₙ(123) have two or more left-to-right maxima."
)
def test_equal_counts(check):
    check.counts(DOWN_TWO_MAXIMA, lambda n: DOWN.count(n - 1), start=3)
