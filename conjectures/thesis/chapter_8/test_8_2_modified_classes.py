"""Section 8.2.2: when Sort(σ) is a class of modified ascent sequences."""

from pam import SIGMA, Av, Cayley, Machine, Modified, Sort, Word, claim, contains, correction, erratum
from pam.logic import INPUT, adjacent, every, first, iff, implies, minimum, no, some
from pam.theory.formulas import FOUR_OR_LONGER, STARTS_WITH_1, tail_stays

SORTABLE, OUTPUT = Sort(SIGMA, on=Modified), Machine(SIGMA).run()
STARTS_122 = (SIGMA[0] < SIGMA[1]) & (SIGMA[1] == SIGMA[2])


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


def check_containing_123(check):
    check.lemma(Modified, STARTS_WITH_1)
    check.lemma(Modified, implies(OUTPUT.sorts, no(OUTPUT.apart, 2)), given=SIGMA.contains("123"))
    check.same_set(SORTABLE, avoiding("132"), given=SIGMA.contains("123"))


@claim("theorem-8.30", "On modified ascent sequences, if σ contains 123, then Sort(σ) = Av(132).", proved=True)
def test_containing_123(check):
    check_containing_123(check)


def check_starting_122(check):
    given, longer = SIGMA.avoids("123") & STARTS_122, SIGMA.reverse().append(above=max)
    check.lemma(Modified, STARTS_WITH_1)
    check.lemma(Modified, (SIGMA[0] == min) & (SIGMA[1] == max), given=given)
    check.lemma(Modified, some(lambda x: first(x) & minimum(x) & OUTPUT.last(x)), given=given)
    check.subset(SORTABLE, avoiding("132"), given=given)
    check.subset(SORTABLE, avoiding(longer), given=given)
    check.subset(avoiding("132", longer), SORTABLE, given=given)


@claim(
    "theorem-8.31",
    "On modified ascent sequences, if σ avoids 123 and starts with an occurrence of 122, then Sort(σ) = Av(132, R(σ) "
    "⊕ 1).",
    proved=True,
)
def test_starting_122(check):
    check_starting_122(check)


@claim(
    "lemma-8.32",
    "Let x be a modified ascent sequence that avoids 123. If x ends in 1, then R(x) is a modified ascent sequence; if "
    "not, 1R(x) is one.",
    note="For the proof, R(x) and 1R(x) are recognized by their ascent tops, as in Lemma 8.23.",
    proved=True,
)
def test_reverse(check):
    with check.as_printed():
        check.for_all(avoiding("123"), lambda x: Word("1" * (x[-1] > 1)) + x.reverse() in Modified)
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


IF_TIED = SIGMA.reverse().append(above=max).insert(-2, above=max)
IF_RISING = SIGMA.hat().reverse().insert(-2, above=max)
#: The proof's α, which is sortable and contains 1312.
ALPHA = {
    FOUR_OR_LONGER & (SIGMA[0] == SIGMA[1]) & (SIGMA[-1] == SIGMA[0]): IF_TIED,
    FOUR_OR_LONGER & (SIGMA[0] == SIGMA[1]) & (SIGMA[-1] > SIGMA[0]): IF_TIED.insert(0, equal=min),
    FOUR_OR_LONGER & (SIGMA[0] < SIGMA[1]) & (SIGMA[-1] == SIGMA[0]): IF_RISING,
    FOUR_OR_LONGER & (SIGMA[0] < SIGMA[1]) & (SIGMA[-1] > SIGMA[0]): IF_RISING.insert(0, equal=min),
}


def check_no_class(check, given):
    given &= SIGMA.avoids("123") & ~STARTS_122
    check.lemma(Cayley, (SIGMA[0] == min) & SIGMA.avoids("212"), given=SIGMA.is_in(Modified) & SIGMA.avoids("123"))
    for case, alpha in ALPHA.items():
        check.lemma(Cayley, tail_stays(alpha), given=case)
    check.not_class(SORTABLE, ALPHA, "1312", given=given)


def witness_and_output(sigma):
    """α for one σ, and the output that the proof states."""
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
    proved=True,
)
def test_no_class(check):
    def construction_works(sigma):
        alpha, output = witness_and_output(sigma)
        shows_it = alpha in sortable(sigma) and contains(alpha, "1312") and "1312" not in sortable(sigma)
        return shows_it and Machine(sigma).stack(alpha) == output

    patterns = avoiding("123").where(lambda sigma: not starts_122(sigma))
    check_no_class(check, FOUR_OR_LONGER)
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
    check_no_class(check, ~SIGMA.is_in(INPUT.spells("11, 12")))


@correction(
    "corollary-8.34",
    "Sort(σ) is a class iff σ is 11, 12 or 121, contains 123, or starts with an occurrence of 122. The two "
    "descriptions stand.",
    proved=True,
)
def test_characterization_corrected(check):
    check_no_class(check, ~SIGMA.is_in(INPUT.spells("11, 12, 121")))
    # Each class is the set that one of Theorems 8.26 to 8.31 names.
    check.same_set(sortable("12"), avoiding("213"))
    check_avoids_213(check, "121")
    check_containing_123(check)
    check_starting_122(check)
    check_pattern_11(check)
