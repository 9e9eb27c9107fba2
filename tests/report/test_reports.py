import json
import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from pam import InputError, PamError
from pam.harness.evidence import results
from pam.harness.evidence.results import Chapter, Drawn, Entry, Failure, Item, Notation, Paper, Results
from pam.report.publish import publish, render

SAMPLE = Path(__file__).parent.parent / "samples" / "results-1.json"
HOSTILE = [
    "a|b",
    "`x`",
    "<script>alert(1)</script>",
    "two\nlines",
    "../../up",
    "*a* _b_ [c](d) $x$",
    "a\\|b",
    "# h",
    "3.10",
]


def results_of(*entries, papers=()):
    return Results(depth="standard", complete=True, claims=list(entries), papers=list(papers))


@pytest.mark.parametrize("source", ["conjectures", "open"])
@pytest.mark.parametrize("text", HOSTILE)
def test_a_users_text_stays_text(text, source):
    entry = Entry(
        id=text,
        source=source,
        statement=text,
        verdict="failed",
        counterexample={"case": text},
        notes=[text],
        known=text,
    )
    files = render(results_of(entry))
    assert all("/" not in name and text not in name for name in files)
    for name in ("errata.md", "open-problems.md" if source == "open" else "conjectures.md"):
        tokens = MarkdownIt().enable("table").parse(files[name].decode())
        inlines = [child for token in tokens for child in token.children or ()]
        assert sum(child.content.count(" ".join(text.split())) for child in inlines if child.type == "text") >= 3
        assert not {"code_inline", "html_inline", "em_open"} & {child.type for child in inlines}


def test_rows_link_to_their_errata_and_notes_and_pages_show_their_notation():
    notation = [Notation("μ", "A mesh pattern.", pattern=Drawn("132", cells=[(0, 2)])), Notation("R", "Unused.")]
    items = [Item("lemma-1.1", "lemma"), Item("lemma-1.2", "lemma")]
    paper = Paper("thesis", "P", chapters=[Chapter("1", "One", "one", items=items)], notation=notation)
    held = Entry(id="lemma-1.1", source="thesis", statement="RGFs avoid μ.", verdict="verified", notes=["A note."])
    failure = Failure({"word": "12"}, "in Av((132, {(0,2)}), on=Ascent)")
    failed = Entry(id="lemma-1.2", source="thesis", statement="S.", verdict="failed", failures=[failure])
    files = {name: page.decode() for name, page in render(results_of(held, failed, papers=[paper])).items()}
    page = files["one.md"]
    assert page.index("Lemma 1.2") < page.index("Lemma 1.1")
    assert "in Av(μ) on ascent sequences" in page
    assert ("A mesh pattern." in page, "Unused." in page) == (True, False)
    for name, content in files.items():
        for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w.-]+))?\)", content):
            assert (target or name) in files
            assert anchor in ("", "notation") or f'<a id="{anchor}">' in files[target or name]


def test_the_errata_print_slips_and_the_notes_of_failures():
    held = Entry(id="a", statement="S.", verdict="verified", notes=["How we checked.", "A slip."], slips=["A slip."])
    failed = Entry(id="b", statement="S.", verdict="failed", counterexample={"n": "1"}, notes=["How we read it."])
    page = render(results_of(held, failed))["errata.md"].decode()
    assert [note in page for note in (*held.notes, *failed.notes)] == [False, True, True]


def test_a_page_name_cannot_leave_the_folder(tmp_path):
    record = json.loads(SAMPLE.read_text())
    record["papers"][0]["chapters"][0]["page"] = "../up"
    (path := tmp_path / "results.json").write_text(json.dumps(record))
    with pytest.raises(InputError, match="damaged"):
        results.load(path)


def test_only_pams_own_pages_are_removed_or_replaced(tmp_path):
    paper = Paper("p", "P", chapters=[Chapter("1", "One", "one", items=[Item("x", "lemma")])])
    publish(
        results_of(Entry(id="x", source="p", statement="S.", verdict="verified"), papers=[paper]), tmp_path, tmp_path
    )
    (tmp_path / "copy.md").write_bytes((tmp_path / "one.md").read_bytes())
    (tmp_path / "notes.md").write_text("mine")
    publish(results_of(), tmp_path, tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {
        "README.md",
        "errata.md",
        "results.json",
        "copy.md",
        "notes.md",
    }

    (tmp_path / "README.md").write_text("mine")
    with pytest.raises(PamError, match="not written by pam"):
        publish(results_of(), tmp_path, tmp_path)
    assert (tmp_path / "README.md").read_text() == "mine"


def test_the_sample_of_format_1_opens_whole():
    loaded = results.load(SAMPLE)
    assert json.loads(results.dump(loaded)) == json.loads(SAMPLE.read_text())
    assert b"2341" in render(loaded)["errata.md"]


def test_the_fewest_fields_are_enough(tmp_path):
    (path := tmp_path / "results.json").write_text(
        """{"schema": 1, "depth": "standard", "complete": true, "claims": [{"id": "theorem-3.2", "source": "thesis",
        "chapter": "3", "statement": "S", "verdict": "failed", "counterexample": {"word": "2341"},
        "evidence": {"exhaustive_up_to": 4, "cases": 33, "premise_met": 33, "random_cases": 0},
        "erratum": {"kind": "misprint", "correction": {"statement": "T", "verdict": "verified"}}}]}"""
    )
    assert b"2341" in render(results.load(path))["errata.md"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_results_file_saved_on_windows(tmp_path, encoding):
    (path := tmp_path / "results.json").write_text(SAMPLE.read_text(), encoding=encoding, newline="\r\n")
    assert results.load(path) == results.load(SAMPLE)
