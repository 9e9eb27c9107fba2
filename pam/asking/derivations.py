"""The functional equations of a machine and the proved equation of its series: as text, LaTeX or JSON."""

import json
from collections import Counter
from dataclasses import dataclass
from typing import Any

from pam.algebra.asymptotics import Asymptotics, asymptotics
from pam.algebra.growth import AlgebraicNumber, growth_rate
from pam.algebra.relations import Equation
from pam.asking.latex import broken
from pam.proof.equations import counts_from, proved_equation
from pam.proof.kernel import CountingGoal, Refused
from pam.proof.kernel.series.machines import system_of
from pam.proof.kernel.series.systems import Factor, System, Term
from pam.sorting import Av, Sort

_TERMS_TO_EXTRAPOLATE, _TERMS_SHOWN = 800, 10


@dataclass(repr=False)
class Derivation:
    """It prints as sentences, and in Jupyter as mathematics. `latex()` is for a paper."""

    name: str
    goal: CountingGoal
    system: System
    equation: Equation
    terms: list[int]
    closed_form: Any
    rate: AlgebraicNumber | None
    asymptotics: Asymptotics | None

    def __repr__(self) -> str:
        return _as_text(self)

    def latex(self) -> str:
        return _as_latex(self)

    def _repr_latex_(self) -> str:
        return self.latex().partition("\n")[2]


def derivation_of(words: Av | Sort) -> Derivation:
    """Raises Refused, with a reason that follows "since", if the machine is out of reach."""
    if (patterns := words.counted_patterns) is None:
        raise Refused("the method is for one stack with classical patterns")
    goal = proved_equation(patterns)
    equation, terms = Equation(goal.rows), counts_from(goal, _TERMS_TO_EXTRAPOLATE)
    rate = growth_rate(equation, terms)
    closed_form = equation.solution(terms[: max(len(goal.start), _TERMS_SHOWN)])
    growth = asymptotics(terms, rate) if rate else None
    return Derivation(
        str(words), goal, system_of(patterns), equation, terms[: _TERMS_SHOWN + 1], closed_form, rate, growth
    )


def _as_text(found: Derivation) -> str:
    lines = [f"The series of {found.name}, from n = 0, is F = G0(0), where ΔG = (G(x) - G(0))/x and"]
    lines += [f"  {line}" for line in _system(found.system)]
    lines += [f"Proved: F = {_first_terms(found.terms)} + … satisfies", f"  {found.equation}"]
    if found.closed_form is not None:
        lines.append(f"  F = {found.closed_form}")
    if found.rate:
        lines.append(f"Growth rate: μ = {found.rate}. The polynomial is exact; the root is picked numerically.")
    if found.asymptotics:
        exponent, constant = found.asymptotics
        lines.append(f"Numerically, a(n) ~ c·μ^n·n^g with g = {exponent} and c = {constant:.6g}.")
    return "\n".join(lines)


def as_json(found: Derivation, sigma: str) -> str:
    rate, growth = found.rate, found.asymptotics
    fields = {
        "sigma": sigma,
        "proved": True,
        "equation": found.equation.polynomials,
        "terms": found.terms,
        "system": _system(found.system),
        "closed_form": None if found.closed_form is None else str(found.closed_form),
        "growth_rate": rate and {"polynomial": rate.polynomial, "numerical_value": rate.value},
        "numerical_asymptotics": growth and {"exponent": str(growth.exponent), "constant": growth.constant},
    }
    return json.dumps(fields, ensure_ascii=False)


def _as_latex(found: Derivation) -> str:
    import sympy

    lines = [line.replace("=", "&=") for line in _system(found.system, in_latex=True)]
    lines += [
        f"F &= G_{{0}}(0) = {_first_terms(found.terms, in_latex=True)} + \\cdots",
        f"0 &= {found.equation.latex().removesuffix(' = 0')}",
    ]
    if found.closed_form is not None:
        lines.append(f"F &= {sympy.latex(found.closed_form)}")
    if found.rate:
        polynomial = sympy.Poly(found.rate.polynomial[::-1], sympy.Symbol("mu")).as_expr()
        lines.append(f"0 &= {sympy.latex(polynomial)}, \\quad \\mu \\approx {found.rate.value:.6f}")
    if found.asymptotics:
        exponent, constant = found.asymptotics
        lines.append(f"a_n &\\sim {constant:.10f} \\, \\mu^n n^{{{exponent}}} \\quad \\text{{(numerically)}}")
    return "\n".join(
        [
            f"% {found.name}; \\Delta G = (G(x) - G(0))/x",
            "\\begin{align*}",
            " \\\\\n".join(map(broken, lines)),
            "\\end{align*}",
        ]
    )


def _first_terms(terms: list[int], in_latex: bool = False) -> str:
    return " + ".join(_product([str(term), _power("t", n, in_latex)], in_latex) for n, term in enumerate(terms[:7]))


def _system(system: System, in_latex: bool = False) -> list[str]:
    lines = []
    for unknown, terms in enumerate(system):
        summands = [_term(term, times, in_latex) for term, times in Counter(terms).items()]
        lines.append(f"{_unknown(unknown, in_latex)} = {' + '.join(summands).replace('+ -', '- ') or 0}")
    return lines


def _term(term: Term, times: int, in_latex: bool) -> str:
    powers = [_power(base, power, in_latex) for base, power in (("t", term.t), ("x", term.x), ("(1-x)", term.y))]
    factors = [_factor(factor, in_latex) for factor in term.factors]
    return "-" * (term.sign < 0) + _product([str(times), *powers, *factors], in_latex)


def _factor(factor: Factor, in_latex: bool) -> str:
    unknown = _unknown(factor.unknown, in_latex)
    shifted = _power("{\\Delta}" if in_latex else "Δ", factor.shift, in_latex) + unknown
    return f"{shifted}(0)" if factor.at_zero else shifted


def _unknown(number: int, in_latex: bool) -> str:
    return f"G_{{{number}}}" if in_latex else f"G{number}"


def _power(base: str, exponent: int, in_latex: bool) -> str:
    raised = f"{base}^{{{exponent}}}" if in_latex else f"{base}^{exponent}"
    return {0: "", 1: base}.get(exponent, raised)


def _product(factors: list[str], in_latex: bool) -> str:
    return (" \\, " if in_latex else "·").join(factor for factor in factors if factor not in ("", "1")) or "1"
