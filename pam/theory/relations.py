"""An import path of an earlier release. Its names live in `pam.algebra.relations` and `pam.algebra.fitting`."""

from pam.algebra import fitting as _fitting
from pam.algebra import relations as _relations
from pam.algebra.fitting import *
from pam.algebra.relations import *

__all__ = _relations.__all__ + _fitting.__all__
