"""A run harms neither the reports nor the certificates, and leaves nothing behind."""

from codecs import BOM_UTF8

CLAIM = '@claim("{0}", "S.")\ndef test_{0}(check):\n    check.same_set(Sort("12"), Av("213"), up_to=4)\n'


def test_damaged_results_are_left_alone(project):
    project.write("test_one.py", CLAIM.format("one"))
    project.run()
    path = project.folder / "reports" / "results.json"
    path.write_bytes(path.read_bytes().replace(b' "claims"', b'<<<<<<< HEAD\n "claims"'))
    before = project.files()
    assert "is damaged" in project.run().stdout
    assert project.files() == before


def test_what_an_editor_adds_to_a_report_does_not_disown_it(project):
    project.write("test_one.py", CLAIM.format("one"))
    project.run()
    before = project.files()
    (project.folder / "reports" / "results.json").write_bytes(BOM_UTF8 + before["results.json"])
    (project.folder / "reports" / "README.md").write_bytes(before["README.md"] + b"\n")
    assert project.run().returncode == 0
    assert project.files() == before


def test_a_renamed_test_leaves_no_certificate_behind(project):
    for name in ("one", "two", "aux"):
        project.write("test_mine.py", CLAIM.format(name))
        project.run()
        (path,) = project.folder.glob("certificates/mine/*")
        assert path.stem.startswith(name)
    assert path.stem != "aux"  # which Windows reserves


def test_asserts_are_seen_after_the_folder_is_renamed(project):
    project.write("old/test_mine.py", '@claim("plain", "S.")\ndef test_plain():\n    assert "1" in Av("21")\n')
    project.run("old")
    (project.folder / "old").rename(project.folder / "new")
    assert "verified plain" in project.run("new").stdout


def test_pam_prove_leaves_nothing_behind(pam, tmp_path):
    assert pam("prove", "12", "213").returncode == 0
    assert list(tmp_path.iterdir()) == []
