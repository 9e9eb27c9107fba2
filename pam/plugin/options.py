"""What the command line asks of a run."""

import sys
from math import factorial
from pathlib import Path

import pytest

from pam.durations import WORKING_DAY, about
from pam.harness.bounds.depth import Depth

_TIME_LIMITS = {"quick": 120.0, "standard": 300.0, "deep": 3600.0}
_SECONDS_A_WORD = 3e-6


def depth(config: pytest.Config) -> Depth:
    return Depth(config.option.pam_depth, config.option.pam_max_n, config.option.pam_seed)


def time_limit(config: pytest.Config) -> float:
    limit: float | None = config.option.pam_timeout
    if limit is None and config.option.pam_proofs == "search":
        return 0
    return _TIME_LIMITS[config.option.pam_depth] if limit is None else limit


def warn_if_hopeless(config: pytest.Config) -> None:
    n = config.option.pam_max_n
    seconds = factorial(min(n, 100)) * _SECONDS_A_WORD
    if seconds > WORKING_DAY:
        limit = time_limit(config)
        end = f", so it will stop at its time limit of {limit:g} s with no verdict" if limit else ""
        print(f"note: a check of every permutation up to n = {n} would take {about(seconds)}{end}", file=sys.stderr)


def changed_options(config: pytest.Config) -> str:
    """The options that make this run differ from the standard one."""
    defaults = {"depth": "standard", "max_n": None, "engine": "compiled", "seed": 0}
    values = {name: getattr(config.option, f"pam_{name}") for name in defaults}
    changed = [f" --pam-{name.replace('_', '-')} {x}" for name, x in values.items() if x != defaults[name]]
    return "".join(changed) + (" --pam-proofs off" if config.option.pam_proofs == "off" else "")


def home(config: pytest.Config) -> Path:
    """The folder that holds conjectures/ and reports/."""
    has_ini = config.inipath is not None and config.inipath.is_file() and not config.option.rootdir
    return config.rootpath if has_ini or config.option.rootdir else config.invocation_params.dir
