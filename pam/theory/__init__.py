"""The objects that claims speak of. Each module beyond the names below has its own `__all__`."""

from pam.theory.containment import avoids, contains
from pam.theory.machines import Machine
from pam.theory.word_sets import Av, Sort

__all__ = ["Av", "Machine", "Sort", "avoids", "contains"]
