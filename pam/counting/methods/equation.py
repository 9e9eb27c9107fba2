"""Counting from the proved equation of the series: nearly quadratic in n, once the equation is derived."""

from collections.abc import Iterator
from math import inf

from pam.counting.method import Method, Step
from pam.counting.resources import Workplace
from pam.errors import MAX_N, InputError

#: Seconds for n = 1,000, for an equation of a usual degree.
_AT_1000 = 0.3


class NoEquation(InputError):
    """The machine is out of the kernel method's reach."""


class FromEquation(Method):
    """Expands the root of the equation by Newton's method."""

    name = "equation"

    def applies(self) -> bool:
        return self.words.counted_patterns is not None

    def cost(self, n: int) -> float:
        from pam.proof.kernel import Refused
        from pam.proof.solving import seconds_to_solve

        try:
            return seconds_to_solve(self.words.counted_patterns or ()) + _AT_1000 * (n / 1000) ** 2
        except Refused as error:
            if n > MAX_N:
                raise self._refusal(error) from None
            return inf

    def steps(self, n: int, place: Workplace) -> Iterator[Step]:
        from pam.proof.equations import counts_from, proved_equation
        from pam.proof.kernel import Refused

        yield Step([], "deriving its equation")
        try:
            goal = proved_equation(self.words.counted_patterns or ())
        except Refused as error:
            raise self._refusal(error) from None
        yield Step([], "expanding the root of its equation")
        yield Step(counts_from(goal, n)[1:], "done")

    def _refusal(self, reason: Exception) -> NoEquation:
        return NoEquation(f"{self.words} has no proved equation, since {reason}; other methods count to n = {MAX_N}")
