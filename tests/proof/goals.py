"""Random goals, most of them false; what the search may say of them; and spoilt certificates."""

from pam import RGF, SIGMA, Cayley, Machine, Permutations
from pam.logic import CHOSEN, INPUT, all_of, any_of, before, every, first, implies, ltr_minimum, maximum, some
from pam.logic.hypotheses import holds_of
from pam.logic.instances import formula_at
from pam.proof.kernel import Goal, check
from pam.proof.search import search
from pam.sorting.batches import batches


def random_goal(dice, machine=None):
    family = dice.choice([Permutations, Permutations, Cayley, RGF])
    short = list((Permutations if family is Permutations else Cayley).up_to(3, start=2))
    run = (Machine(*dice.sample(short, dice.randint(1, 2))) if machine is None else machine).run()
    relations = [before, run.before, run.under, run.apart, lambda x, y: x < y, lambda x, y: x == y]
    relations += [lambda x, y: first(x), lambda x, y: ltr_minimum(y), lambda x, y: run.last(x)]

    def quantified(letters, depth):
        def body(x, y):
            pool = [*letters, x, y]
            parts = [dice.choice(relations)(*dice.sample(pool, 2)) for _ in range(dice.randint(1, 3))]
            parts += [quantified(pool, depth - 1)] if depth and dice.random() < 0.4 else []
            return dice.choice([all_of, any_of])(~part if dice.random() < 0.3 else part for part in parts)

        return dice.choice([some, every])(body)

    def part():
        pattern = dice.choice(short)
        return dice.choice(
            [lambda: run.sorts, lambda: run.avoids(pattern), lambda: INPUT.avoids(pattern), lambda: quantified([], 1)]
        )()

    return Goal(family, implies(part() & part(), part()))


def random_pattern(dice, has_ties=True):
    """σ, σ̂ or a reverse, perhaps with a letter or two inserted."""
    pattern = dice.choice([SIGMA, SIGMA.hat()])
    if dice.random() < 0.3:
        return pattern
    pattern = pattern.reverse()
    heights = [(side, SIGMA[i]) for side in ("below", "above") for i in (0, 1)] + [("below", min), ("above", max)]
    heights += [("equal", level) for level in (SIGMA[0], SIGMA[1], min, max) if has_ties]
    for _ in range(dice.choice([0, 0, 1, 1, 2])):
        pattern = pattern.insert(dice.choice([None, 0, -1, -2]), **dict([dice.choice(heights)]))
    return pattern


def random_general_goal(dice):
    family = dice.choice([Permutations, Permutations, Cayley])
    short = list(family.up_to(3, start=2))
    run = Machine(dice.choice([SIGMA, SIGMA.hat()]), *dice.sample(short, dice.random() < 0.2)).run()

    def hypothesis():
        options = [SIGMA[0] < SIGMA[1], SIGMA[-1] < SIGMA[0], SIGMA[1] == min, SIGMA.has_length(4)]
        chosen = dice.choice([*options, *(one.contains(dice.choice(short)) for one in (SIGMA, SIGMA.hat()))])
        return dice.choice([chosen, ~chosen])

    def part():
        pattern = random_pattern(dice, family is Cayley)
        options = [run.sorts, no_pop, INPUT.avoids(dice.choice(short)), INPUT.avoids(SIGMA.reverse()), hypothesis()]
        options += [maximum(CHOSEN), run.avoids(dice.choice([SIGMA, SIGMA.hat()]))]
        options += [INPUT.avoids(pattern)] if len(pattern.insertions) < 2 else []
        chosen = dice.choice(options)
        return ~chosen if dice.random() < 0.3 else chosen

    no_pop = ~some(run.apart, 2)
    return Goal(family, implies(part() & part(), part()), hypothesis())


def is_refuted_by_brute_force(goal):
    statements, longest = [goal.statement], 6
    if goal.speaks_of_sigma:
        patterns = (sigma for sigma in goal.family.up_to(4, start=3) if holds_of(goal.hypothesis, sigma))
        statements, longest = (formula_at(goal.statement, sigma) for sigma in patterns), 5
    words = [batch for n in range(1, longest + 1) for batch in batches(goal.family, n)]
    return any(not batch.meeting(statement).all() for statement in statements for batch in words)


def require_sound(goals, fewest):
    """No proof of a goal has a short counterexample, each word that is found is one, and both happen."""
    proved = refuted = 0
    for goal in goals:
        finding = search(goal, 40_000)
        if finding.certificate is not None:
            check(goal, finding.certificate)
            assert not is_refuted_by_brute_force(goal)
            proved += 1
        if finding.word is not None:
            assert finding.word in goal.family
            assert not goal.speaks_of_sigma or holds_of(goal.hypothesis, finding.sigma)
            assert not formula_at(goal.statement, finding.sigma)(finding.word)
            refuted += 1
    assert min(proved, refuted) > fewest


def tampered(tree):
    """Each copy of nested lists with one item removed, or one number changed."""
    if isinstance(tree, int):
        yield not tree if isinstance(tree, bool) else tree + 1
        return
    for key in tree if isinstance(tree, dict) else range(len(tree)):
        if isinstance(tree, list):
            yield tree[:key] + tree[key + 1 :]
        for changed in tampered(tree[key]):
            copy = tree.copy()
            copy[key] = changed
            yield copy
