"""Watching a claim's test as it runs: for its time limit, and for the plain asserts that it reaches."""

import ast
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from types import CodeType, FrameType
from typing import Any


class TimeLimit(BaseException):
    """Not an Exception, so that neither a predicate nor Hypothesis can swallow it."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    if not seconds or not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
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


@contextmanager
def reached_asserts(file: Path, no_longer_matters: Callable[[], bool]) -> Iterator[list[int]]:
    """A list that gets the line of the first `assert` of `file` to run. One in an empty loop checks nothing."""
    reached: list[int] = []
    spans, name, previous = _assert_spans(file), str(file), sys.gettrace()

    def trace(frame: FrameType, event: str, argument: Any) -> Any:
        # By instruction, since `for x in xs: assert …` is one line whether or not the assert runs.
        in_file = frame.f_trace_opcodes = frame.f_code.co_filename == name
        if in_file and event == "opcode":
            line, _, column, _ = _positions(frame.f_code)[frame.f_lasti // 2]
            if line and any(start <= (line, start[1] if column is None else column) < end for start, end in spans):
                reached.append(line)
        if reached or no_longer_matters():
            sys.settrace(previous)
            return None
        return trace if in_file else None

    if spans:
        sys.settrace(trace)
    try:
        yield reached
    finally:
        if spans:
            sys.settrace(previous)


@lru_cache(maxsize=256)
def _positions(code: CodeType) -> list[tuple[int | None, ...]]:
    return list(code.co_positions())


@lru_cache(maxsize=256)
def _assert_spans(file: Path) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    asserts = (node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.Assert))
    return [((a.lineno, a.col_offset), (a.end_lineno or 0, a.end_col_offset or 0)) for a in asserts]
