"""Section 8.2.1: the σ-machine on ascent sequences, which start at 1."""

from pam import RGF, SIGMA, Ascent, Av, Cayley, Machine, Sort, Word, claim, contains
from pam.algebra.sequences import OEIS
from pam.logic import INPUT, before, every, iff, implies, minimum, no, rising, some
from pam.theory.formulas import FOUR_OR_LONGER, STARTS_WITH_1, tail_stays

SORTABLE, OUTPUT = Sort(SIGMA, on=Ascent), Machine(SIGMA).run()


def sortable(sigma):
    # An ascent sequence may skip a value; as a pattern it is its standardization.
    return Sort(Word(sigma).standardize(), on=Ascent)


def avoiding(*patterns):
    return Av(*patterns, on=Ascent)


@claim(
    "lemma-8.15",
    "For a Cayley permutation y, all ascent sequences that avoid y are restricted growth functions iff y is a pattern "
    "of 12123.",
)
def test_growth_functions(check):
    for y in check.patterns(Cayley, start=1, further=1, name="y"):
        if contains("12123", y):
            check.subset(avoiding(y), RGF)
        else:
            check.exists("one that is no RGF", avoiding(y), lambda x: x not in RGF)


@claim(
    "lemma-8.16",
    "An ascent sequence that avoids 123 has no letter above 2.",
    note="Proved as having at most two values. That is the same, since an ascent sequence starts with 1, and its "
    "first other letter is 2.",
    proved=True,
    argued="from two values to a maximum of 2",
)
def test_avoiding_123(check):
    with check.as_printed():
        check.for_all(avoiding("123"), lambda x: max(x) <= 2)
    check.for_all(avoiding("123"), no(rising, 3))


ELEVEN = Machine("11").run()


def leaves_early(b, c):
    return ~minimum(b) & (b < c) & ELEVEN.apart(b, c)


def covers_larger(b, c):
    return (b < c) & ELEVEN.under(c, b)


def check_11_needs_avoidance(check):
    check.lemma(Ascent, every(lambda x: minimum(x) | some(lambda one: minimum(one) & ELEVEN.under(one, x))))
    check.lemma(Ascent, iff(ELEVEN.sorts, no(leaves_early) & no(covers_larger)))
    check.subset(sortable("11"), avoiding("1213", "1223"))


def check_11_sorts_avoiders(check):
    def skips(x):
        return some(lambda y: (y < x) & no(lambda z: before(z, x) & (z == y)))

    avoiders = avoiding("1213", "1223")
    check.lemma(avoiders, every(lambda x: implies(skips(x), some(lambda z: before(z, x) & skips(z)))))
    check.lemma(avoiders, no(skips))
    check.lemma(avoiders, every(lambda b, c: implies(leaves_early(b, c), some(lambda d: covers_larger(b, d)))))
    check.lemma(avoiders, no(leaves_early))
    check.subset(avoiders, sortable("11"))


THEOREM_8_17 = claim(
    "theorem-8.17",
    "On ascent sequences, Sort(11) = Av(1213, 1223), although on Cayley permutations it is not a class.",
    proved=True,
)


@THEOREM_8_17
def test_pattern_11_needs_avoidance(check):
    check_11_needs_avoidance(check)
    check.not_class(Sort("11", on=Cayley))


@THEOREM_8_17
def test_pattern_11_sorts_avoiders(check):
    check_11_sorts_avoiders(check)


@claim(
    "section-8.2-growth-functions",
    "The ascent sequences that avoid 1213 and 1223 are RGF(1213, 1223), counted by A005183; and those that avoid 213 "
    "are those that avoid 1213.",
)
def test_consequences(check):
    check.same_set(avoiding("1213", "1223"), Av("1213", "1223", on=RGF))
    check.counts(avoiding("1213", "1223"), lambda n: OEIS["A005183"](n - 1))
    check.same_set(avoiding("213"), avoiding("1213"))


@claim("theorem-8.18", "On ascent sequences, Sort(12) = Av(213).", proved=True)
def test_pattern_12(check):
    check.same_set(sortable("12"), avoiding("213"))


@claim("theorem-8.19", "On ascent sequences, Sort(121) = Av(213).", proved=True)
def test_pattern_121(check):
    check.same_set(sortable("121"), avoiding("213"))


@claim(
    "section-8.2-same-set-different-moves",
    "Sort(12) = Sort(121) on ascent sequences, though on 12132 the two stacks output 23211 and 22311; on Cayley "
    "permutations Sort(121) is not a class.",
)
def test_12_against_121(check):
    check.same_set(sortable("12"), sortable("121"))
    check.table({"12": "23211", "121": "22311"}, lambda sigma: Machine(sigma).stack("12132"))
    check.not_class(Sort("121", on=Cayley))


def check_containing_123(check):
    check.lemma(Ascent, STARTS_WITH_1)
    check.lemma(Ascent, implies(OUTPUT.sorts, no(OUTPUT.apart, 2)), given=SIGMA.contains("123"))
    check.same_set(SORTABLE, avoiding("132"), given=SIGMA.contains("123"))


@claim(
    "theorem-8.20",
    "On ascent sequences, if σ contains 123, then Sort(σ) = Av(132).",
    note="An ascent sequence σ that skips a value, such as 12124, is taken as the pattern to which it is order "
    "isomorphic.",
    proved=True,
)
def test_containing_123(check):
    check_containing_123(check)


ENDING_312 = SIGMA.reverse().append(equal=max).insert(-2, above=max)
#: The proof's α, which is sortable and contains 1232.
ALPHA = {
    FOUR_OR_LONGER & SIGMA.avoids("12"): SIGMA.reverse().insert(-1, above=max).append(equal=max).insert(-2, above=max),
    FOUR_OR_LONGER & SIGMA.contains("12") & (SIGMA[-1] == SIGMA[0]): ENDING_312,
    FOUR_OR_LONGER & (SIGMA[-1] > SIGMA[0]): ENDING_312.insert(0, equal=min),
}


def check_no_class(check, given):
    for case, alpha in ALPHA.items():
        check.lemma(Cayley, tail_stays(alpha), given=case)
    check.not_class(SORTABLE, ALPHA, "1232", given=SIGMA.avoids("123") & given)


def witness(sigma):
    if max(sigma) == 1:
        return sigma[1:] + "2312"
    return Word("1" * (sigma[-1] == 2)) + sigma[:0:-1] + "3" + sigma[:1] + "2"


def stated_output(sigma, third):
    if max(sigma) == 1:
        return "3212" + sigma[1:]
    return "3" + sigma[1:2] + third + sigma[:1] + sigma[2:] + "1" * (sigma[-1] == 2)


@claim(
    "theorem-8.21",
    "On ascent sequences, if |σ| ≥ 4 and σ avoids 123, then Sort(σ) is not a class.",
    note="The proof's witness α is checked too: it is a sortable ascent sequence that contains the unsortable 1232. "
    "With k = |σ|, it is 1ᵏ⁻¹2312 if σ = 1ᵏ, and otherwise σₖ…σ₂3σ₁2, with a 1 in front if σₖ = 2.",
    proved=True,
)
def test_avoiding_123_is_no_class(check):
    def construction_works(sigma):
        alpha = witness(sigma)
        return alpha in sortable(sigma) and contains(alpha, "1232") and "1232" not in sortable(sigma)

    check_no_class(check, FOUR_OR_LONGER)
    with check.aside():
        check.for_all_patterns(avoiding("123"), construction_works, start=4)
        check.for_all_patterns(
            avoiding("123"), lambda s: Machine(s).stack(witness(s)) == stated_output(s, "2"), start=4
        )
    remark = "For σ ≠ 1ᵏ the proof gives the stack's output on α as 3σ₂1σ₁…, and it is 3σ₂2σ₁…."
    sigma, case = Word("1112"), "the output of the 1112-stack on 1211312"
    with check.refuted(remark, case=case):
        check.example(case, Machine(sigma).stack(witness(sigma)), stated_output(sigma, "1"))


COROLLARY_8_22 = claim(
    "corollary-8.22",
    "On ascent sequences, Sort(σ) is a class iff σ is 11, 12 or 121 or contains 123; in the last case it is Av(132).",
    note="An ascent sequence σ that skips a value, such as 12124, is taken as the pattern to which it is order "
    "isomorphic. Each class is checked to be the set that Theorems 8.17 to 8.20 name.",
    proved=True,
)


@COROLLARY_8_22
def test_characterization(check):
    check.same_set(sortable("12"), avoiding("213"))
    check.same_set(sortable("121"), avoiding("213"))
    check_no_class(check, ~SIGMA.is_in(INPUT.spells("11, 12, 121")))
    check_containing_123(check)


@COROLLARY_8_22
def test_11_is_within_a_class(check):
    check_11_needs_avoidance(check)


@COROLLARY_8_22
def test_11_fills_that_class(check):
    check_11_sorts_avoiders(check)


@claim(
    "table-8.2",
    "On ascent sequences, Sort(111) has 112312, Sort(112) has 121312 and Sort(122) has 122312. Each of these words "
    "contains 1232, which is in none of the three sets.",
)
def test_table(check):
    rows = {"111": "112312", "112": "121312", "122": "122312"}
    for sigma in check.each("sigma", rows):
        check.not_class(sortable(sigma), rows[sigma], "1232")
