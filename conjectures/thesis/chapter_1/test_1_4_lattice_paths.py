"""Section 1.4: Dyck, Motzkin and Schröder paths, as words in the steps U, D and H."""

from itertools import product

from pam import Av, Word, claim
from pam.algebra.sequences import OEIS, catalan
from pam.combinatorics import Dyck, Listed, Motzkin, Path, Schroeder, dyck_from_213_avoider, dyck_to_213_avoider


@claim(
    "section-1.4-dyck-words",
    "The Dyck paths are the words with as many U as D and no prefix with more D than U; the mirror image of one is "
    "its reversed word with U and D exchanged; a non-empty one has one more peak than valleys.",
)
def test_dyck_words(check):
    def balanced(n):
        words = map("".join, product("UD", repeat=2 * n))
        return (w for w in words if w.count("U") == n and all(2 * w.count("D", 0, i) <= i for i in range(2 * n)))

    check.same_set(Dyck, Listed("balanced words", balanced, Dyck))
    check.same_value(Dyck, lambda path: [0, *path.reverse().heights], lambda path: [0, *path.heights][::-1])
    check.for_all(Dyck, lambda path: path.factors("UD") == 1 + path.factors("DU"))


@claim(
    "section-1.4-path-counts",
    "Dyck, Motzkin and Schröder paths are counted by the Catalan, Motzkin and large Schröder numbers.",
)
def test_path_counts(check):
    check.counts(Dyck, catalan, start=0)
    check.counts(Motzkin, OEIS["A001006"], start=0)
    check.counts(Schroeder, OEIS["A006318"], start=0)


@claim(
    "remark-1.1",
    "A non-empty Dyck path is U Q₁ D Q₂ for exactly one pair of Dyck paths, and that D is its first return.",
)
def test_first_return(check):
    def cuts(path):
        return [i for i, step in enumerate(path) if step == "D" and path[1:i] in Dyck and path[i + 1 :] in Dyck]

    check.same_value(Dyck, cuts, lambda path: [path.heights.index(0)])


@claim(
    "example-1.3",
    "Numbering the D steps 1, 2, … from the right, giving each U the number of its matching D, and reading the U "
    "steps from the left is a bijection from Dyck paths to Av(213). It sends UUDUUDDDUD to 25341.",
)
def test_dyck_paths_and_213_avoiders(check):
    check.bijection(dyck_to_213_avoider, Dyck, Av("213"), inverse=dyck_from_213_avoider)
    check.example("the image of UUDUUDDDUD", dyck_to_213_avoider("UUDUUDDDUD"), "25341")


@claim(
    "figure-1.3",
    "UUDUUDDDUD has semilength 5 and 3 peaks, its steps are matched as drawn, and its U steps carry the labels 2, 5, "
    "3, 4, 1.",
)
def test_figure(check):
    path = Path("UUDUUDDDUD")
    check.example("semilength and peaks", (path.count("U"), path.factors("UD")), (5, 3))
    check.example("the matching", path.matching(), {0: 7, 1: 2, 3: 6, 4: 5, 8: 9})
    check.example("the labels", dyck_to_213_avoider(path), Word("25341"))
