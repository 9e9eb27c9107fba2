"""Open Problem 3.3: two patterns are in one Wilf class if their machines sort equally many permutations."""

from pam import Permutations, Sort, claim
from pam.discovery.wilf import sweep, wilf_groups


@claim(
    "open-problem-3.3",
    "Compute the number wₖ of Wilf classes of the sets Sort(σ) with |σ| = k. Tested: the counts give w₂ = 2 and w₃ = "
    "6.",
    known="The numbers for the classes alone (Section 3.5), and counts to n = 10 or 11 for k ≤ 5.",
)
def test_lower_bounds(check):
    n = check.bound(Permutations) + 1
    groups = {k: len(wilf_groups(sweep(k, n))) for k in range(2, check.bound(Permutations, "sigma") + 1)}
    # Once every pattern is alone in its group, more terms can change nothing.
    check.table({2: 2, 3: 6}, groups.get)
    check.note(
        f"Lower bounds from the counts up to n = {n}: " + ", ".join(f"w({k}) ≥ {groups[k]}" for k in groups) + "."
    )
    check.note("The groups for k = 5 at n = 20, and for k = 6 at n = 16, are in sequences/, beside this page.")


@claim(
    "sort-3412-and-3421", "Sort(3412) and Sort(3421) have the same counts.", known="Eleven equal terms in Appendix C."
)
def test_3412_and_3421(check):
    check.counts(Sort("3412"), Sort("3421"), up_to=40)
