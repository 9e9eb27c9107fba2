"""What the command line asks of a run."""

from pathlib import Path

import pytest

from pam.harness.depth import Depth

_TIME_LIMITS = {"quick": 120.0, "standard": 300.0, "deep": 3600.0}


def depth(config: pytest.Config) -> Depth:
    return Depth(config.option.pam_depth, config.option.pam_max_n, config.option.pam_seed)


def time_limit(config: pytest.Config) -> float:
    limit: float | None = config.option.pam_timeout
    return _TIME_LIMITS[config.option.pam_depth] if limit is None else limit


def changed_options(config: pytest.Config) -> str:
    """The options that make this run differ from the standard one."""
    defaults = {"depth": "standard", "max_n": None, "engine": "compiled", "seed": 0}
    values = {name: getattr(config.option, f"pam_{name}") for name in defaults}
    return "".join(f" --pam-{name.replace('_', '-')} {x}" for name, x in values.items() if x != defaults[name])


def home(config: pytest.Config) -> Path:
    """The folder that holds conjectures/ and reports/."""
    has_ini = config.inipath is not None and config.inipath.is_file() and not config.option.rootdir
    return config.rootpath if has_ini or config.option.rootdir else config.invocation_params.dir
