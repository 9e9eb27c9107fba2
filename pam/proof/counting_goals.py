"""The written form of a goal about counts."""

import re
from collections.abc import Sequence

from pam.errors import InputError, excerpt
from pam.proof.kernel import CountingGoal
from pam.proof.kernel.series.goals import MOST_TERMS

OPENING = "The counts a(n) of Sort("
_SENTENCE = re.compile(r"The counts a\(n\) of Sort\(([0-9, ]*)\) start with \[([0-9, ]*)\] from n = 0, and (.*) = 0")
_POLYNOMIAL = re.compile(r"\(([^()]*)\)\*")
_MONOMIAL = re.compile(r"(-?[0-9]{1,1000})(\*[nt])?(?:\^([0-9]{1,3}))?")


def write_counting_goal(goal: CountingGoal) -> str:
    """
    >>> print(write_counting_goal(CountingGoal(((1, 2),), ((1,), (-1,), (0, 1)), ())))
    The counts a(n) of Sort(12) start with [] from n = 0, and F = Σ a(n)t^n satisfies (1)*F^0 + (-1)*F^1 + (1*t)*F^2 = 0
    """
    patterns = ", ".join("".join(map(str, pattern)) for pattern in goal.patterns)
    if goal.is_recurrence:
        summands = [f"({_polynomial(row, 'n')})*a(n-{j})" for j, row in enumerate(goal.rows)]
    else:
        summands = [f"({_polynomial(row, 't')})*F^{j}" for j, row in enumerate(goal.rows)]
    subject = "for each later n" if goal.is_recurrence else "F = Σ a(n)t^n satisfies"
    return f"{OPENING}{patterns}) start with {list(goal.start)} from n = 0, and {subject} {' + '.join(summands)} = 0"


def _polynomial(row: Sequence[int], variable: str) -> str:
    powers = ["", f"*{variable}", *(f"*{variable}^{power}" for power in range(2, len(row)))]
    terms = [f"{coefficient}{power}" for coefficient, power in zip(row, powers, strict=False) if coefficient]
    return " + ".join(terms).replace("+ -", "- ") or "0"


def read_counting_goal(text: str) -> CountingGoal:
    """Only the very text that a goal is written as."""
    if parts := _SENTENCE.fullmatch(text):
        patterns = tuple(tuple(map(int, pattern)) for pattern in re.findall("[0-9]+", parts[1]))
        start = tuple(map(int, re.findall("[0-9]{1,1000}", parts[2])))
        rows = tuple(map(_row, _POLYNOMIAL.findall(parts[3])))
        goal = CountingGoal(patterns, rows, start, is_recurrence=parts[3].startswith("for"))
        if write_counting_goal(goal) == text:
            return goal
    raise InputError(f"cannot read the statement {excerpt(text)}")


def _row(text: str) -> tuple[int, ...]:
    monomials = _MONOMIAL.findall(text.replace("- ", "-"))
    by_power = {int(power or bool(variable)): int(coefficient) for coefficient, variable, power in monomials}
    return tuple(by_power.get(power, 0) for power in range(min(max(by_power, default=0), MOST_TERMS) + 1))
