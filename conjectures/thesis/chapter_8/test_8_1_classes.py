"""Section 8.1: when Sort(σ) is a class of Cayley permutations. σ̂ swaps the first two letters, and R reverses."""

import pytest

from pam import Ascent, Av, Cayley, Machine, Modified, Permutations, Sort, Word, avoids, claim, contains
from pam.algebra.sequences import OEIS
from pam.combinatorics import hat
from pam.logic import (
    INPUT,
    before,
    every,
    implies,
    minimum,
    no,
    not_after,
    some,
)

HAT_CONTAINS_231 = Cayley.where(lambda sigma: contains(hat(sigma), "231"))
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
        for sigma in check.patterns(Cayley):
            run = Machine(sigma).run()
            ends_sorted = Machine("21").run(run).avoids("21")
            check.equivalent(Cayley, ends_sorted, run.avoids("231"), Sort(sigma, on=Cayley))


@claim(
    "remark-8.1",
    "Let σ and π both be Cayley permutations, ascent sequences or modified ascent sequences. If π avoids R(σ), the "
    "σ-stack outputs R(π); if not, its output contains σ̂.",
    note="An ascent sequence σ that skips a value, such as 12124, is taken as the pattern to which it is order "
    "isomorphic.",
    slip="The leftmost occurrence that the remark speaks of is one of R(σ), not of σ.",
)
@pytest.mark.parametrize("family", [Cayley, Ascent, Modified], ids=str)
def test_reverse_or_hat(check, family):
    for sigma in map(Word.standardize, check.patterns(family)):
        run, untriggered = Machine(sigma).run(), Av(sigma.reverse(), on=family)
        check.for_all(untriggered, no(run.apart, 2))
        check.for_all(family - untriggered, run.contains(hat(sigma)))


def check_basis(check, sigma):
    reverse = sigma.reverse()
    check.has_basis(Sort(sigma, on=Cayley), ["132", reverse] if avoids(reverse, "132") else "132")


@claim(
    "theorem-8.2",
    "On Cayley permutations, if σ̂ contains 231, then Sort(σ) = Av(132, R(σ)), with the basis {132, R(σ)} if R(σ) "
    "avoids 132 and {132} otherwise.",
    proved=True,
)
def test_sufficient_for_a_class(check):
    for sigma in check.patterns(HAT_CONTAINS_231):
        check.same_set(Sort(sigma, on=Cayley), Av("132", sigma.reverse(), on=Cayley))
        check_basis(check, sigma)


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


def starts_with_strict_minimum(sigma):
    return sigma[0] == 1 and sigma.count(1) == 1


def witness_and_output(sigma):
    """The proof's β, and the output that it states."""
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
)
def test_necessary_for_a_class(check):
    def construction_works(sigma):
        machine, (beta, output) = Machine(sigma), witness_and_output(sigma)
        shows_it = machine.sorts(beta) and contains(beta[-3:], "132") and not machine.sorts("132")
        return beta in Cayley and machine.stack(beta) == output and shows_it

    for sigma in check.patterns(HAT_AVOIDS_231.where(lambda sigma: sigma != Word("12"))):
        check.not_class(Sort(sigma, on=Cayley))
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
    note="σ is a Cayley permutation too. The witnesses are for each σ with σ̂ avoiding 231, and the closure and the "
    "basis for each other σ.",
    proved=True,
)
def test_characterization(check):
    for sigma in check.patterns(Cayley, start=3):
        if sigma in HAT_AVOIDS_231:
            check.not_class(Sort(sigma, on=Cayley))
        else:
            check.is_class(Sort(sigma, on=Cayley))
            check_basis(check, sigma)


@claim(
    "section-8.1-avoiding-length-three",
    "For each permutation p of length 3, the Cayley permutations that avoid p are counted by A226316.",
)
def test_avoiding_length_three(check):
    for p in check.each("p", Permutations.of_length(3)):
        check.counts(Av(p, on=Cayley), OEIS["A226316"])
