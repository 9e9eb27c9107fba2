"""Running pytest for `pam verify`, with the exit codes and the one-line errors of the other subcommands."""

import glob
import re
import shlex
import signal
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path
from threading import current_thread, main_thread

import pytest

import pam
from pam.cli.results import find
from pam.cores import CORES
from pam.errors import InputError


class _Manners:
    """A pytest plugin that tells Ctrl-C from other early ends, and turns a bad option into an InputError."""

    def __init__(self) -> None:
        self.interrupted = False

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_cmdline_parse(self) -> Generator[None, pytest.Config, pytest.Config]:
        try:
            config = yield
        except pytest.UsageError as error:
            cause = re.search(r"error: (.*)", str(error))
            raise InputError(cause[1] if cause else str(error).partition("\n")[0]) from None
        for argument in config.option.file_or_dir or []:
            if not config.option.pyargs and not Path(argument.partition("::")[0]).exists():
                raise InputError(f"there is no file or folder {argument}")
        return config

    def pytest_keyboard_interrupt(self, excinfo: pytest.ExceptionInfo[BaseException]) -> None:
        self.interrupted |= excinfo.type is KeyboardInterrupt or "keyboard-interrupt" in str(excinfo.value)

    @contextmanager
    def noting_interrupts(self) -> Iterator[None]:
        """Python drops a KeyboardInterrupt that it raises in a finalizer, so the signal itself is noted."""
        if signal.getsignal(signal.SIGINT) is not signal.default_int_handler or current_thread() is not main_thread():
            yield
            return
        signal.signal(signal.SIGINT, self._note_interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _note_interrupt(self, *_: object) -> None:
        self.interrupted = True
        raise KeyboardInterrupt


def run(arguments: list[str]) -> int:
    arguments = _with_result_named(arguments)
    # By path, so that a user's file may have the name of one that ships with pam.
    options = ["-q", "--rootdir=.", "--import-mode=importlib", "-p", "pam.plugin.neighbours"]
    options += ["-o", f"testpaths={shlex.join(glob.escape(str(folder)) for folder in _default_folders())}"]
    if not any(argument.endswith("no:xdist") for argument in arguments):
        options += ["-n", str(CORES)]
    manners = _Manners()
    with manners.noting_interrupts():
        status = pytest.main([*options, *arguments], plugins=[manners])
    if manners.interrupted:
        return 130
    codes = {pytest.ExitCode.INTERRUPTED: 1, pytest.ExitCode.USAGE_ERROR: 2}
    return int(codes.get(pytest.ExitCode(status), status))


def _with_result_named(arguments: list[str]) -> list[str]:
    """`6.12`, `Theorem 6.12` or an id, as the first arguments, stands for the tests of that claim."""
    words = list(takewhile(lambda argument: not argument.startswith("-"), arguments))
    name = " ".join(words)
    if not re.fullmatch(r"(?i)([a-z ]+ )?[0-9]+\.[0-9]+|[a-z0-9]+(-[a-z0-9.]+)+(?<!\.py)", name) or Path(name).exists():
        return arguments
    entry = find(name)
    folders = [Path.cwd(), *(folder.parent for folder in _default_folders())]
    files = [folder / entry.location.file for folder in folders if entry.location]
    own = [str(file) for file in files if file.is_file()][:1]
    return [*own, "-n0", "-m", f'pam_claim(id="{entry.id}")', *arguments[len(words) :]]


def _default_folders() -> list[Path]:
    own = Path.cwd() / "conjectures"
    if (own / "thesis" / "paper.toml").is_file():
        return [own]
    # A wheel carries the claims inside the package, and a checkout beside it.
    package = Path(pam.__file__).parent
    shipped = package / "conjectures" if (package / "conjectures").is_dir() else package.parent / "conjectures"
    return [shipped, own] if own.is_dir() else [shipped]
