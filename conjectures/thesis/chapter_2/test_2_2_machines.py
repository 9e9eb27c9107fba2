from functools import cache, lru_cache

from pam import Machine, Permutations, avoids, claim
from pam.machine import Move, ReferenceMachine

HOW = (
    "Both stacks are simulated and nothing is pruned. The reference machine makes the exhaustive runs for σ up to "
    "length 4; the engine those for longer σ and for the pairs of length 3, and the long random ones."
)


@lru_cache(maxsize=1 << 18)
def reference_run(machine, p):
    """The two lemmas need the same runs."""
    run = machine.trace(p)
    return run.is_sorted, run.first_output


def engine_runs(*patterns):
    machine = Machine(*patterns)
    return lambda p: (machine.sorts(p), machine.stack(p))


def machines(check):
    """For each Σ, a function that says whether a word is sorted, and what the first stack outputs."""
    for sigma in check.patterns(Permutations):
        if len(sigma) <= 4:
            reference, engine, bound = ReferenceMachine(sigma), engine_runs(sigma), check.bound(Permutations)
            yield lambda p: reference_run(reference, p) if len(p) <= bound else engine(p)
        else:
            yield engine_runs(sigma)
        if len(sigma) == 3:
            yield from (engine_runs(sigma, tau) for tau in Permutations.of_length(3) if tau > sigma)


@claim("figure-2.2", "The 231-stack takes 2413 to 1432 through the nine steps shown.")
def test_figure(check):
    trace = Machine("231").trace("2413")
    states, passed = [("2413", "", "")], ""
    for now in trace:
        passed += str(now.letter) if now.move is Move.PASS else ""
        if now.move is not Move.POP:
            states.append(("".join(map(str, now.input)), "".join(map(str, now.first)), passed))
    shown = [
        ("2413", "", ""), ("413", "2", ""), ("13", "42", ""),
        ("3", "142", ""), ("3", "42", "1"), ("3", "2", "14"),
        ("", "32", "14"), ("", "2", "143"), ("", "", "1432"),
    ]  # fmt: skip
    check.example("input, stack and output at each step", states, shown)


@claim("lemma-2.2", "π is Σ-sortable iff the output of the Σ-stack avoids 231.", note=HOW)
def test_sortable_iff_output_avoids_231(check):
    for run_on in machines(check):
        check.for_all(Permutations, lambda p: (run := run_on(p))[0] == avoids(run[1], "231"))


@claim("lemma-2.3", "Every prefix of a Σ-sortable permutation is, once standardized, Σ-sortable.", note=HOW)
def test_prefixes(check):
    for run_on in machines(check):
        sorts = cache(lambda p: run_on(p)[0])
        # By induction it is enough to drop the last entry.
        check.for_all(Permutations, lambda p: sorts(p.delete(-1)), where=sorts)
