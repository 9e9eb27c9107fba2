"""Reading the text files that people save, and replacing files without ever leaving half of one."""

import codecs
import os
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from pam.errors import InputError, PamError

_LARGEST_TEXT = 1 << 26


def read_text(path: Path) -> str:
    """The file's text with plain line ends. It is UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_TEXT + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > _LARGEST_TEXT:
        raise InputError(f"{path} is larger than {_LARGEST_TEXT >> 20} MB")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        raise InputError(f"{path} is not text in UTF-8 or UTF-16: save it as UTF-8") from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def replace_files(contents: Mapping[Path, Iterable[bytes | memoryview]]) -> None:
    """Write every file beside its place first, so that a full disk leaves all the old ones whole."""
    for path in contents:
        if path.exists() and not path.is_file():
            raise InputError(f"cannot write {path}: it is not a plain file")
    contents = {path.resolve() if path.is_symlink() else path: chunks for path, chunks in contents.items()}
    drafts = {path: path.with_name(f".{path.name}.draft") for path in contents}
    try:
        for path, chunks in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with drafts[path].open("wb") as file:
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            _replace(draft, path)
    except OSError as error:
        raise PamError(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _replace(draft: Path, path: Path) -> None:
    """Windows refuses while a reader, such as a virus scanner, has the file open."""
    for pause in (0.05, 0.2, 1) if os.name == "nt" else ():
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(pause)
    draft.replace(path)


def create_file(path: Path, text: str) -> None:
    """Write a new file, and never overwrite one."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        reason = "it exists already; choose another name" if path.exists() else error.strerror
        raise InputError(f"cannot write {path}: {reason}") from None
