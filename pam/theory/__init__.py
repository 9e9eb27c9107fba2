"""The thesis's own objects: its bijections, grids, fertility and dynamics. A public module has its own `__all__`."""

from pam.sorting import Av, Machine, Sort, avoids, contains

__all__ = ["Av", "Machine", "Sort", "avoids", "contains"]
