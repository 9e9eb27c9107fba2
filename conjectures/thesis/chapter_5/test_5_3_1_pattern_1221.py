"""Section 5.3.1: the restricted growth functions that avoid 1221, and the map ψ to Dyck paths."""

from pam import RGF, Av, claim
from pam.algebra.sequences import narayana, narayana_sum
from pam.combinatorics import Dyck
from pam.logic import INPUT, every, implies, last, repeat
from pam.theory.rgf_maps import repeats
from pam.theory.rgf_paths import active_sites, psi, psi_inverse

AVOIDERS = Av("1221", on=RGF)


@claim(
    "lemma-5.15",
    "A restricted growth function avoids 1221 iff, without the first copy of each letter, it is weakly increasing.",
    proved=True,
)
def test_characterization(check):
    check.equivalent(RGF, AVOIDERS, INPUT.among(repeat).avoids("21"))


@claim(
    "corollary-5.16",
    "Appending j to a word R in RGF(1221) gives a word in RGF(1221) iff t ≤ j ≤ max(R) + 1, where t is the largest "
    "letter that R repeats, or 1 if there is none.",
    note="The bounds 1 ≤ j ≤ max(R) + 1 are the definition of a restricted growth function, so the proof takes "
    "every such function Rj with R in RGF(1221), and tests the bound t ≤ j.",
    proved=True,
)
def test_active_sites(check):
    def stated(r):
        return list(range(max(repeats(r), default=1), max(r) + 2))

    with check.as_printed():
        check.same_value(AVOIDERS, lambda r: [j for j in range(1, len(r) + 3) if (*r, j) in AVOIDERS], stated)
    r = INPUT.among(lambda x: ~last(x))
    at_least_t = every(lambda x, j: implies(r.has(x) & repeat(x) & last(j), x <= j))
    check.equivalent(RGF, AVOIDERS, at_least_t, where=r.avoids("1221"), start=2, up_to=check.bound(RGF, "words") + 1)


@claim(
    "theorem-5.17",
    "ψ is a bijection from RGFₙ(1221) to the Dyck paths of semilength n, and the maximum of a word R is one more than "
    "the number of factors UU in ψ(R). So N(n, k) members of RGFₙ(1221) have the maximum k.",
    slip="The proof calls the bijection α, and prints M − t − i3 for the number M − t − i + 3 of active sites.",
)
def test_psi(check):
    maximum = (max, lambda path: 1 + path.factors("UU"))
    sites = (lambda r: len(active_sites(r)), lambda path: 1 + path.last_descent)
    check.bijection(psi, AVOIDERS, Dyck, inverse=psi_inverse, keeps=[maximum, sites])
    check.distribution(AVOIDERS, max, narayana)


@claim(
    "corollary-5.18",
    "For n ≥ 0, Σⱼ binom(n, j)N(j, k), over k ≤ j ≤ n, counts the members of RGFₙ₊₁(12332) with maximum k + 1.",
    note="The case k = 0 is included, with N(0, 0) = 1 and N(j, 0) = 0 for j ≥ 1. The bound in the verdict is on the "
    "length of the words, which is n + 1 here.",
)
def test_pattern_12332(check):
    check.distribution(Av("12332", on=RGF), lambda r: max(r) - 1, lambda length, k: narayana_sum(length - 1, k))
