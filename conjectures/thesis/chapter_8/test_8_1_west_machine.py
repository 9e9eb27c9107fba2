"""Section 8.1: the 21-machine on Cayley permutations, and the mesh pattern ζ."""

from pam import Av, Cayley, Machine, Permutations, Sort, claim
from pam.combinatorics import Barred, Mesh
from pam.logic import before, every, implies
from pam.theory.named_patterns import ZETA

WEST = Sort("21", on=Cayley)
BARRED = Barred("35241", bars=[2])
TIED = Barred("34241", bars=[2])


@claim("section-8.1-west", "On permutations, Sort(21) = Av(2341, 35̄241).", proved=True)
def test_recalled_theorem(check):
    check.same_set(Sort("21"), Av("2341", BARRED))


@claim(
    "figure-8.2",
    "On permutations, avoiding 35̄241 is avoiding the mesh pattern (3241, {(1,4)}). A Cayley permutation avoids ζ iff "
    "each of its occurrences of 3241 extends to a 35241 or a 34241 by an entry between the first two.",
)
def test_figure(check):
    check.equivalent(Permutations, Av(Mesh("3241", [(1, 4)])), lambda p: not any(BARRED.occurrences(p)))

    def has_zeta(w):
        return any(at in set(TIED.occurrences(w)) for at in BARRED.occurrences(w))

    check.equivalent(Cayley, Av(ZETA, on=Cayley), lambda w: not has_zeta(w))


@claim(
    "lemma-8.6", "If πᵢ < πⱼ and i < j in a Cayley permutation, then the 21-stack outputs πᵢ before πⱼ.", proved=True
)
def test_non_inversions_stay(check):
    run = Machine("21").run()
    check.for_all(Cayley, every(lambda x, y: implies(before(x, y) & (x < y), run.before(x, y))))


@claim("theorem-8.7", "On Cayley permutations, Sort(21) = Av(2341, ζ).", proved=True)
def test_characterization(check):
    check.same_set(WEST, Av("2341", ZETA, on=Cayley))


@claim(
    "section-8.1-not-a-class", "On Cayley permutations Sort(21) is not a class: it has 34241 but not its pattern 3241."
)
def test_not_a_class(check):
    check.not_class(WEST, "34241", "3241")


@claim(
    "section-8.1-first-terms",
    "The 21-sortable Cayley permutations number 1, 3, 13, 73, 483, 3547, 27939, 231395, as Open Problem 8.1 lists.",
)
def test_first_terms(check):
    check.counts(WEST, [1, 3, 13, 73, 483, 3547, 27939, 231395])


@claim(
    "section-8.1-which-machine",
    "West's theorem has an analogue on Cayley permutations that uses ζ: they are 21-sortable iff they avoid 2341 and "
    "ζ.",
    slip="The text that announces this, the title of Figure 8.2 in the list of figures, and one sentence in the proof "
    "of Theorem 8.7 have 12 for 21. The paragraph and the theorem are about the 21-machine, and no formula is stated "
    "for the other.",
    proved=True,
)
def test_which_machine(check):
    check.same_set(WEST, Av("2341", ZETA, on=Cayley))
