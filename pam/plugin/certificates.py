"""Where the certificates of a test live, and when a run may change them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

import pytest

import pam
from pam.errors import PamError
from pam.harness.evidence.records import Outcome
from pam.plugin import manifest, options
from pam.proof import store
from pam.proof.prover import Prover

#: A test with more goals than this loops over patterns, and the first few show what they are like.
_MOST_GOALS = 24


def prover_for(item: pytest.Item) -> Prover | None:
    option = item.config.option
    if option.pam_proofs == "off" or option.pam_depth == "quick":
        return None
    return Prover(_path(item), thorough=option.pam_proofs == "search")


def close(prover: Prover, item: pytest.Item, outcome: Outcome, goals: Sequence[store.AnyGoal]) -> None:
    """Store what the test proved, if it ran as it usually does, and name the file in its outcome."""
    path = _path(item)
    option = item.config.option
    is_usual = option.pam_depth == "standard" and option.pam_max_n is None
    is_shipped = path.is_relative_to(Path(pam.__file__).parent)
    if outcome.status in ("held", "pinned") and is_usual and not is_shipped:
        prover.save()
        _remove_left_behind(path, item.path)
    outcome.remarks = prover.remarks
    shown = goals if len(goals) <= _MOST_GOALS else goals[:3]
    outcome.goals, outcome.more_goals = list(map(prover.in_words, shown)), len(goals) - len(shown)
    if any(call.scope.proved for call in outcome.calls) and path.is_file():
        outcome.certificate = manifest.locate(path, 1, options.home(item.config))


def _remove_left_behind(path: Path, test_file: Path) -> None:
    """The file of a test that has been renamed, once the new one holds all its proofs."""
    source = test_file.read_text(encoding="utf-8", errors="replace").lower()
    for other in path.parent.glob("*.json"):
        if other != path and not re.search(rf"(def |::|test_){re.escape(other.stem.partition('-')[0][:45])}", source):
            with suppress(PamError, OSError):
                old = store.load(other)
                if not old.unstated and old.proofs and all(store.load(path).proofs.get(task) for task in old.proofs):
                    other.unlink()


def _path(item: pytest.Item) -> Path:
    name = item.nodeid.partition("::")[2].removeprefix("test_")
    plain = re.sub(r"[^a-z0-9_]+", "-", name.lower()).strip("-")[:60]
    is_faithful = re.fullmatch(r"[a-z0-9_]{1,50}(\[[a-z0-9_]{1,9}\])?", name)
    is_reserved = re.fullmatch(r"con|prn|aux|nul|(com|lpt)[0-9]", plain)  # on Windows
    stem = plain if is_faithful and not is_reserved else f"{plain}-{sha256(name.encode()).hexdigest()[:6]}"
    return store.place_for(item.path, stem)
