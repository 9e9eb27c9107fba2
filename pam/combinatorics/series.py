"""An import path of an earlier release. Its names live in `pam.algebra.series`."""

from pam.algebra.series import *
from pam.algebra.series import __all__ as __all__
