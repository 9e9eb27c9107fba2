"""Watching a claim's test as it runs: for its time limit, and for the plain asserts that it reaches."""

import inspect
import linecache
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import Any

from pam import sources
from pam.harness.evidence.ledger import TimeLimit

Place = tuple[int, int]


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Stop the block after that long. A timer that is running already, such as pytest-timeout's, is left to do so."""
    can_time = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if not seconds or not can_time or signal.getitimer(signal.ITIMER_REAL)[0]:
        yield
        return

    def expire(signum: int, frame: FrameType | None) -> None:
        raise TimeLimit(f"time limit of {seconds:g} s reached; --pam-timeout changes it")

    previous = signal.signal(signal.SIGALRM, expire)
    signal.setitimer(signal.ITIMER_REAL, seconds, 1)  # and again each second, past any bare `except`
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def is_traced() -> bool:
    """Whether a debugger or a coverage tool is watching, whose place `reached_asserts` would take."""
    return sys.gettrace() is not None


@contextmanager
def reached_asserts(file: Path, no_longer_matters: Callable[[], bool]) -> Iterator[list[int]]:
    """A list that gets the line of the first `assert` of `file` to run. One in an empty loop checks nothing."""
    reached: list[int] = []
    spans = _assert_spans(file)
    if not spans:
        yield reached
        return
    previous = sys.gettrace()

    def trace(frame: FrameType, event: str, argument: Any) -> Any:
        if reached or no_longer_matters():
            sys.settrace(previous)
            return None
        if sources.moved.get(name := frame.f_code.co_filename, name) != str(file):
            return None
        # By instruction, since `for x in xs: assert …` is one line whether or not the assert runs.
        frame.f_trace = trace
        frame.f_trace_opcodes = True
        if event == "opcode" and (node := sources.running(frame)):
            reached.extend(start[0] for start, end in spans if start <= (node.lineno, node.col_offset) < end)
        return trace

    # Python 3.12 reports instructions only if some frame asked for them before the tracer was set.
    if here := inspect.currentframe():
        here.f_trace_opcodes = True
    sys.settrace(trace)
    try:
        yield reached
    finally:
        sys.settrace(previous)


def _assert_spans(file: Path) -> list[tuple[Place, Place]]:
    asserts = sources.asserts_in(str(file))
    return [((a.lineno, a.col_offset), (a.end_lineno or 0, a.end_col_offset or 0)) for a in asserts]


def blame(error: BaseException, file: Path) -> str:
    """The last line of the user's file that led to the error, and its message."""
    lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == str(file)]
    source = [f"{file.name}:{line}: {linecache.getline(str(file), line).strip()}" for line in lines[-1:]]
    return "\n".join([*source, " ".join([str(error), *(f"({note})" for note in getattr(error, "__notes__", ()))])])
