"""Random goals, most of them false, and spoilt certificates."""

from pam import RGF, Cayley, Machine, Permutations
from pam.logic import INPUT, all_of, any_of, before, every, first, implies, ltr_minimum, some
from pam.proof.kernel import Goal


def random_goal(dice):
    family = dice.choice([Permutations, Permutations, Cayley, RGF])
    short = list((Permutations if family is Permutations else Cayley).up_to(3, start=2))
    run = Machine(*dice.sample(short, dice.randint(1, 2))).run()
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
