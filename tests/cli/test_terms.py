import pytest

from pam import InputError
from pam.cli.terms import read_terms

TERMS = [1, 2, 5, 14, 1430]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("1, 2, 5, 14, 1430", None),
        ("[1,2,5,14,1430, ...]\n", None),
        ("1\n2\n5\n\n14\n1430\n", None),
        ("1,2,5,\n14,1430", None),
        ("1, 2,\n5, 14, 1430", None),
        ('count\n"1"\n"2"\n"5"\n"14"\n"1430"', None),
        ("# A000108 – part\n0 1\n1 2\n2 5 # here\n3 14\n4 1430\n", 0),
        ("n,count\n1,1\n2,2\n3,5\n4,14\n5,1430", 1),
        ("1,1,\n2,2,\n3,5,\n4,14,\n5,1430,", 1),
        ("1.0\n2.0\n5.0\n14.0\n1430.0", None),
        ("0,1,2,3,4\n1,2,5,14,1430", 0),
        ("A000108 ,1,2,5,14,1430,", None),
        ("%I A999999\n%S A999999 1,2,5,\n%T A999999 14,1430\n%N A999999 Made up.\n%O A999999 2,3", 2),
        ("```csv\n1,1\n2,2\n3,5\n4,14\n5,1430\n```", 1),
        ("3\t1\n4\t2\n5\t5\n6\t14\n7\t1430", 3),
    ],
)
def test_terms_as_people_save_them(tmp_path, text, first, encoding, newline):
    (path := tmp_path / "terms.txt").write_text(text, encoding=encoding, newline=newline)
    assert read_terms(str(path)) == (TERMS, first)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1\n2\n1,430\n", "line 3"),
        ("0 1\n1 1\n3 5\n", "expected the index 2"),
        ("1\n2\n1.4E+9", "line 3"),
        ("NaN,1\n2,2", "'NaN'"),
        ("# nothing\n", "no terms"),
        ("1 1\n2 1,430", "line 2"),
        ("1, 2, 1,024", "thousands"),
        ("1, 2, 6, 22, 90, 394, 1 806", "thousands"),
        ("1,2,6,22,90,394,1,806,8,558", "thousands"),
        ("1 2 6 22 90 394 1 806", "thousands"),
        ("1,1,1\n2,2,2\n3,5,6\n4,14,22", "3 columns"),
        ("1,2,3\n1,2,5\n1,2,6", "2 rows"),
    ],
)
def test_what_is_ambiguous_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_terms(text)


def test_a_term_that_is_not_needed_may_be_too_long():
    assert read_terms(f"1 1\n2 5\n3 {10**1001}", most=2) == ([1, 5], 1)


@pytest.mark.parametrize("text", ["1,2,5,14,42,132,429, 1430", "%S A999999 1,2,5,14,42,132,429,\n%T A999999 1430"])
def test_three_digits_after_a_comma_are_a_term_where_the_others_stand_as_close(text):
    assert read_terms(text)[0] == [1, 2, 5, 14, 42, 132, 429, 1430]


@pytest.mark.parametrize("text", ["Counts: 1 2 5\n14", "1, 2, 5, 14 (list; graph; refs; listen; history)"])
def test_a_label_or_links_beside_the_terms(text):
    assert read_terms(text)[0] == [1, 2, 5, 14]


@pytest.mark.parametrize("text", ["1\n#DIV/0!\n5", "1, 1/2, 1/3"])
def test_what_is_no_whole_number_is_named(text):
    with pytest.raises(InputError, match="not a whole number"):
        read_terms(text)
