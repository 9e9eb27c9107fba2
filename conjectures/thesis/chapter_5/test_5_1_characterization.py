"""Section 5.1: Sort(132) and the mesh pattern μ. In π = m₁B₁…mₜBₜ the mᵢ are the left-to-right minima."""

from pam import Av, Machine, Permutations, Sort, claim
from pam.combinatorics import is_increasing, ltr_min_decomposition
from pam.logic import adjacent, before, every, implies, ltr_minimum, no, rising, same_block, some
from pam.theory.formulas import CORE, in_earlier_block
from pam.theory.named_patterns import MU

RUN = Machine("132").run()


@claim(
    "lemma-5.1",
    "Cut π = m₁B₁…mₜBₜ at its left-to-right minima. The 132-stack outputs a rearrangement of each block Bᵢ in turn, "
    "then mₜ…m₁. If π is 132-sortable, every entry of Bᵢ exceeds every entry of Bⱼ for i < j.",
    proved=True,
)
def test_output(check):
    blocks_in_turn = every(lambda x, y: implies(in_earlier_block(x, y), RUN.before(x, y)))
    then_the_minima = every(lambda x, m: implies(CORE.has(x) & ltr_minimum(m), RUN.before(x, m)))
    minima_rise = RUN.among(ltr_minimum).avoids("21")
    check.for_all(Permutations, blocks_in_turn & then_the_minima & minima_rise)
    check.for_all(Sort("132"), every(lambda x, y: implies(in_earlier_block(x, y), x > y)))


@claim(
    "lemma-5.2",
    "Cut a 132-sortable π = m₁B₁…mₜBₜ at its left-to-right minima. While the next entry of the input is in Bᵢ, the "
    "132-stack holds, from the bottom, m₁…mᵢ and then some entries of Bᵢ in increasing order.",
    proved=True,
)
def test_stack_content(check):
    def holds_throughout(p):
        minima, blocks = ltr_min_decomposition(p)
        block_of = {x: i for i, block in enumerate(blocks, 1) for x in block}
        for now in Machine("132").trace(p):
            if now.input and (i := block_of.get(now.input[0])):
                bottom, rest = now.first[::-1][:i], now.first[::-1][i:]
                if bottom != minima[:i] or not is_increasing(rest) or not set(rest) <= set(blocks[i - 1]):
                    return False
        return True

    with check.as_printed():
        check.for_all(Sort("132"), holds_throughout)

    def awaits(y, x):
        """y, which is no minimum, is in the stack when x becomes the next entry. Until x enters there are only pops."""
        return CORE.before(y, x) & some(lambda top: adjacent(top, x) & RUN.content(top).has(y))

    minima_stay = every(lambda m, x: implies(ltr_minimum(m) & before(m, x) & CORE.has(x), RUN.under(m, x)))
    others_are_of_the_block = every(lambda y, x: implies(awaits(y, x), same_block(ltr_minimum, y, x)))
    others_increase = every(lambda y, z, x: implies(before(y, z) & awaits(y, x) & awaits(z, x), y < z))
    check.for_all(Sort("132"), minima_stay & others_are_of_the_block & others_increase)


@claim(
    "figure-5.1",
    "π contains μ iff it has an occurrence acb of 132 such that no entry before a has a value between b and c, and "
    "every entry placed between c and b exceeds b.",
    proved=True,
)
def test_mu(check):
    def is_mu(a, c, b):
        none_before = no(lambda x: before(x, a) & rising(b, x, c))
        all_above = every(lambda x: implies(before(c, x, b), x > b))
        return before(a, c, b) & rising(a, b, c) & none_before & all_above

    check.equivalent(Permutations, Av(MU), no(is_mu))


@claim("theorem-5.3", "Sort(132) = Av(2314, μ).", proved=True)
def test_characterization(check):
    check.same_set(Sort("132"), Av("2314", MU))


@claim("section-5.1-not-a-class", "Sort(132) is not a class: it has 2413 but not its pattern 132.")
def test_not_a_class(check):
    check.not_class(Sort("132"), "2413", "132")
