"""West's stack-sorting map s, which is one pass through the 21-stack. The terms are the OEIS's."""

from pam import Av, Permutations, Sort, claim
from pam.algebra.relations import Equation
from pam.algebra.sequences import OEIS
from pam.devices import Stack
from pam.theory.fertility import Outputs, Sorted, fertilities, fertility, fertility_distribution

S = Stack("21")


@claim("two-stacks", "The permutations that s² sorts number 2(3n)!/((n + 1)!(2n + 1)!) (A000139).", proved=True)
def test_two_passes(check):
    check.counts(Sort(S**2), OEIS["A000139"])


@claim("three-stacks", "The permutations that s³ sorts are counted by 1, 2, 6, 24, 114, 606, … (A134664).")
def test_three_passes(check):
    check.counts(Sort(S**3), [1, 2, 6, 24, 114, 606, 3494, 21426, 137901])


@claim("sorted-permutations", "The images of s are counted by 1, 1, 2, 5, 17, 68, … (A027361).")
def test_image(check):
    check.counts(Outputs(S), [1, 1, 2, 5, 17, 68, 326, 1780, 11033])


@claim(
    "sorted-and-sortable",
    "The images of s that s sorts are counted by 1, 1, 2, 4, 10, 25, … (A027432). With F their series from n = 0, "
    "y = tF satisfies y⁴ + (4t + 3)y³ + (6t² − 29t + 3)y² + (4t³ + 29t² − 7t + 1)y + t(t − 1)³ = 0.",
)
def test_sortable_image(check):
    check.same_set(Sorted(S), Outputs(S) & Av("231"), up_to=8)
    check.counts(Sorted(S), [1, 1, 2, 4, 10, 25, 69, 192, 562, 1663])
    in_y = [[0, -1, 3, -3, 1], [1, -7, 29, 4], [3, -29, 6], [3, 4], [1]]
    check.relation(Sorted(S), Equation([[0] * j + polynomial for j, polynomial in enumerate(in_y)]), 10)


@claim(
    "uniquely-sorted",
    "The permutations of length 2k − 1 with exactly one preimage under s are counted by Lassalle's numbers "
    "1, 1, 5, 56, 1092, … (A180874).",
)
def test_one_preimage(check):
    lassalle = {1: 1, 2: 1, 3: 5, 4: 56, 5: 1092}
    last = min(5, (check.bound(Permutations) + 1) // 2)
    check.same_terms(lambda k: fertility_distribution(S, 2 * k - 1)[1], lassalle.get, variable="k", up_to=last)


@claim("fertility-numbers", "The least number that is 3 modulo 4 and is the fertility of a permutation under s is 27.")
def test_fertility_numbers(check):
    def smaller(n):
        return {number for number in fertilities(S, n).values() if number % 4 == 3 and number < 27}

    check.same_terms(smaller, lambda n: set(), like=Permutations, up_to=9, what="the set of smaller ones")
    check.example("the fertility of 2143567", fertility(S, "2143567"), 27)
