"""Section 8.2.2: when Sort(σ) is a class of modified ascent sequences."""

from pam import Av, Machine, Modified, Sort, Word, claim, contains, correction, erratum
from pam.combinatorics import direct_sum
from pam.logic import INPUT, adjacent, every, first, iff, implies, minimum, no, some
from pam.theory.formulas import STARTS_WITH_1


def sortable(sigma):
    return Sort(sigma, on=Modified)


def avoiding(*patterns):
    return Av(*patterns, on=Modified)


def starts_122(sigma):
    return sigma[:3].standardize() == Word("122")


def check_pattern_11(check):
    run, avoiders = Machine("11").run(), avoiding("1213", "1223")

    def leaves_early(b, c):
        return ~minimum(b) & (b < c) & run.apart(b, c)

    def covers_larger(b, c):
        return (b < c) & run.under(c, b)

    check.lemma(Modified, every(lambda x: minimum(x) | some(lambda one: minimum(one) & run.under(one, x))))
    check.lemma(Modified, iff(run.sorts, no(leaves_early) & no(covers_larger)))
    check.lemma(avoiders, every(lambda b, c: implies(leaves_early(b, c), some(lambda d: covers_larger(b, d)))))
    check.same_set(sortable("11"), avoiders)


@claim("theorem-8.26", "On modified ascent sequences, Sort(11) = Av(1213, 1223).", proved=True)
def test_pattern_11(check):
    check_pattern_11(check)


@claim("theorem-8.28", "On modified ascent sequences, Sort(12) = Av(213).", proved=True)
def test_pattern_12(check):
    check.same_set(sortable("12"), avoiding("213"))


def check_avoids_213(check, sigma):
    check.lemma(Modified, STARTS_WITH_1)
    check.same_set(sortable(sigma), avoiding("213"))


@claim("theorem-8.29", "On modified ascent sequences, Sort(121) = Av(213).", proved=True)
def test_pattern_121(check):
    check_avoids_213(check, "121")


def check_containing_123(check, sigma):
    run = sortable(sigma).machine.run()
    check.lemma(Modified, STARTS_WITH_1)
    check.lemma(Modified, implies(run.sorts, no(run.apart, 2)))
    check.same_set(sortable(sigma), avoiding("132"))


@claim("theorem-8.30", "On modified ascent sequences, if σ contains 123, then Sort(σ) = Av(132).", proved=True)
def test_containing_123(check):
    for sigma in check.patterns(Modified - avoiding("123"), start=3):
        check_containing_123(check, sigma)


def check_starting_122(check, sigma):
    run, longer = Machine(sigma).run(), direct_sum(sigma.reverse(), "1")
    check.lemma(Modified, some(lambda x: first(x) & minimum(x) & run.last(x)))
    check.subset(sortable(sigma), avoiding("132"))
    check.subset(sortable(sigma), avoiding(longer))
    check.subset(avoiding("132", longer), sortable(sigma))


@claim(
    "theorem-8.31",
    "On modified ascent sequences, if σ avoids 123 and starts with an occurrence of 122, then Sort(σ) = Av(132, R(σ) "
    "⊕ 1).",
    proved=True,
)
def test_starting_122(check):
    for sigma in check.patterns(avoiding("123").where(starts_122), start=3):
        check_starting_122(check, sigma)


@claim(
    "lemma-8.32",
    "Let x be a modified ascent sequence that avoids 123. If x ends in 1, then R(x) is a modified ascent sequence; if "
    "not, 1R(x) is one.",
    note="R(x) and 1R(x) are recognized by their ascent tops, as in Lemma 8.23.",
    proved=True,
)
def test_reverse(check):
    reverse = INPUT.reverse()

    def is_ascent_top(y):
        """In R(x), with a 1 in front unless it starts with one."""
        return some(lambda x: reverse.adjacent(x, y) & (x < y)) | (reverse.first(y) & ~minimum(y))

    check.for_all(avoiding("123"), every(lambda y: iff(is_ascent_top(y), ~reverse.repeat(y) & ~minimum(y))))
    # The proof's normal form, with each run of equal letters written once: 1 m 1 (m − 1) … 1 2, and perhaps a last 1.
    starts_with_1 = every(lambda x: implies(first(x), minimum(x)))
    ones_between = every(lambda x, y: implies(adjacent(x, y) & (x != y), minimum(x) | minimum(y)))
    others_fall = INPUT.among(lambda x: ~minimum(x)).avoids("12") & INPUT.avoids("212")
    check.for_all(avoiding("123"), starts_with_1 & ones_between & others_fall)


def witness_and_output(sigma):
    """The proof's α, and the output that it states."""
    m, one = max(sigma), Word("1" * (sigma[-1] > 1))
    if sigma[1] == 1:
        alpha, output = ([*sigma[:0:-1], m + 2, sigma[0], m + 1], [m + 2, sigma[1], m + 1, sigma[0], *sigma[2:]])
    else:
        alpha, output = [*sigma[:1:-1], m + 1, sigma[0], sigma[1]], [m + 1, sigma[1], sigma[0], *sigma[2:]]
    return one + alpha, output + one


@claim(
    "theorem-8.33",
    "On modified ascent sequences, if |σ| ≥ 4, σ avoids 123 and σ does not start with an occurrence of 122, then "
    "Sort(σ) is not a class.",
    note="The proof's witness is checked too: it is a sortable modified ascent sequence that contains the unsortable "
    "1312. With k = |σ| and m = max(σ), it is σₖ…σ₂(m+2)σ₁(m+1) if σ₂ = 1, and σₖ…σ₃(m+1)σ₁σ₂ if not; in both cases "
    "with a 1 in front if σₖ > 1.",
    slip="In the proof, the witness is announced as β and then called α, and the third case twice has α for σ. The "
    "first case once calls the last entry m + 2 for m + 1, and the three entries that it names as a 123 include a "
    "descent.",
)
def test_no_class(check):
    def construction_works(sigma):
        alpha, output = witness_and_output(sigma)
        shows_it = alpha in sortable(sigma) and contains(alpha, "1312") and "1312" not in sortable(sigma)
        return shows_it and Machine(sigma).stack(alpha) == output

    patterns = avoiding("123").where(lambda sigma: not starts_122(sigma))
    for sigma in check.patterns(patterns, start=4):
        check.not_class(sortable(sigma))
    with check.aside():
        check.for_all_patterns(patterns, construction_works, start=4)


@claim(
    "table-8.3",
    "On modified ascent sequences, Sort(111) has 11312 and Sort(112) has 121413. Both words contain 1312, which is in "
    "neither set.",
)
def test_table(check):
    rows = {"111": "11312", "112": "121413"}
    for sigma in check.each("sigma", rows):
        check.not_class(sortable(sigma), rows[sigma], "1312")


def check_characterization(check, exceptions):
    """Each class is checked to be the set that Theorems 8.26 to 8.31 name."""
    for sigma in check.patterns(Modified):
        if contains(sigma, "123"):
            check_containing_123(check, sigma)
        elif starts_122(sigma):
            check_starting_122(check, sigma)
        elif str(sigma) not in exceptions:
            check.not_class(sortable(sigma))
        elif sigma == Word("11"):
            check_pattern_11(check)
        else:
            check_avoids_213(check, sigma)


@claim(
    "corollary-8.34",
    "On modified ascent sequences, Sort(σ) is a class iff σ is 11 or 12, contains 123, or starts with an occurrence "
    "of 122. If σ contains 123, it is Av(132); if σ avoids 123 and starts with an occurrence of 122, it is Av(132, "
    "R(σ) ⊕ 1).",
)
@erratum(
    "misprint",
    "As printed, Sort(121) would not be a class. It is Av(213) by Theorem 8.29, which the proof cites: 121 is missing "
    "from the exceptions.",
    sigma="121",
    case="Sort(121, on=Modified)",
)
def test_characterization(check):
    check_characterization(check, ["11", "12"])


@correction(
    "corollary-8.34",
    "Sort(σ) is a class iff σ is 11, 12 or 121, contains 123, or starts with an occurrence of 122. The two "
    "descriptions stand.",
    proved=True,
)
def test_characterization_corrected(check):
    check_characterization(check, ["11", "12", "121"])
