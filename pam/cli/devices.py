"""Devices on the command line: `stack:231+popstack^2`, or as Python writes them."""

import re
from functools import reduce
from operator import rshift

from pam.errors import InputError, excerpt
from pam.sorting.devices import Bubble, Device, PopStack, Queue
from pam.sorting.machines import Stack

_PLAIN = {"popstack": PopStack, "queue": Queue, "bubble": Bubble}
_STAGE = re.compile(r"(?P<name>[a-z_-]+) ?(?::(?P<after>[^^]*)|\((?P<inside>.*)\))? ?(?:\^ ?(?P<times>[0-9]{1,9}))?")


def names_a_device(text: str) -> bool:
    return re.match(r"\s*[A-Za-z]", text) is not None


def read_device(text: str) -> Device:
    """
    >>> read_device("stack:123,132 + pop-stack^2"), read_device('Stack("21") ** 3 >> Queue()')
    (Stack("123,132") >> PopStack**2, Stack("21")**3 >> Queue)
    """
    plain = " ".join(text.lower().replace("**", "^").replace(">>", "+").split())
    return reduce(rshift, (_stage(piece.strip()) for piece in plain.split("+")))


def _stage(text: str) -> Device:
    match = _STAGE.fullmatch(text)
    parts = match.groupdict("") if match else dict.fromkeys(_STAGE.groupindex, "")
    name = re.sub("[-_]", "", parts["name"])
    patterns = (parts["after"] or parts["inside"]).replace('"', "").strip()
    if patterns.startswith("'"):  # Python's quotes, and not a bar
        patterns = re.sub(r"(?<![0-9])'|'(?![0-9])", "", patterns)
    if name != "stack" and (name not in _PLAIN or patterns):
        choices = "stack, stack:231, popstack, queue or bubble, joined by + and repeated by ^"
        raise InputError(f"cannot read the device {excerpt(text)}: write {choices}")
    stage = _PLAIN.get(name) or Stack(patterns or "21")
    return stage ** int(parts["times"] or 1)
