"""Sorting devices. Each is a map on words, and `Sort`, `fertility`, `orbit` and the rest take one or any function.

>>> from pam import Sort
>>> Stack("231")("2413"), Sort(Stack("21") ** 3).counts(6)
(Word('1432'), [1, 2, 6, 24, 114, 606])
"""

from pam.sorting.devices import Bubble, PopStack, Queue, Stage
from pam.sorting.machines import Stack

__all__ = ["Bubble", "PopStack", "Queue", "Stack", "Stage"]
