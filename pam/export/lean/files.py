"""One Lean file: the definitions and the statements, then the library, then the proofs."""

from collections.abc import Mapping

from pam.combinatorics.families import Modified
from pam.export import NotExportable
from pam.export.lean.library import LIBRARY, source
from pam.export.lean.theorems import Theorems, exportable
from pam.proof import store

_OPTIONS = "set_option autoImplicit false\nset_option maxRecDepth 100000\nset_option maxHeartbeats 0"
_RULE = "/-! " + "=" * 30 + " The rest is proof, which Lean checks. " + "=" * 30 + " -/"


def lean_file(certificates: Mapping[str, store.Proofs]) -> str:
    """Each set of proofs in a namespace of that name. The kernel must have accepted them."""
    openings, proofs, reports = [], [], []
    goals = [task.goal for one in certificates.values() for task in one]
    for namespace, stored in certificates.items():
        theorems = _theorems(stored)
        openings += [f"namespace {namespace}", *theorems.opening, f"end {namespace}"]
        proofs += [f"namespace {namespace}", *theorems.proofs, f"end {namespace}"]
        reports += [f"#print axioms {namespace}.{name}" for name in theorems.names]
    # A goal about Cayley permutations may spell the family out, and then the library shows that it does.
    has_modified = any(exportable(goal).family is Modified or "Modified" in store.written(goal) for goal in goals)
    library = map(source, LIBRARY if has_modified else LIBRARY[:-1])
    return (
        "\n\n".join([source("Definitions"), *openings, _RULE, *library, _OPTIONS, *proofs, "end", "\n".join(reports)])
        + "\n"
    )


def _theorems(proofs: store.Proofs) -> Theorems:
    theorems = Theorems()
    shown = [exportable(goal) for goal in store.results_in(proofs)]
    for goal in shown:
        theorems.state(goal, store.written(goal))
    for (stated, lemmas), certificate in proofs.items():
        if store.is_by_induction(certificate):
            raise NotExportable("a proof by induction")
        assert isinstance(certificate, list)
        theorems.prove(exportable(stated), list(map(exportable, lemmas)), certificate)
    for number, goal in enumerate(shown, 1):
        theorems.conclude(goal, number)
    return theorems
