"""The kernel method: from a system in t and x to polynomial equations for some series in t alone, the scalars.

z3_1 is the coefficient of x¹ in the unknown 3, and g3 is what is left of that unknown after some Δs.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import prod

from flint import fmpq_mpoly_ctx, fmpq_poly, fmpz_mpoly_ctx

from pam.algebra.truncated import Polynomial, Series, T, evaluate, loss, valuation, value_at
from pam.proof.kernel.certificates import require
from pam.proof.kernel.series.systems import Factor, OutOfReach, System, solve

MOST_ROOTS = 3
_MOST_TERMS = 20_000
#: The series of Sort(Σ).
F = "z0_0"
_XT = fmpq_mpoly_ctx.get(("x", "t"), "lex")


def names_in(polynomial: Polynomial) -> set[str]:
    """Its variables, other than t."""
    degrees = zip(polynomial.context().names(), polynomial.degrees(), strict=True)
    return {name for name, degree in degrees if degree > 0 and name != "t"}


class Scalars:
    """Each of the `equations` holds exactly of the true scalars, which agree with `values` below the power `known`."""

    def __init__(self, system: System, order: int) -> None:
        self.system, self.order = system, order
        self.known = order
        unknowns = range(len(system))
        self._deepest = max((f.shift for terms in system for term in terms for f in term.factors), default=0)
        self.solution = solve(system, order, 2 * MOST_ROOTS * order + self._deepest)
        #: The unknowns that depend on x.
        self.functions = _functions_of_x(system)
        self.values: dict[str, Series] = {
            f"z{u}_{c}": fmpq_poly([row[c] for row in self.solution[u]])
            for u in unknowns
            for c in range(self._deepest + 1)
        }
        functions = sorted(self.functions)
        at_roots = [f"{letter}{u}_{i}" for letter in "sr" for u in functions for i in range(MOST_ROOTS)]
        self._ring = fmpz_mpoly_ctx.get(["x", *(f"g{u}" for u in functions), *self.values, *at_roots, "t"], "lex")
        self._named = dict(zip(self._ring.names(), self._ring.gens(), strict=True))
        self.equations = [equation for u in unknowns for equation in self._expansion(u)]

    def _cleared(self, unknown: int, shifts: Mapping[int, int]) -> Polynomial:
        """Its equation as a polynomial, in which each g stands for that many Δs of its unknown."""
        x, t = self._named["x"], self._named["t"]

        def head(u: int, length: int) -> Polynomial:
            return sum(
                self._named[f"z{u}_{c}"] * x**c for c in range(length if u in self.functions else min(length, 1))
            )

        def times_x_to_the_shift(factor: Factor) -> Polynomial:
            u, shift, at_zero = factor
            if at_zero or u not in self.functions:
                return head(u, shift + 1) - head(u, shift)
            return head(u, shifts[u]) + x ** shifts[u] * self._named[f"g{u}"] - head(u, shift)

        terms = self.system[unknown]
        xs = max((sum(factor.shift for factor in term.factors) for term in terms), default=0)
        ys = max([0, *(-term.y for term in terms)])
        total = times_x_to_the_shift(Factor(unknown)) * x**xs * (1 - x) ** ys
        for term in terms:
            spare = xs - sum(factor.shift for factor in term.factors)
            weight = term.sign * t**term.t * x ** (spare + term.x) * (1 - x) ** (ys + term.y)
            total -= weight * prod(map(times_x_to_the_shift, term.factors))
        return total

    def _expansion(self, unknown: int) -> Iterator[Polynomial]:
        """The first coefficients of its equation, as far as they name only scalars."""
        cleared = self._cleared(unknown, defaultdict(lambda: self._deepest + 1))
        for coefficient in self._by_power_of_x(cleared):
            if any(name.startswith("g") for name in names_in(coefficient)):
                return
            yield coefficient

    def _by_power_of_x(self, polynomial: Polynomial) -> Iterator[Polynomial]:
        """The coefficients that are not 0, lowest first."""
        while polynomial != 0:
            if (coefficient := polynomial.subs({"x": 0})) != 0:
                yield coefficient
            polynomial //= self._named["x"]

    def eliminated(self, unknown: int, shift: int) -> Polynomial:
        """An equation E for g = Δ^shift of the unknown, with no other function of x in it."""
        require(unknown in self.functions and 0 <= shift <= self._deepest, "a step names no function of x")
        shifts = defaultdict(int, {unknown: shift})
        on_a_line = {**self.values, "x": 7 * T}
        for u in self.functions:
            rows = (fmpq_poly(row.right_shift(shifts[u]).truncate(self.order))(7 * T) for row in self.solution[u])
            on_a_line[f"g{u}"] = sum((row.left_shift(n) for n, row in enumerate(rows)), fmpq_poly()).truncate(
                self.order
            )

        def vanishing(polynomial: Polynomial) -> Polynomial:
            """Without the factors that are seen not to be 0 at the solution."""
            if len(polynomial) > _MOST_TERMS:
                raise OutOfReach("its equations grow too large as the unknowns are eliminated")
            factors = [factor for factor, _ in polynomial.factor()[1] if value_at(factor, on_a_line, self.order) == 0]
            return prod(factors) if factors else polynomial

        reached = [unknown]
        for u in reached:
            named = (f.unknown for term in self.system[u] for f in term.factors if not f.at_zero)
            reached += [v for v in dict.fromkeys(named) if v in self.functions and v not in reached]
        equations = [vanishing(self._cleared(u, shifts)) for u in reached]
        while choices := list(_pivot_choices(equations, [f"g{u}" for u in reached[1:]])):
            *_, name, place = min(choices)
            pivot = equations.pop(place)
            equations = [vanishing(pivot.resultant(p, name)) if name in names_in(p) else p for p in equations]
        own = [equation for equation in equations if f"g{unknown}" in names_in(equation)]
        if not own:
            raise OutOfReach("eliminating the other unknowns leaves no equation")
        return min(own, key=len)

    def add_small_roots(self, unknown: int, shift: int, factor: list[Series]) -> None:
        """`factor` starts as the lower coefficients do of a monic S(x) that divides ∂E/∂g, with roots that tend to 0.

        E, ∂E/∂g and ∂E/∂x then vanish modulo S. The new scalars are the coefficients of S, and those of g modulo S.
        """
        size, g = len(factor), f"g{unknown}"
        require(0 < size <= MOST_ROOTS and not any(s[0] for s in factor), "a factor has roots that are not small")
        require(f"s{unknown}_0" not in self.values, "an unknown has two factors")
        equation = self.eliminated(unknown, shift)
        near = _in_x_and_t([*factor, fmpq_poly(1)])
        # x^(2·size) is a multiple of t modulo S², so the solution is known far enough in x.
        rows = [fmpq_poly(row.right_shift(shift)) for row in self.solution[unknown]]
        function = _XT.constant(0)
        for power in reversed(range(2 * size * self.order)):
            coefficient = _in_x_and_t([fmpq_poly([row[power] for row in rows])])
            function = self._reduced(function * _XT.gen(0) + coefficient, near**2)
        values = {name: _in_x_and_t([series]) for name, series in self.values.items()}
        values |= {"x": _XT.gen(0), "t": _XT.gen(1), g: function}
        slope = evaluate(equation.derivative(g), values, lambda a, b: self._reduced(a * b, near**2))
        cofactor, rest = divmod(slope, near)
        # Hensel's lemma: the Jacobian of the remainder, as S varies, is the multiplication by the cofactor.
        jacobian = [self._coefficients(cofactor * _XT.gen(0) ** i, near) for i in range(size)]
        lost = loss(jacobian, size, self.order)
        vanishes = min(valuation(series, self.order) for series in self._coefficients(rest, near))
        require(vanishes > 2 * lost, "a factor is not shown to divide")
        self.known = min(self.known, vanishes - lost)
        for letter, coefficients in (("s", factor), ("r", self._coefficients(function, near))):
            self.values |= {f"{letter}{unknown}_{i}": series for i, series in enumerate(coefficients)}
        x = self._named["x"]
        s, r = (sum(self._named[f"{letter}{unknown}_{i}"] * x**i for i in range(size)) for letter in "sr")
        for vanishing in (equation, equation.derivative(g), equation.derivative("x")):
            remainder = evaluate(vanishing, {**self._named, g: r}, lambda a, b: a * b % (x**size + s))
            self.equations += self._by_power_of_x(remainder)

    def _reduced(self, polynomial: Polynomial, modulus: Polynomial) -> Polynomial:
        cut = _XT.gen(1) ** self.order
        return polynomial % cut % modulus % cut

    def _coefficients(self, polynomial: Polynomial, modulus: Polynomial) -> list[Series]:
        """Those of x⁰, x¹, … in its remainder."""
        terms = self._reduced(polynomial, modulus).to_dict()
        return [fmpq_poly([terms.get((i, n), 0) for n in range(self.order)]) for i in range(modulus.degrees()[0])]


def _functions_of_x(system: System) -> set[int]:
    found: set[int] = set()
    for _ in system:
        for unknown, terms in enumerate(system):
            if any(m.x or m.y or any(f.unknown in found and not f.at_zero for f in m.factors) for m in terms):
                found.add(unknown)
    return found


def _pivot_choices(equations: list[Polynomial], names: list[str]) -> Iterator[tuple[int, int, str, int]]:
    """Each variable with an equation that holds it. A low degree, and then few terms to write, make a good pivot."""
    held = [names_in(equation) for equation in equations]
    for place, equation in enumerate(equations):
        for name in held[place].intersection(names):
            degree = equation.degrees()[equation.context().variable_to_index(name)]
            yield degree, len(equation) * sum(name in others for others in held), name, place


def _in_x_and_t(coefficients: list[Series]) -> Polynomial:
    """From the coefficients of x⁰, x¹, …."""
    terms = {(i, j): c for i, row in enumerate(coefficients) for j, c in enumerate(row.coeffs()) if c}
    return _XT.from_dict(terms)
