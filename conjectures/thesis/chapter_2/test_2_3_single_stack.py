"""Section 2.3: what the σ-stack sorts by itself. k is the length of σ."""

from pam import Av, Machine, Permutations, Sort, claim, correction, erratum
from pam.combinatorics import decreasing, direct_sum, increasing
from pam.logic import before, no, some


def sorted_by_one_stack(sigma):
    # The second stack leaves an increasing output as it is, so all of these are sortable.
    return Sort(sigma).where(Machine(sigma).run().avoids("21"), "an increasing first output")


def starts_with_largest(m):
    """The first m entries are n, n − 1, …: each exceeds all that follow it."""

    def is_early(x):
        return no(lambda *earlier: before(*earlier, x), m)

    return no(lambda x, y: is_early(x) & before(x, y) & (x < y))


@claim(
    "lemma-2.4",
    "If |σ| = k and the σ-stack outputs 12…n on π, where n ≥ k − 2, then π starts with n(n−1)…(n−k+3).",
    proved=True,
)
def test_first_entries(check):
    for sigma in check.patterns(Permutations):
        m = len(sigma) - 2
        check.for_all(sorted_by_one_stack(sigma), starts_with_largest(m), start=max(m, 1))


def stated_form(sigma, is_corrected):
    """The permutations that Theorem 2.5 names for σ. The correction cuts those of part 2 short below length t."""
    k, t = len(sigma), len(sigma) - 2
    if sigma == increasing(k):
        return Av("12", decreasing(k))
    if sigma == direct_sum("21", increasing(t)):
        # Decreasing ⊖ α avoids 231 iff α does.
        form = starts_with_largest(t)
        return Av("231").where(form if is_corrected else form & some(before, t), "the stated form")
    return Av("12")


@claim(
    "theorem-2.5",
    "The σ-stack outputs 12…n on π iff: (1) for σ = 12…k, π is decreasing and n < k; (2) for σ = 21 ⊕ 12…t, "
    "π = t…21 ⊖ α with α in Av(231); (3) for any other σ, π is decreasing.",
)
@erratum(
    "range",
    "Part 2 prints no bound on n, but t…21 ⊖ α needs n ≥ t, which is also the hypothesis of Lemma 2.4, on which it "
    "rests.",
    sigma="2134",
    word="1",
)
def test_single_stack(check):
    for sigma in check.patterns(Permutations):
        check.same_set(sorted_by_one_stack(sigma), stated_form(sigma, is_corrected=False))


@correction(
    "theorem-2.5",
    "Parts 1 and 3 stand, and so does part 2 for n ≥ t. For n < t that stack sorts just the decreasing permutation.",
    proved=True,
)
def test_single_stack_corrected(check):
    for sigma in check.patterns(Permutations):
        check.same_set(sorted_by_one_stack(sigma), stated_form(sigma, is_corrected=True))
