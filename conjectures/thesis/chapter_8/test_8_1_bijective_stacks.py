"""Section 8.1.1: the σ-stacks S that are bijections on Cayley permutations. R is the reverse."""

from itertools import combinations

from pam import SIGMA, Av, Cayley, Machine, Permutations, Sort, claim, contains
from pam.combinatorics import concatenate, first_letter_decomposition, hat
from pam.logic import CHOSEN, INPUT, before, every, first, iff, implies, not_after, same_block, some
from pam.theory.dynamics import mirrored
from pam.theory.fertility import Outputs
from pam.theory.formulas import same_order, same_stacks

ELEVEN = Machine("11")
TIED = Cayley.where(lambda sigma: sigma[0] == sigma[1])


def check_same_stacks(check, source, one, other, given=None):
    for lemma in same_stacks(source, one, other):
        check.lemma(Cayley, lemma, given=given)


def check_inverse(check, machine, given=None):
    """R ∘ S is an involution. So the stack S is a bijection, with the inverse R ∘ S ∘ R."""
    run = machine.run()
    back = machine.run(run.reverse())
    check_same_stacks(check, run.reverse(), run, back, given)
    check.for_all(Cayley, same_order(INPUT, back.reverse()), given=given)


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
    note="For the proof: the parts π₁Bᵢ leave in turn; in each, the copy of π₁ leaves last; "
    "and the letters of any one block leave as they would alone.",
    slip="The last block is printed as Bₖ, here and in the proof of Theorem 8.9, although k + 1 copies make k + 1 "
    "blocks. It is read as Bₖ₊₁.",
    proved=True,
)
def test_decomposition(check):
    def stated(p):
        return concatenate([*ELEVEN.stack(block), p[0]] for block in first_letter_decomposition(p).blocks)

    def is_copy(x):
        return some(lambda a: first(a) & (a == x))

    def with_chosen(x):
        return same_block(is_copy, x, CHOSEN) | same_block(is_copy, CHOSEN, x)

    def in_turn(x, y):
        """The last copy up to y comes after x."""
        return some(lambda copy: is_copy(copy) & before(x, copy) & not_after(copy, y))

    with check.as_printed():
        check.same_value(Cayley, ELEVEN.stack, stated)
    run, block = ELEVEN.run(), INPUT.among(with_chosen)
    parts_in_turn = every(lambda x, y: implies(in_turn(x, y), run.before(x, y)))
    copies_last = every(
        lambda copy, y: implies(is_copy(copy) & before(copy, y) & ~in_turn(copy, y), run.before(y, copy))
    )
    check.lemma(Cayley, copies_last)
    check.lemma(Cayley, parts_in_turn)
    check.for_all(Cayley, parts_in_turn & copies_last)
    check_same_stacks(check, block, run, ELEVEN.run(block))
    check.for_all(Cayley, same_order(ELEVEN.run(block), run))


@claim(
    "theorem-8.9",
    "R ∘ S is an involution on Cayley permutations, for the 11-stack S. So 11 is fully bijective.",
    proved=True,
)
def test_involution(check):
    with check.as_printed():
        check.same_value(Cayley, lambda p: ELEVEN.stack(ELEVEN.stack(p).reverse()).reverse(), lambda p: p)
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
    note="For σ₁ = σ₂, the σ-stack S is proved to have the inverse R ∘ S ∘ R.",
    proved=True,
)
def test_fully_bijective(check):
    def has_one_output(sigma):
        return all(Machine(sigma).stack(word.reverse()) == hat(sigma) for word in (sigma, hat(sigma)))

    with check.as_printed():
        for sigma in check.patterns(TIED):
            check.counts(Outputs(sigma, on=Cayley), Cayley)
        check.for_all_patterns(Cayley - TIED, has_one_output)
    check_inverse(check, Machine(SIGMA), given=SIGMA[0] == SIGMA[1])
    # The output is as long as the word, so to contain σ̂ is to be σ̂.
    gives_hat = Machine(SIGMA).run().contains(SIGMA.hat())
    check.exists("sent to σ̂", Cayley, gives_hat, witness=SIGMA.reverse(), given=SIGMA[0] != SIGMA[1])
    check.exists("sent to σ̂", Cayley, gives_hat, witness=SIGMA.hat().reverse(), given=SIGMA[0] != SIGMA[1])


REMARK_8_2 = claim(
    "remark-8.2",
    "The (σ, σ̂)-stack S is bijective on Cayley permutations, and on permutations; the path of R(S(π)) is the reverse "
    "of the path of π. More generally, the Σ-stack is bijective iff Σ holds σ̂ whenever it holds σ.",
    note="The paths are compared for |σ| ≤ 3. The criterion is checked on permutations, for sets Σ of permutations of "
    "length 2 or 3 in which no pattern contains another. The thesis quotes it from Berlow, whose own statement was "
    "not read.",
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
def test_berlow(check):
    check_criterion(check, (s for s in SETS if not any(contains(b, a) for a, b in combinations(s, 2))))
    remark = (
        "The criterion is meant for a Σ with no redundant pattern, which the remark does not say. With 12 and 21 the "
        "stack is the identity map, whatever else Σ holds."
    )
    with check.refuted(remark, case="the Σ-stack for Σ = {12, 21, 123}"):
        check_criterion(check, SETS)
