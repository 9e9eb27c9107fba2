"""Reading the terms of a sequence: a list, a column, or an OEIS b-file."""

import re
import unicodedata
from pathlib import Path

from pam.errors import InputError, excerpt
from pam.files import read_text

_LONGEST_TERM = 1000
_GROUPED = r"-?[0-9]{1,3}(?:[, ][0-9]{3})+"


def read_terms(source: str) -> tuple[list[int], int | None]:
    """The terms in the file `source`, or in that text itself; and the first index, if it gives indices.

    >>> read_terms("1, 2, 5, 14, …"), read_terms("# a b-file\\n0 1\\n1 1\\n2 2")
    (([1, 2, 5, 14], None), ([1, 1, 2], 0))
    """
    looks_typed = "\n" in source or not re.search(r"[^\W\d]|/", source)
    is_file = not looks_typed or (len(source) < 200 and Path(source).is_file())
    lines = _lines(read_text(Path(source)) if is_file else source)
    if not lines:
        raise InputError(f"there are no terms in {excerpt(source)}")
    rows = [_numbers(line, number) for number, line in lines]
    widths = [len(row) for row in rows]
    # After a final comma, two numbers may just start a list; a column of indices must then show itself.
    counts_up = len(rows) > 2 and all(row[0] == rows[0][0] + i and len(row) == 2 for i, row in enumerate(rows[:3]))
    if len(rows) > 1 and widths[0] == 2 and (counts_up or not lines[0][1].endswith(",")):
        for i, ((number, line), row) in enumerate(zip(lines, rows, strict=True)):
            if len(row) != 2 or row[0] != rows[0][0] + i:
                raise InputError(
                    f"line {number}: expected the index {rows[0][0] + i} and one term, not {excerpt(line)}"
                )
        return [term for _, term in rows], rows[0][0]
    if widths[0] == 1:
        for number, line in lines[1:]:
            if re.fullmatch(_GROUPED, line):
                raise InputError(f"line {number}: {excerpt(line)} may be one term or several; leave the separators out")
    return [term for row in rows for term in row], None


def _lines(text: str) -> list[tuple[int, str]]:
    """The lines that hold something, with their numbers, less comments and a heading."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    lines = [
        (number, re.sub(r"""#.*|[][(){}"'\u200b]|\.\.\.""", "", line).strip().strip(";"))
        for number, line in enumerate(text.splitlines(), 1)
    ]
    lines = [(number, line) for number, line in lines if line.strip(", \t")]
    while lines and lines[0][1][0].isalpha() and not re.search(r"[,;\t]\s*\d+\s*(?:[,;\t]|$)", lines[0][1]):
        lines.pop(0)
    return lines


def _numbers(line: str, number: int) -> list[int]:
    tokens = [token.removesuffix(".0") for token in re.findall(r"[^,;\s]+", line)]
    for token in tokens:
        if not re.fullmatch(rf"[-+]?(?:0|[1-9][0-9]{{0,{_LONGEST_TERM - 1}}})", token):
            limit = f"of at most {_LONGEST_TERM} digits, written out in full"
            raise InputError(f"line {number}: {excerpt(token)} is not a whole number {limit}")
    return [int(token) for token in tokens]
