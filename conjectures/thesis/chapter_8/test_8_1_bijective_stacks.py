"""Section 8.1.1: the σ-stacks S that are bijections on Cayley permutations. R is the reverse."""

from itertools import combinations

from pam import Av, Cayley, Machine, Permutations, Sort, claim, contains, correction, erratum
from pam.combinatorics import hat
from pam.logic import (
    INPUT,
    before,
    every,
    first,
    iff,
    implies,
    no,
    not_after,
    some,
)
from pam.theory.dynamics import mirrored
from pam.theory.fertility import Outputs

ELEVEN = Machine("11")
TIED = Cayley.where(lambda sigma: sigma[0] == sigma[1])


def same_order(one, other):
    """The letters of the first word stand in the same order in the second."""
    return every(lambda x, y: implies(one.before(x, y), other.before(x, y)))


def check_same_stacks(check, source, one, other):
    """By induction along the source: as each of its letters enters, the two runs hold the same letters."""

    def differ(y):
        return some(lambda x: source.before(x, y) & ~iff(one.under(x, y), other.under(x, y)))

    check.lemma(Cayley, every(lambda y: implies(differ(y), some(lambda x: source.before(x, y) & differ(x)))))
    check.lemma(Cayley, no(differ))


def check_inverse(check, machine):
    """R ∘ S is an involution. So the stack S is a bijection, with the inverse R ∘ S ∘ R."""
    run = machine.run()
    back = machine.run(run.reverse())
    check_same_stacks(check, run.reverse(), run, back)
    check.for_all(Cayley, same_order(INPUT, back.reverse()))


@claim(
    "section-8.1-fully-bijective",
    "If σ is fully bijective, its stack takes the σ-sortable Cayley permutations one to one onto those that avoid 231.",
    note="Checked for the σ with σ₁ = σ₂, which by Theorem 8.12 are the fully bijective ones.",
)
def test_fully_bijective_is_bijective(check):
    for sigma in check.patterns(TIED):
        check.bijection(Machine(sigma).stack, Sort(sigma, on=Cayley), Av("231", on=Cayley))


@claim(
    "lemma-8.8",
    "Cut a Cayley permutation at the k + 1 copies of its first entry, as π = π₁B₁π₁B₂…π₁Bₖ₊₁. Then the 11-stack S "
    "outputs S(B₁)π₁S(B₂)π₁…S(Bₖ₊₁)π₁.",
    note="Checked in its recursive form, which unfolds to this one: with ρ = π₁B₂…π₁Bₖ₊₁, the output is S(B₁)π₁S(ρ).",
    slip="The last block is printed as Bₖ, here and in the proof of Theorem 8.9, although k + 1 copies make k + 1 "
    "blocks. It is read as Bₖ₊₁.",
    proved=True,
    finite=True,
    argued="unfolding the recursive form",
)
def test_decomposition(check):
    def in_rest(x):
        return some(lambda a, copy: first(a) & before(a, copy) & (a == copy) & not_after(copy, x))

    def in_block(x):
        return ~first(x) & ~in_rest(x)

    run = ELEVEN.run()
    check.lemma(Cayley, every(lambda x, a: implies(in_block(x) & first(a), run.before(x, a))))
    check.lemma(Cayley, every(lambda a, y: implies(first(a) & in_rest(y), run.before(a, y))))
    for in_part in (in_block, in_rest):
        part = INPUT.among(in_part)
        check_same_stacks(check, part, run, ELEVEN.run(part))
        check.for_all(Cayley, same_order(ELEVEN.run(part), run))


@claim(
    "theorem-8.9",
    "R ∘ S is an involution on Cayley permutations, for the 11-stack S. So 11 is fully bijective.",
    proved=True,
)
def test_involution(check):
    check_inverse(check, ELEVEN)
    # The inverse works from the other side too.
    check.for_all(Cayley, same_order(INPUT, ELEVEN.run(ELEVEN.run(INPUT.reverse()).reverse())))


@claim(
    "section-8.1-pattern-11",
    "On Cayley permutations, Sort(11) is the image of Av(231) under R ∘ S ∘ R, where S is the 11-stack.",
)
def test_sortable_by_11(check):
    check.same_set(Sort("11", on=Cayley), Av("231", on=Cayley).image(mirrored(ELEVEN)))


@claim(
    "theorem-8.12",
    "A Cayley permutation σ is fully bijective iff σ₁ = σ₂. If σ₁ ≠ σ₂, the σ-stack outputs σ̂ on both R(σ) and R(σ̂).",
    note="For σ₁ = σ₂, the σ-stack S is checked to have the inverse R ∘ S ∘ R. The two outputs for σ₁ ≠ σ₂ are "
    "computed for σ up to two letters longer.",
    proved=True,
)
def test_fully_bijective(check):
    for sigma in check.patterns(TIED):
        check_inverse(check, Machine(sigma))
    for sigma in check.patterns(Cayley - TIED, further=2):
        outputs = [Machine(sigma).stack(word.reverse()) for word in (sigma, hat(sigma))]
        check.example("the outputs on R(σ) and R(σ̂)", outputs, [hat(sigma), hat(sigma)])


REMARK_8_2 = claim(
    "remark-8.2",
    "The (σ, σ̂)-stack S is bijective on Cayley permutations, and on permutations; the path of R(S(π)) is the reverse "
    "of the path of π. More generally, the Σ-stack is bijective iff Σ holds σ̂ whenever it holds σ.",
    note="The paths are compared for |σ| ≤ 3. The criterion is checked on permutations, for sets Σ of permutations of "
    "length 2 or 3.",
)


@REMARK_8_2
def test_sigma_and_hat(check):
    for family in check.each("family", (Cayley, Permutations)):
        # σ and σ̂ give the same machine, and a map onto a finite set of the same size is a bijection.
        for sigma in check.patterns(family.where(lambda sigma: sigma[0] <= sigma[1])):
            check.counts(Outputs([sigma, hat(sigma)], on=family), family)


@REMARK_8_2
def test_reversed_paths(check):
    for sigma in check.each("sigma", Cayley.where(lambda sigma: sigma[0] < sigma[1]).up_to(3, start=2)):
        run = Machine(sigma, hat(sigma)).run()
        back = Machine(sigma, hat(sigma)).run(run.reverse())
        # A path is fixed by which pairs of entries are in the stack together.
        check.for_all(Cayley, every(lambda x, y: iff(run.under(x, y), back.under(x, y))))


SHORT = list(Permutations.up_to(3, start=2))
SETS = [patterns for size in range(1, 7) for patterns in combinations(SHORT, size)]


def check_criterion(check, sets):
    for patterns in sets:
        name = "the Σ-stack for Σ = {" + ", ".join(map(str, patterns)) + "}"
        outputs = Outputs(patterns)
        if all(hat(sigma) in patterns for sigma in patterns):
            check.same_terms(outputs.count, Permutations.count, like=Permutations)
        else:
            loses_some = any(outputs.count(n) < Permutations.count(n) for n in range(1, 6))
            check.example(name, "not bijective" if loses_some else "bijective up to n = 5", "not bijective")


@REMARK_8_2
@erratum(
    "misprint",
    "The criterion stands for the sets that are meant. "
    "The quotation leaves out that Σ has no redundant pattern, that is, none that contains another. Here 123 is "
    "redundant: the stack holds one letter at a time, so it is the identity map, although Σ holds 123 and not 213. "
    "This concerns the criterion as the thesis quotes it from Berlow, whose own statement was not read.",
    case="the Σ-stack for Σ = {12, 21, 123}",
)
def test_berlow(check):
    check_criterion(check, SETS)


@correction(
    "remark-8.2",
    "The part on the (σ, σ̂)-stack stands. If no pattern of Σ contains another, the Σ-stack is bijective iff Σ holds "
    "σ̂ whenever it holds σ.",
)
def test_berlow_corrected(check):
    check_criterion(check, (s for s in SETS if not any(contains(b, a) for a, b in combinations(s, 2))))
