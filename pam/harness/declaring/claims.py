"""The decorators that make a pytest function a claim."""

import inspect
from types import FrameType, ModuleType
from typing import Any, NamedTuple, get_args

import pytest

from pam.errors import InputError, excerpt
from pam.harness.evidence.results import Kind

__all__ = ["claim", "correction", "erratum"]

_DECLARED = "__pam_claims__"


class Declaration(NamedTuple):
    """A claim as its file has it, whether or not pytest finds it."""

    mark: pytest.Mark
    line: int
    #: The qualified name of the function that it decorates, if any.
    function: str = ""


def declared_in(module: ModuleType) -> list[Declaration]:
    return list(vars(module).get(_DECLARED, ()))


class _Declaring(pytest.MarkDecorator):
    """A mark that leaves a record in the file that uses it, so that no claim can go missing unseen."""

    def __init__(self, **kwargs: object) -> None:
        self.mark = pytest.mark.pam_claim(**kwargs).mark
        self._declare(Declaration(self.mark, 0))

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        (function,) = args
        own = pytest.mark.pam_claim(**self.mark.kwargs)
        self._declare(Declaration(own.mark, 0, getattr(function, "__qualname__", "")))
        return own(function)

    def _declare(self, declaration: Declaration) -> None:
        frame: FrameType | None = inspect.currentframe()
        while frame and frame.f_globals is globals():
            frame = frame.f_back
        if frame:
            earlier = [other for other in frame.f_globals.get(_DECLARED, ()) if other.mark is not self.mark]
            frame.f_globals[_DECLARED] = [*earlier, declaration._replace(line=frame.f_lineno)]


def claim(
    id: str,
    statement: str,
    *,
    note: str = "",
    known: str = "",
    slip: str = "",
    proved: bool = False,
    finite: bool = False,
    argued: str = "",
    trivial: bool = False,
) -> pytest.MarkDecorator:
    """State what a test function checks. Several functions of one file may share a claim.

    `note` is printed with the verdict. `slip` is a note that the page of errata prints too, such as a misprint in the
    proof. `known` is what the source of an open problem knew about it.

    With `proved`, the run fails unless the claim is proved. `finite` says that the test's parameters and loops list
    all the cases of the statement. `argued` names a step from the checks to the statement that only the note argues.
    `trivial` allows a check that cannot fail, such as a pattern that no word of the family can contain.
    """
    _require_text(id=id, statement=statement)
    notes = [str(text) for text in (note, slip) if text]
    slips = [str(slip)] if slip else []
    terms = _terms_of_proof(proved, finite, argued)
    return _Declaring(
        id=id, statement=statement, notes=notes, known=str(known), slips=slips, trivial=bool(trivial), **terms
    )


def erratum(kind: Kind, explanation: str, **counterexample: object) -> pytest.MarkDecorator:
    """Record that the function fails, on exactly this smallest counterexample, such as `word="2341"`.

    The claim then needs a `correction`.
    """
    if kind not in get_args(Kind):
        raise InputError(f"an erratum's kind is one of {', '.join(get_args(Kind))}, not {excerpt(kind)}")
    if not counterexample:
        raise InputError('an erratum pins its counterexample, for example with word="2341" or n=3')
    _require_text(explanation=explanation)
    return pytest.mark.pam_erratum(kind=kind, explanation=explanation, pin=as_pin(counterexample))


def correction(
    id: str, statement: str, *, proved: bool = False, finite: bool = False, argued: str = ""
) -> pytest.MarkDecorator:
    """State what holds in place of the claim `id`, which has an erratum. The options are those of `claim`."""
    _require_text(id=id, statement=statement)
    return _Declaring(id=id, statement=statement, corrects=True, **_terms_of_proof(proved, finite, argued))


def _terms_of_proof(proved: bool, finite: bool, argued: str) -> dict[str, object]:
    if not isinstance(proved, bool) or not isinstance(finite, bool) or not isinstance(argued, str):
        raise InputError("`proved` and `finite` are True or False, and `argued` is some text")
    return {"proved": proved, "finite": finite, "argued": argued}


def as_pin(counterexample: dict[str, object]) -> dict[str, str]:
    return {name: str(value) for name, value in counterexample.items()}


def _require_text(**values: object) -> None:
    for name, value in values.items():
        if not isinstance(value, str) or not value.strip():
            raise InputError(f'the {name} must be some text, as in @claim("my-guess", "What it says.")')
