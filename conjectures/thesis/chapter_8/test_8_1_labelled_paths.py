"""Section 8.1.1: a run of the σ-stack S as a Dyck path, with a labelled U for each push and D for each pop."""

from functools import cache

from pam import SIGMA, Av, Cayley, Machine, Sort, Word, claim, contains
from pam.combinatorics import Bivincular, Dyck, first_letter_decomposition
from pam.logic import INPUT, adjacent, before, every, iff, implies, same, shape, some
from pam.machine import Move
from pam.theory.formulas import same_order, same_stacks


@claim("figure-8.3", "The 11-stack on 42132 has the path UUUUDDDUDD, with the labels 31224 on its D steps.")
def test_figure(check):
    run = Machine("11").trace("42132")
    check.example("the path and its labels", (run.path, run.first_output), ("UUUUDDDUDD", "31224"))


LEMMA_8_10 = claim(
    "lemma-8.10",
    "The path of a σ-stack on a Cayley permutation π is a Dyck path. (1) Its U steps spell π and its D steps the "
    "output. (2) Its height is the number of entries in the stack, so (3) it returns to the axis when the stack "
    "empties; for σ = 11 the returns cut π before each later copy of π₁, as in Lemma 8.8. (4) Matching steps have the "
    "same label. (5) A D labelled a and a U labelled b form a valley iff b and a play σ₁ and σ₂ in an occurrence of σ "
    "that forces a pop, so the valleys count the entries that force one. (6) If σ₁ = σ₂, then a = b in each valley.",
    note="Parts 1, 2 and 4 and the first half of part 3 do not depend on what makes the stack pop, and are checked "
    "for σ = 11 and 231.",
)


@LEMMA_8_10
def test_labels_and_heights(check):
    is_dyck = check.cached(Dyck.__contains__)

    @check.cached
    def layout(path):
        ups, downs = ([i for i, step in enumerate(path) if step == kind] for kind in "UD")
        return ups, downs, path.matching().items(), path.heights

    def encodes_the_run(machine, p):
        run = machine.trace(p)
        path = run.path
        states = [now for now in run if now.move is not Move.POP]
        labels = [now.letter for now in states]
        heights = [len(now.first) for now in states]
        ups, downs, matching, path_heights = layout(path)
        spelled = [labels[i] for i in ups] == list(p) and [labels[i] for i in downs] == list(machine.stack(p))
        matched = all(labels[up] == labels[down] for up, down in matching)
        return spelled and matched and heights == path_heights and is_dyck(path)

    for sigma in check.each("sigma", ["11", "231"]):
        machine = Machine(sigma)
        check.for_all(Cayley, lambda p: encodes_the_run(machine, p))


@LEMMA_8_10
def test_returns(check):
    def returns(machine, p):
        path = machine.trace(p).path
        return [(i + 1) // 2 for i, height in enumerate(path.heights) if height == 0]

    def ends_of_blocks(p):
        sizes = [1 + len(block) for block in first_letter_decomposition(p).blocks]
        return [sum(sizes[: i + 1]) for i in range(len(sizes))]

    eleven, twelve = Machine("11"), Machine("12")
    check.same_value(Cayley, lambda p: returns(eleven, p), ends_of_blocks)
    remark = (
        "The second half of part 3 does not repeat that σ = 11, and takes this from Lemma 8.8, which it cites. It "
        "does not hold for σ = 12."
    )
    with check.refuted(remark, word="11"):
        what = "the list of the numbers of entries read at each return"
        check.same_value(Cayley, lambda p: returns(twelve, p), ends_of_blocks, what=what)


@LEMMA_8_10
def test_valleys(check):
    for sigma in check.patterns(Cayley):
        run = Machine(sigma).run()

        def valley(a, b):
            between = some(lambda z: (run.before(a, z) & run.apart(z, b)) | (run.apart(a, z) & before(z, b)))
            return run.apart(a, b) & ~between

        def triggers(b, top):
            """b would make a σ with the stack that has this top."""
            return INPUT.reverse().among(lambda z: same(z, b) | run.content(top).has(z)).contains(sigma)

        def play_first_two(b, a):
            return some(lambda *rest: shape(sigma, b, a, *rest) & run.under(*reversed(rest), a), len(sigma) - 2)

        check.for_all(Cayley, every(lambda x, b: implies(adjacent(x, b), iff(run.apart(x, b), triggers(b, x)))))
        check.for_all(Cayley, every(lambda a, b: implies(valley(a, b), play_first_two(b, a))))
        if sigma[0] == sigma[1]:
            check.for_all(Cayley, every(lambda a, b: implies(valley(a, b), a == b)))


@claim(
    "lemma-8.11",
    "Let S be the σ-stack, π a Cayley permutation and γ = R(S(π)). (1) If σ₁ = σ₂, the path of γ is the reverse of "
    "the path of π. (2) For any σ, if the two paths are reverses, then (R ∘ S)²(π) = π.",
    note="For the proof, a path is given by the pairs of entries that are in the stack together.",
    proved=True,
)
def test_reversed_paths(check):
    def as_stated(sigma, machine, p):
        there = machine.trace(p)
        back = machine.trace(there.first_output.reverse())
        are_reverses = there.path == back.path.reverse()
        return back.first_output.reverse() == p if are_reverses else sigma[0] != sigma[1]

    with check.as_printed():
        for sigma in check.patterns(Cayley):
            machine = Machine(sigma)
            check.for_all(Cayley, lambda p: as_stated(sigma, machine, p), up_to=check.bound(Cayley, "each_sigma") - 1)
    run = Machine(SIGMA).run()
    back = Machine(SIGMA).run(run.reverse())
    paths_are_reverses = every(lambda x, y: iff(run.under(x, y), back.under(x, y)))
    check.for_all(Cayley, same_order(INPUT, back.reverse()), where=paths_are_reverses)
    for lemma in same_stacks(back.source, run, back):
        check.lemma(Cayley, lemma, given=SIGMA[0] == SIGMA[1])
    check.for_all(Cayley, paths_are_reverses, given=SIGMA[0] == SIGMA[1])


as_word = cache(Word)


def labelled_paths(check, sigma, n, pushes_may_trigger=False):
    """The paths whose D steps spell a 231-avoider and whose valleys are triggers, built from the right."""
    at_the_top = Bivincular(sigma, positions={0, 1})
    triggers = check.cached(lambda content: contains(as_word(content), sigma))
    on_top = check.cached(lambda content: contains(as_word(content), at_the_top))

    def paths(output, stack, pushed):
        """`pushed` is the label of the next step if that is a U."""
        if not output:
            return 1
        total = 0
        if stack:
            total += paths(output, stack[1:], stack[:1])
        before = output[-1:] + stack
        if (not pushed or on_top(pushed + before)) and (pushes_may_trigger or not triggers(before)):
            total += paths(output[:-1], before, ())
        return total

    return sum(paths(tuple(output), (), ()) for output in Av("231", on=Cayley).of_length(n))


@claim(
    "remark-8.3",
    "The σ-sortable Cayley permutations of length n are as many as the labelled Dyck paths of semilength n whose D "
    "steps spell a Cayley permutation that avoids 231, and in which a U ends a valley iff its label forces a pop, as "
    "in part 5 of Lemma 8.10.",
)
def test_counting_by_paths(check):
    for sigma in check.patterns(Cayley):
        check.counts(Sort(sigma, on=Cayley), lambda n: labelled_paths(check, sigma, n))
    remark = (
        "The remark only says that each valley marks an entry that forces a pop, and takes the converse from Lemma "
        "8.10, which it cites. Without the converse there are too many paths."
    )
    with check.refuted(remark, sigma="11", n=2):
        for sigma in check.patterns(Cayley):
            check.same_terms(
                Sort(sigma, on=Cayley).count,
                lambda n: labelled_paths(check, sigma, n, pushes_may_trigger=True),
                like=Cayley,
                what="the number of sortable Cayley permutations",
            )
