"""The random numbers behind a search: from Hypothesis, or a few straight from a seed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import gcd
from random import Random
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis.configuration import set_hypothesis_home_dir

from pam.strategies import fixed_bytes

#: Hypothesis takes milliseconds to start, and spends its first draw on bytes that are all zero.
_FEWEST_FOR_HYPOTHESIS = 10
#: Each of its draws costs as much as a case does, so one draw holds up to so many cases.
_CASES_A_DRAW = 10


def throw(attempt: Callable[[bytes], None], size: int, *, times: int, seed: int) -> None:
    """Call `attempt` that many times, on `size` bytes. Hypothesis shrinks those on which it raises."""
    if times < _FEWEST_FOR_HYPOTHESIS:
        dice = Random(seed)
        for _ in range(times):
            attempt(dice.randbytes(size))
        return

    at_once = gcd(times, _CASES_A_DRAW)

    # Given several draws for one example, Hypothesis would copy most of them from earlier examples.
    @hypothesis.seed(seed)
    @_settings(1 + times // at_once)
    @hypothesis.given(fixed_bytes(size * at_once))
    def attempt_each(thrown: bytes) -> None:
        cases = (thrown[i * size : (i + 1) * size] for i in range(at_once))
        for case in filter(any, cases):
            attempt(case)

    attempt_each()


@contextmanager
def leaving_no_folder() -> Iterator[None]:
    """Outside pytest, Hypothesis would make one in the user's directory."""
    with TemporaryDirectory() as scratch:
        set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            set_hypothesis_home_dir(None)


def _settings(cases: int) -> hypothesis.settings:
    # Every field is set, since the defaults change when the variable CI is.
    return hypothesis.settings(
        max_examples=cases,
        derandomize=False,
        database=None,
        verbosity=Verbosity.quiet,
        phases=(Phase.generate, Phase.shrink),
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        deadline=None,
        print_blob=False,
        backend="hypothesis",
    )
