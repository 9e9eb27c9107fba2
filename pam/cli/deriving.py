"""The subcommand derive."""

import json
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from pam.cli.arguments import Sigma, sortable
from pam.cli.output import choice, emit, progress
from pam.errors import PamError

if TYPE_CHECKING:
    from pam.algebra.asymptotics import Asymptotics
    from pam.algebra.growth import AlgebraicNumber
    from pam.algebra.relations import Equation
    from pam.proof.kernel.series.systems import Factor, System, Term

_TERMS_TO_EXTRAPOLATE, _TERMS_SHOWN = 800, 10


class _Findings(NamedTuple):
    name: str
    system: "System"
    equation: "Equation"
    terms: list[int]
    closed_form: Any
    rate: "AlgebraicNumber | None"
    asymptotics: "Asymptotics | None"


def derive(
    sigma: Sigma,
    format: Annotated[str, typer.Option(metavar="FORMAT", help="text, json or latex.")] = "text",
    certificate: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the proof, for pam check.")] = None,
) -> None:
    """Derive the functional equations of Sort(SIGMA), and prove an equation for its series.

    Exits with 1 if the machine is out of reach.

    Example: pam derive 231
    """
    from pam.algebra.asymptotics import asymptotics
    from pam.algebra.growth import growth_rate
    from pam.algebra.relations import Equation
    from pam.proof.equations import counts_from, proved_equation
    from pam.proof.kernel import Refused
    from pam.proof.kernel.series.machines import system_of
    from pam.proof.prover import Prover

    format = choice(format, "text", "json", "latex")
    words = sortable([sigma], "permutations")
    try:
        if (patterns := words.counted_patterns) is None:
            raise Refused("the method is for one stack with classical patterns")
        with progress(f"deriving the equation of {words}"):
            goal = proved_equation(patterns)
    except Refused as error:
        if format == "json":
            emit(json.dumps({"sigma": str(words.machine), "proved": False, "equation": None, "reason": str(error)}))
        raise PamError(f"{words} is out of reach, since {error}; `pam guess` fits a formula to its counts") from None
    equation, terms = Equation(goal.rows), counts_from(goal, _TERMS_TO_EXTRAPOLATE)
    rate = growth_rate(equation, terms)
    closed_form = equation.solution(terms[: max(len(goal.start), _TERMS_SHOWN)])
    growth = asymptotics(terms, rate) if rate else None
    found = _Findings(str(words), system_of(patterns), equation, terms[: _TERMS_SHOWN + 1], closed_form, rate, growth)
    emit(
        _as_json(found, str(words.machine))
        if format == "json"
        else {"text": _as_text, "latex": _as_latex}[format](found)
    )
    if certificate:
        prover = Prover(certificate, thorough=True)
        prover.prove(goal)
        prover.add_to_file()


def _as_text(found: _Findings) -> str:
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


def _as_json(found: _Findings, sigma: str) -> str:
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


def _as_latex(found: _Findings) -> str:
    import sympy

    f, t = sympy.symbols("F t")
    rows = (sympy.factor(sympy.Poly(row[::-1], t).as_expr()) for row in found.equation.polynomials)
    left = sympy.Add(*reversed([row * f**j for j, row in enumerate(rows) if row]), evaluate=False)
    lines = [line.replace("=", "&=") for line in _system(found.system, in_latex=True)]
    lines += [
        f"F &= G_{{0}}(0) = {_first_terms(found.terms, in_latex=True)} + \\cdots",
        f"0 &= {sympy.latex(left, order='none')}",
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
        [f"% {found.name}; \\Delta G = (G(x) - G(0))/x", "\\begin{align*}", " \\\\\n".join(lines), "\\end{align*}"]
    )


def _first_terms(terms: list[int], in_latex: bool = False) -> str:
    return " + ".join(_product([str(term), _power("t", n, in_latex)], in_latex) for n, term in enumerate(terms[:7]))


def _system(system: "System", in_latex: bool = False) -> list[str]:
    lines = []
    for unknown, terms in enumerate(system):
        summands = [_term(term, times, in_latex) for term, times in Counter(terms).items()]
        lines.append(f"{_unknown(unknown, in_latex)} = {' + '.join(summands).replace('+ -', '- ') or 0}")
    return lines


def _term(term: "Term", times: int, in_latex: bool) -> str:
    powers = [_power(base, power, in_latex) for base, power in (("t", term.t), ("x", term.x), ("(1-x)", term.y))]
    factors = [_factor(factor, in_latex) for factor in term.factors]
    return "-" * (term.sign < 0) + _product([str(times), *powers, *factors], in_latex)


def _factor(factor: "Factor", in_latex: bool) -> str:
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
