"""Section 8.1: when Sort(σ) is a class of Cayley permutations. σ̂ swaps the first two letters, and R reverses."""

import pytest

from pam import SIGMA, Ascent, Av, Cayley, Machine, Modified, Permutations, Sort, Word, avoids, claim, contains
from pam.algebra.sequences import OEIS
from pam.combinatorics import hat
from pam.logic import INPUT, before, every, first, implies, minimum, no, not_after, some
from pam.theory.formulas import HAT_CONTAINS_231, THREE_OR_LONGER, tail_stays

REVERSE, OUTPUT, SORTABLE = SIGMA.reverse(), Machine(SIGMA).run(), Sort(SIGMA, on=Cayley)
HAT_AVOIDS_231 = Cayley.where(lambda sigma: avoids(hat(sigma), "231"))


@claim(
    "theorem-8.1",
    "A 21-stack sorts a word iff the word avoids 231.",
    note="Checked on Cayley permutations, since every word is order isomorphic to one. What the thesis draws from it, "
    "that a word is σ-sortable iff the σ-stack's output avoids 231, is checked beside it.",
    proved=True,
)
def test_words(check):
    check.equivalent(Cayley, Av("231", on=Cayley), Machine("21").run().avoids("21"))
    with check.aside():
        check.equivalent(Cayley, Machine("21").run(OUTPUT).avoids("21"), OUTPUT.avoids("231"), SORTABLE)


@claim(
    "remark-8.1",
    "Let σ and π both be Cayley permutations, ascent sequences or modified ascent sequences. If π avoids R(σ), the "
    "σ-stack outputs R(π); if not, its output contains σ̂.",
    note="An ascent sequence σ that skips a value, such as 12124, is taken as the pattern to which it is order "
    "isomorphic.",
    slip="The leftmost occurrence that the remark speaks of is one of R(σ), not of σ.",
    proved=True,
    finite=True,
)
@pytest.mark.parametrize("family", [Cayley, Ascent, Modified], ids=str)
def test_reverse_or_hat(check, family):
    untriggered = Av(REVERSE, on=family)
    check.for_all(untriggered, no(OUTPUT.apart, 2))
    check.for_all(family - untriggered, OUTPUT.contains(SIGMA.hat()))


def check_basis(check):
    check.has_basis(SORTABLE, "132", REVERSE, given=HAT_CONTAINS_231 & REVERSE.avoids("132"))
    check.has_basis(SORTABLE, "132", given=HAT_CONTAINS_231 & REVERSE.contains("132"))


@claim(
    "theorem-8.2",
    "On Cayley permutations, if σ̂ contains 231, then Sort(σ) = Av(132, R(σ)), with the basis {132, R(σ)} if R(σ) "
    "avoids 132 and {132} otherwise.",
    proved=True,
)
def test_sufficient_for_a_class(check):
    check.same_set(SORTABLE, Av("132", REVERSE, on=Cayley), given=HAT_CONTAINS_231)
    check_basis(check)


@claim("theorem-8.3", "On Cayley permutations, Sort(12) = Av(213).", proved=True, finite=True)
def test_pattern_12(check):
    check.same_set(Sort("12", on=Cayley), Av("213", on=Cayley))

    # The proof's decomposition: cut at the copies of 1, which all leave last. The blocks leave in turn, each as it
    # would alone; it is enough to compare the first block, and all that follows the first 1.
    def in_first_block(x):
        return no(lambda one: minimum(one) & not_after(one, x))

    def past_first_1(x):
        return some(lambda one: minimum(one) & before(one, x))

    run = Machine("12").run()
    check.lemma(Cayley, every(lambda x, one: implies(~minimum(x) & minimum(one), run.before(x, one))))
    check.lemma(Cayley, every(lambda x, y: implies(in_first_block(x) & past_first_1(y), run.before(x, y))))
    for in_part in (in_first_block, past_first_1):
        alone = Machine("12").run(INPUT.among(in_part))
        check.for_all(Cayley, every(lambda x, y: implies(alone.before(x, y), run.before(x, y))))


STRICT_MINIMUM_FIRST = SIGMA.is_in(no(lambda x, y: first(x) & before(x, y) & (y <= x)))
IS_GENERAL = THREE_OR_LONGER & ~SIGMA.is_in(INPUT.spells("231"))
#: The proof's β, which is sortable and contains 132.
BETA = {
    IS_GENERAL & STRICT_MINIMUM_FIRST: REVERSE.insert(-2, below=min),
    IS_GENERAL & ~STRICT_MINIMUM_FIRST: REVERSE.append(below=min).insert(-2, below=min),
}


def check_no_class(check, given):
    for case, beta in BETA.items():
        check.lemma(Cayley, tail_stays(beta), given=case)
    check.not_class(SORTABLE, BETA, "132", given=~HAT_CONTAINS_231 & given)


def starts_with_strict_minimum(sigma):
    return sigma[0] == 1 and sigma.count(1) == 1


def witness_and_output(sigma):
    """β for one σ, and the output that the proof states."""
    if starts_with_strict_minimum(sigma):
        s = sigma.shift(1)
        return Word([*s[:1:-1], 1, s[1], s[0]]), Word([s[1], s[0], 1, *s[2:]])
    s = sigma.shift(2)
    return Word([*s[:0:-1], 1, s[0], 2]), Word([1, s[1], 2, s[0], *s[2:]])


@claim(
    "theorem-8.4",
    "On Cayley permutations, if σ ≠ 12 and σ̂ avoids 231, then Sort(σ) is not a class.",
    note="The proof's witness β is checked too, for k = |σ| ≥ 3 and σ ≠ 231: it is sortable, and ends in an "
    "occurrence of the unsortable 132. If σ₁ is the strict minimum of σ, then β = σ′ₖ…σ′₃1σ′₂σ′₁ with σ′ᵢ = σᵢ + 1, "
    "and the stack outputs σ′₂σ′₁1σ′₃…σ′ₖ. If not, β = σ″ₖ…σ″₂1σ″₁2 with σ″ᵢ = σᵢ + 2, and it outputs "
    "1σ″₂2σ″₁σ″₃…σ″ₖ.",
    slip="In the proof's second case the occurrence of 132 is 1σ″₁2, not 1σ″₂2.",
    proved=True,
)
def test_necessary_for_a_class(check):
    def construction_works(sigma):
        machine, (beta, output) = Machine(sigma), witness_and_output(sigma)
        shows_it = machine.sorts(beta) and contains(beta[-3:], "132") and not machine.sorts("132")
        return beta in Cayley and machine.stack(beta) == output and shows_it

    check_no_class(check, ~SIGMA.is_in(INPUT.spells("12")))
    with check.aside():
        check.for_all_patterns(HAT_AVOIDS_231.where(lambda sigma: sigma != Word("231")), construction_works, start=3)


@claim(
    "table-8.1",
    "On Cayley permutations, Sort(11) has 3132 but not its pattern 132; Sort(21) has 35241 but not 3241; and "
    "Sort(231) has 361425 but not 1324.",
)
def test_table(check):
    rows = {"11": "3132 132", "21": "35241 3241", "231": "361425 1324"}
    for sigma in check.each("sigma", rows):
        check.not_class(Sort(sigma, on=Cayley), *rows[sigma].split())


@claim(
    "figure-8.1",
    "Let σ have length k ≥ 3 and start with its strict minimum, let σ̂ avoid 231, and let σ′ᵢ = σᵢ + 1. On "
    "σ′ₖ…σ′₃1σ′₂σ′₁ the σ-stack pushes every entry up to σ′₂, pops σ′₂ alone, and then pushes σ′₁.",
)
def test_figure(check):
    def runs_as_drawn(sigma):
        run, s = Machine(sigma).trace(witness_and_output(sigma)[0]), sigma.shift(1)
        below = (1, *s[2:])
        return run.pushes()[-3:] == [below, (s[1], *below), (s[0], *below)] and run.first_output[0] == s[1]

    check.for_all_patterns(HAT_AVOIDS_231.where(starts_with_strict_minimum), runs_as_drawn, start=3)


@claim(
    "corollary-8.5",
    "On Cayley permutations and for |σ| ≥ 3, Sort(σ) is not a class iff σ̂ avoids 231. When it is a class, its basis "
    "is {132, R(σ)} if R(σ) avoids 132, and {132} otherwise.",
    note="σ is a Cayley permutation too.",
    proved=True,
)
def test_characterization(check):
    check_no_class(check, THREE_OR_LONGER)
    check_basis(check)


@claim(
    "section-8.1-avoiding-length-three",
    "For each permutation p of length 3, the Cayley permutations that avoid p are counted by A226316.",
)
def test_avoiding_length_three(check):
    for p in check.each("p", Permutations.of_length(3)):
        check.counts(Av(p, on=Cayley), OEIS["A226316"])
