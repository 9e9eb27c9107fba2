"""The two ways in which a check stops, and counterexamples in words."""

from pam.combinatorics.words import Word
from pam.harness.evidence.results import Failure, Run
from pam.machine.trace import Trace


class Refuted(AssertionError):
    """A counterexample. If not `conclusive`, only a search for a witness that found none."""

    def __init__(self, failure: Failure, conclusive: bool = True) -> None:
        super().__init__(describe(failure))
        self.failure, self.conclusive = failure, conclusive


class Inconclusive(Exception):
    """No verdict can be given."""


class Contradiction(Inconclusive):
    """A proof beside a counterexample. No verdict of the run can be trusted."""


def name_case(at: dict[str, str]) -> str:
    """A counterexample in a few words."""
    labels = {"case": "", "word": "on " if len(at) > 1 else ""}
    return ", ".join(labels.get(name, f"{name_variable(name)} = ") + value for name, value in at.items())


def name_variable(name: str) -> str:
    return {"sigma": "σ", "tau": "τ", "alpha": "α", "beta": "β", "pi": "π"}.get(name, name)


def name_machine(sigma: str) -> str:
    return f"({sigma})-machine" if "," in sigma else f"{sigma}-machine"


def replay(run: Run) -> Trace:
    return Trace(Word(run.word), run.moves)


def describe(failure: Failure) -> str:
    """A counterexample in full, for the terminal."""
    lines = [": ".join(filter(None, [name_case(failure.at), failure.detail]))]
    for run in failure.runs:
        lines += ["", f"The {name_machine(run.machine)} on {run.word}:", str(replay(run))]
    if failure.repeat:
        lines += ["", f"Found at random. To repeat it: {failure.repeat}"]
    return "\n".join(lines)
