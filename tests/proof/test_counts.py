"""No false statement about counts is proved, however long it agrees with them."""

import json
from dataclasses import replace
from fractions import Fraction
from math import comb, prod

import msgspec
import pytest
import sympy
from flint import fmpz_mpoly_ctx
from sympy import Piecewise, Sum, binomial, factorial, sqrt, symbols

from pam import Av, Sort
from pam.algebra.relations import DifferentialEquation, Equation, Recurrence
from pam.algebra.sequences import OEIS, catalan
from pam.algebra.series import C, t
from pam.algebra.truncated import PLANE, T, in_plane, rows_of
from pam.counting import terms
from pam.errors import InputError
from pam.harness.bounds.depth import Depth
from pam.harness.check import Check
from pam.proof import store
from pam.proof.equations import proved_equation
from pam.proof.kernel import CountingGoal, Refused, Solution, check
from pam.proof.kernel.series.fractions import Fractions
from pam.proof.kernel.series.machines import system_of
from pam.proof.kernel.series.scalars import Scalars
from pam.proof.prover import Prover
from pam.proof.solving import solution_of
from tests.proof.goals import tampered

n, k = symbols("n k")
WEST, MACHINE = ((2, 1),), ((2, 3, 1),)


def is_proved(verb, *arguments, **options):
    checks = Check(Depth(), prover=Prover())
    getattr(checks, verb)(*arguments, **{"up_to": 8, **options})
    return checks.inquiry.ledger.calls[-1].scope.proved is True


@pytest.mark.parametrize(
    ("verb", "words", "stated"),
    [
        ("counts", Sort("12"), catalan),
        ("counts", Sort("12"), sympy.catalan),
        ("counts", Sort("12"), binomial(2 * n, n) / (n + 1)),
        ("counts", Sort("21"), OEIS["A000139"]),
        ("counts", Sort("21"), 2 * binomial(3 * n, n) / ((n + 1) * (2 * n + 1))),
        ("counts", Sort("321"), lambda n: 2 ** (n - 1)),
        ("counts", Sort("123"), lambda n: OEIS["A294790"](n - 1)),
        ("counts", Sort("132"), Sum(binomial(n - 1, k) * catalan(k), (k, 0, n - 1))),
        ("counts", Sort("12"), Sum(catalan(k) * catalan(n - 1 - k), (k, 0, n - 1))),
        ("counts", Sort("12"), Sort("123,132")),
        ("counts", Av("213"), catalan),
        ("counts", Av("132", "1432"), Sort("12")),
        ("generating_function", Sort("12"), C - 1),
        ("generating_function", Sort("12"), 2 / (1 + sqrt(1 - 4 * t))),
        ("relation", Sort("12"), Equation([[0, 1], [0, -1], [0, 0, 1]])),
        ("relation", Sort("12"), Recurrence([[1, 1], [2, -4]], 1)),
        ("relation", Sort("12"), DifferentialEquation([[2], [-2, 10], [0, -1, 4]])),
    ],
    ids=lambda value: str(value)[:30].partition(" at 0x")[0],
)
def test_what_is_proved(verb, words, stated):
    assert is_proved(verb, words, stated)


def late(n):
    return prod(n - i for i in range(1, 9))


def careful(n):
    try:
        return catalan(n) + (n > 20)
    except Exception:
        return catalan(n)


@pytest.mark.parametrize(
    ("verb", "stated"),
    [
        ("counts", lambda n: catalan(n) + (n == 50)),
        ("counts", lambda n: catalan(n) + (n in {50})),
        ("counts", lambda n: catalan(n) + comb(n, 50)),
        ("counts", lambda n: catalan(n) + (isinstance(n, int) and n > 50)),
        ("counts", lambda n: catalan(n) + n // 50),
        ("counts", careful),
        ("counts", lambda n: careful(n)),
        ("counts", lambda n: catalan(n) + (type(n) is int and n > 50)),
        ("counts", lambda n: catalan(n) + late(n) * (OEIS["A000079"](n * Fraction(1, 2)) ** 2 - 2**n)),
        ("counts", lambda n: catalan(n) + 0 * Fraction(1) * OEIS["A000079"](50 - n)),
        ("counts", catalan(n) + late(n) * (Sum(binomial(n, n), (n, 0, n)) - 2**n)),
        ("counts", catalan(n) + binomial(n, 12)),
        ("counts", catalan(n) * binomial(50 - n, 50 - n)),
        ("counts", catalan(n) * factorial(50 - n) / factorial(49 - n) / (50 - n)),
        ("counts", Piecewise((catalan(n), n < 50), (0, True))),
        ("counts", Sum(catalan(k) * catalan(n - 1 - k), (k, 0, n - 1)) + Sum(binomial(k, 12), (k, 0, n))),
        ("generating_function", C + t**50),
        ("generating_function", C + t**150),
        ("generating_function", C + t**500),
        ("generating_function", C * sqrt(1 + t**20)),
        ("relation", Equation([[1, *[0] * 50, 1], [-1], [0, 1]])),
        ("relation", DifferentialEquation([[2, *[0] * 20, 1], [-2, 10], [0, -1, 4]])),
    ],
    ids=lambda value: str(value)[:30].partition(" at 0x")[0],
)
def test_what_only_starts_as_the_catalan_numbers_is_not_proved(verb, stated):
    assert not is_proved(verb, Sort("12"), stated)


def test_two_symbols_with_one_name_are_refused():
    with pytest.raises(InputError, match="two symbols"):
        is_proved("counts", Sort("12"), catalan(n) + n - symbols("n", integer=True))


def test_sets_that_only_start_alike_are_not_proved_equinumerous():
    assert not is_proved("counts", Sort("12"), Sort("4312"), up_to=3)
    assert not is_proved("counts", Av("213", range(1, 10)), catalan)


def test_no_equation_with_one_coefficient_changed_is_proved():
    goal, solution = proved_equation(MACHINE), solution_of(MACHINE)
    for j, row in enumerate(goal.rows):
        for i in range(len(row) + 1):
            rows = [[*row, 0] for row in goal.rows]
            rows[j][i] += 1
            with pytest.raises(Refused):
                check(replace(goal, rows=tuple(map(tuple, rows))), solution)
            with pytest.raises(Refused):
                check(replace(goal, rows=tuple(map(tuple, rows))), msgspec.structs.replace(solution, equation=rows))


def test_neither_another_branch_nor_another_machine_is_proved():
    goal, solution = proved_equation(MACHINE), solution_of(MACHINE)
    for wrong in (replace(goal, start=(2,)), replace(goal, patterns=((1, 3, 2),)), replace(goal, patterns=WEST)):
        with pytest.raises(Refused):
            check(wrong, solution)
    with pytest.raises(Refused):
        check(replace(proved_equation(WEST), patterns=MACHINE), solution_of(WEST))


def test_a_recurrence_is_proved_only_from_where_it_holds():
    doubling = CountingGoal(((3, 2, 1),), ((1,), (-2,)), (1, 1), is_recurrence=True)
    check(doubling, solution_of(doubling.patterns))
    with pytest.raises(Refused):
        check(replace(doubling, start=(1,)), solution_of(doubling.patterns))


def test_a_changed_certificate_is_refused():
    goal, solution = proved_equation(WEST), msgspec.to_builtins(solution_of(WEST))
    solution = json.loads(json.dumps(solution))
    accepted, reasons = [], set()
    for copy in tampered(solution):
        try:
            changed = msgspec.convert(copy, Solution)
            check(goal, changed)
        except (msgspec.ValidationError, Refused) as error:
            reasons.add(str(error))
            continue
        accepted.append(changed)
    # What may change: how many terms the kernel works out, and zeros that add nothing.
    meaning = {
        str(list(map(polynomial, (s.field, s.denominator, s.equation, *s.numerators.values())))) for s in accepted
    }
    assert len(meaning) == 1
    assert reasons >= {
        "a factor has roots that are not small",
        "a factor lacks a coefficient",
        "a scalar is no power series",
        "a scalar starts otherwise",
        "it names the wrong scalars",
        "its equation does not hold",
        "its first terms single out no root",
        "its scalars do not solve the equations",
        "the equations are not shown to have one solution",
    }


def test_each_other_way_to_spoil_a_certificate_is_named():
    goal, solution = proved_equation(WEST), solution_of(WEST)
    (roots,) = solution.roots
    squared = rows_of(in_plane(solution.equation) ** 2)
    recurrence = CountingGoal(WEST, ((1,),), (), is_recurrence=True)
    others = {name: rows for name, rows in solution.numerators.items() if name != "z0_0"}
    for stated, changes, reason in [
        (goal, {"equation": []}, "equation is empty"),
        *((goal, {name: [[10**60, 1]]}, "too large") for name in ("field", "denominator", "equation", "start")),
        (goal, {"numerators": {"z0_0": [[10**60]]}}, "too large"),
        (goal, {"roots": [roots, roots]}, "two factors"),
        (goal, {"roots": [msgspec.structs.replace(roots, shift=9)]}, "no function of x"),
        (goal, {"roots": [msgspec.structs.replace(roots, shift=-1)]}, "no function of x"),
        (goal, {"numerators": others}, "wrong scalars"),
        (goal, {"numerators": {**solution.numerators, "z99_0": [[0]]}}, "wrong scalars"),
        (goal, {"numerators": dict.fromkeys(solution.numerators, ()), "denominator": []}, "no power series"),
        (recurrence, {"equation": squared}, "repeated root"),
        (replace(recurrence, rows=((1,) * 14,)), {}, "degree above"),
    ]:
        with pytest.raises(Refused, match=reason):
            check(stated, msgspec.structs.replace(solution, **changes))
    with pytest.raises(Refused, match="not shown to divide"):
        Scalars(system_of(WEST), 16).add_small_roots(roots.unknown, roots.shift, [T, T])
    with pytest.raises(Refused, match="another kind"):
        check(goal, [])
    with pytest.raises(Refused, match="more than 5 letters"):
        check(replace(goal, patterns=((1, 2, 3, 4, 5, 6),)), solution)


@pytest.mark.parametrize(
    "changes",
    [
        {"patterns": ((1,),)},
        {"patterns": ((1, 1),)},
        {"rows": ((0,),)},
        {"rows": ((1,),) * 42},
        {"start": (1,) * 201},
    ],
    ids=lambda changes: str(changes)[:20],
)
def test_a_malformed_goal_is_refused(changes):
    with pytest.raises(InputError):
        replace(CountingGoal(WEST, ((1,),), ()), **changes)


def polynomial(rows):
    return {(j, i): c for j, row in enumerate(rows) for i, c in enumerate(row) if c}


def test_a_goal_reads_back_from_its_file(tmp_path):
    goals = [proved_equation(WEST), CountingGoal(((1, 2),), ((1, 1), (2, -4)), (1,), is_recurrence=True)]
    store.save(tmp_path / "c.json", store.Contents({store.Task(goal): solution_of(goal.patterns) for goal in goals}))
    assert [theorem.goal for theorem in store.replay(store.load(tmp_path / "c.json").proofs)] == goals


def test_counting_by_the_equation():
    assert list(terms(Sort("231"), 40, method="equation")) == list(terms(Sort("231"), 40, method="blocks"))
    assert Sort("21").count(1000) == 2 * comb(3000, 1000) // (1001 * 2001)
    for words, length in ((Sort("312"), 201), (Sort("12"), 10_001), (Av("12"), 201)):
        with pytest.raises(InputError):
            words.count(length)


def test_pam_derive(command):
    found = json.loads(command("derive", "12", "--format", "json", "--certificate", "c.json").stdout)
    assert (found["proved"], found["equation"]) == (True, [[1], [-1], [0, 1]])
    assert found["numerical_asymptotics"] == {"exponent": "-3/2", "constant": pytest.approx(0.5641895835)}  # 1/√π
    assert command("check", "c.json").stdout.startswith("Proved. The counts a(n) of Sort(12) start")
    assert r"F &= \frac{1 - \sqrt{1 - 4 t}}{2 t}" in command("derive", "12", "--format", "latex").stdout
    refused = command("derive", "312")
    assert (refused.returncode, len(refused.stderr.splitlines()), "pam guess" in refused.stderr) == (1, 1, True)


def test_fractions_are_put_into_an_equation_exactly():
    w, t = PLANE.gens()
    a, b, x = fmpz_mpoly_ctx.get(("a", "b", "t"), "lex").gens()
    denominator = 6 * t**2 * (w + t) * (1 - t)
    # a = w/(2t) and b = (1 − t)/(w + t), so b·(2ta + t) = 1 − t.
    fractions = Fractions({"a": w * denominator / (2 * t), "b": (1 - t) * denominator / (w + t)}, denominator)
    true = b * (2 * x * a + x) - 1 + x
    assert fractions.cleared(true) == fractions.cleared(true * (a**2 + 3 * b) - 5 * true**2) == 0
    assert all(fractions.cleared(true + error) != 0 for error in (1, a, b, x, x * a - b))
