"""The page of what was really proved: each goal, as written from the kernel's theorem."""

from collections import defaultdict

from pam.harness.evidence.results import Evidence
from pam.report.layout import Layout, goals_anchor, name
from pam.report.markdown import link, page, text

_PREFACE = (
    "These are the statements that pam's kernel accepted, written from its theorems. All that a goal assumes about w "
    "and σ stands in it. Besides that, it rests on the axioms of a run and of its family; and where it says Sort, on "
    "Knuth's theorem. The manual's page on proofs has the axioms and the vocabulary, and `pam export` prints a proof. "
    "No goal speaks of the empty word."
)


def goals_page(layout: Layout) -> str:
    """It is empty if nothing is proved."""
    headings: dict[str, list[str]] = defaultdict(list)
    shown: dict[str, Evidence] = {}
    for entry in layout.results.claims:
        fix = entry.erratum.correction if entry.erratum else None
        evidence = (fix or entry).evidence
        if evidence.goals:
            shown[goals_anchor(evidence)] = evidence
            headings[goals_anchor(evidence)].append(layout.link_to(name(entry), entry) + ", corrected" * bool(fix))
    blocks = []
    for anchor, evidence in shown.items():
        lines = [f"- {text(goal)}" + " *(Lean)*" * layout.lean.has(goal) for goal in evidence.goals or ()]
        lines += [f"- And {evidence.more_goals} more, in the certificates."] if evidence.more_goals else []
        blocks += [f'## <a id="{anchor}"></a>{"; ".join(headings[anchor])}', "\n".join(lines)]
    return page("# Goals", layout.banner, link("Summary", "README.md"), _PREFACE, *blocks) if blocks else ""
