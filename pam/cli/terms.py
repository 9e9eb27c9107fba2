"""Reading the terms of a sequence: a list, a column, a row under its indices, a b-file, or an OEIS entry."""

import re
import unicodedata
from itertools import pairwise
from pathlib import Path

from pam.errors import InputError, excerpt
from pam.files import read_text

_LONGEST_TERM = 1000
_GROUPED = r"-?[0-9]{1,3}(?:[, ][0-9]{3})+"
#: A line with its number.
Line = tuple[int, str]


def read_terms(source: str, most: int | None = None) -> tuple[list[int], int | None]:
    """The terms in the file `source`, or in that text itself; and the first index, if it gives indices.

    Terms after the first `most` are not looked at.

    >>> read_terms("1, 2, 5, 14, …"), read_terms("# a b-file\\n0 1\\n1 1\\n2 2")
    (([1, 2, 5, 14], None), ([1, 1, 2], 0))
    """
    looks_typed = "\n" in source or not re.search(r"[^\W\d]|/", re.sub(r"^\s*(%[A-Za-z] )?A\d{6}\b[ :,]", "", source))
    is_a_list = bool(re.search(r"\d\s*,\s*-?\d", source))  # though not of whole numbers, or with words after it
    is_file = not (looks_typed or is_a_list) or (len(source) < 200 and Path(source).is_file())
    text, first = _without_oeis_marks(read_text(Path(source)) if is_file else source)
    lines = _lines(text)
    if not lines:
        raise InputError(f"there are no terms in {excerpt(source)}")
    tokens, indexed_from = _arranged(lines, most)
    terms = [_number(token, number) for number, token in tokens[:most]]
    return terms, first if indexed_from is None else indexed_from


def _without_oeis_marks(text: str) -> tuple[str, int | None]:
    """The lines of terms of an entry in the OEIS's internal format, with its offset; other text less its A-numbers."""
    if not re.search(r"^%[STU] A\d{6}", text, re.MULTILINE):
        return re.sub(r"^[ \t]*A\d{6}\b[ \t:,=]*(?=-?\d)", "", text, flags=re.MULTILINE), None
    offset = re.search(r"^%O A\d{6} +(-?\d{1,9})", text, re.MULTILINE)
    kept = [line[11:] if re.match(r"%[STU] A\d{6} ", line) else "" for line in text.splitlines()]
    return "".join(part.strip() for part in kept), offset and int(offset[1])


def _lines(text: str) -> list[Line]:
    """The lines that hold something, less comments and a heading."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    lines = []
    for number, line in enumerate(text.splitlines(), 1):
        line = re.sub(
            r"\(list; graph;.*|^\s*[^\W\d][^:=]*[:=](?=\s*-?\d+[\s,]+-?\d)", "", line
        )  # the OEIS's links; a label
        bare = (
            re.sub(r"""#(?!DIV/0!|N/A|NUM!|REF!|VALUE!|NAME\?|#+$).*|```.*|[][(){}"'\u200b]|\.\.\.""", "", line)
            .strip()
            .strip(";")
        )
        if bare.strip(", \t"):
            lines.append((number, bare))
    while lines and lines[0][1][0].isalpha() and not re.search(r"[,;\t]\s*\d+\s*(?:[,;\t]|$)", lines[0][1]):
        lines.pop(0)
    return lines


def _arranged(lines: list[Line], most: int | None) -> tuple[list[Line], int | None]:
    """Each term as text with its line's number, and the first index if there are indices."""
    numbers = [number for number, _ in lines]
    rows = [re.findall(r"[^,;\s]+", line) for _, line in lines]
    is_table = len(rows) > 1 and len({len(row) for row in rows}) == 1
    has_index_column = len(rows) > 2 and _count_up([row[0] for row in rows[:3]])
    # After a final comma, two numbers may just start a list; a column of indices must then show itself.
    if len(rows) > 1 and len(rows[0]) == 2 and (has_index_column or not lines[0][1].endswith(",")):
        first = _number(rows[0][0], numbers[0])
        for index, ((number, line), row) in enumerate(zip(lines[:most], rows, strict=False), first):
            if len(row) != 2 or _number(row[0], number) != index:
                raise InputError(f"line {number}: expected the index {index} and one term, not {excerpt(line)}")
        return [(number, row[-1]) for number, row in zip(numbers, rows, strict=True)], first
    if is_table and len(rows[0]) > 2 and _count_up(rows[0]) and not lines[0][1].endswith(","):
        if len(rows) > 2:
            raise InputError(f"there are {len(rows) - 1} rows of terms under the indices: keep one")
        return [(numbers[1], token) for token in rows[1]], _number(rows[0][0], numbers[0])
    if is_table and has_index_column and len(rows[0]) > 2:
        raise InputError(f"there are {len(rows[0])} columns: keep the indices and one column of terms")
    for number, line in lines:
        _refuse_grouped_digits(line, number, in_a_column=len(rows[0]) == 1 and len(rows) > 1)
    return [(number, token) for number, row in zip(numbers, rows, strict=True) for token in row], None


def _count_up(tokens: list[str]) -> bool:
    indices = [token.removesuffix(".0") for token in tokens]
    if not all(re.fullmatch("-?[0-9]{1,9}", index) for index in indices):
        return False
    return all(int(after) == int(before) + 1 for before, after in pairwise(indices))


def _refuse_grouped_digits(line: str, number: int, in_a_column: bool) -> None:
    """1,806 is one term if the others stand further apart, or if it would make a rising sequence fall to 1."""
    grouped = None
    if in_a_column:
        grouped = re.fullmatch(_GROUPED, line)
    elif re.search(r", |[;\t]|  ", line) and not re.search(r"[0-9],(?![0-9]{3}(?![0-9]))[0-9]", line):
        grouped = re.search(rf"(?<![0-9]){_GROUPED}(?![0-9])", line.replace("  ", "; "))
    elif fall := re.search(r"(?<![0-9])[0-9]{3}[, ](?P<term>[0-9]{1,2}[, ][0-9]{3})(?![0-9])", line):
        before = [int(token) for token in re.findall("[0-9]{1,9}", line[: fall.start("term")])]
        has_long_terms = re.search("[0-9]{4}", line)
        if before == sorted(before) and not has_long_terms:
            grouped = re.match(".*", fall["term"])
    if grouped:
        cause = "may be one term or several: leave the thousands separators out"
        raise InputError(f"line {number}: {excerpt(grouped[0])} {cause}")


def _number(token: str, line: int) -> int:
    digits = token.removesuffix(".0")
    if not re.fullmatch(rf"[-+]?(?:0|[1-9][0-9]{{0,{_LONGEST_TERM - 1}}})", digits):
        limit = f"of at most {_LONGEST_TERM} digits, written out in full"
        raise InputError(f"line {line}: {excerpt(token)} is not a whole number {limit}")
    return int(digits)
