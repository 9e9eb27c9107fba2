"""Open Problem 3.1: the shape of the σ-sortable permutations. σ̂ is σ with its first two letters swapped."""

from pam import Machine, Permutations, Sort, avoids, claim
from pam.combinatorics import hat
from pam.discovery.classes import escapes


@claim(
    "open-problem-3.1",
    "Find geometric properties of Sort(σ) when it is not a class. Tested: for |σ| ≥ 3, the first stack outputs π₁ "
    "last, so on a sortable π it outputs the entries above π₁ in decreasing order.",
    known="Only Theorem 3.16: Sort(σ) avoids ξ unless σ = 12 ⊖ β.",
)
def test_entries_above_the_first(check):
    for sigma in check.patterns(Permutations.where(lambda sigma: avoids(hat(sigma), "231")), start=3):
        stack = Machine(sigma).stack
        check.same_value(
            Sort(sigma), lambda p: [x for x in stack(p) if x >= p[0]], lambda p: [*range(len(p), p[0] - 1, -1)]
        )
    shortest = {sigma: next(escapes(Sort(sigma), 6)) for sigma in ["123", "132", "213", "231", "312"]}
    witnesses = "; ".join(f"{member} ≥ {pattern} for {sigma}" for sigma, (member, pattern) in shortest.items())
    check.note(f"The shortest sortable permutations with an unsortable pattern: {witnesses}.")
