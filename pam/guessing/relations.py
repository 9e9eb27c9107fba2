"""An import path of an earlier release. Its names live in `pam.algebra.relations`."""

from pam.algebra.relations import *
from pam.algebra.relations import __all__ as __all__
