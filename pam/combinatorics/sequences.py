"""An import path of an earlier release. Its names live in `pam.algebra.sequences`."""

from pam.algebra.sequences import *
from pam.algebra.sequences import __all__ as __all__
