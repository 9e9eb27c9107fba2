"""An import path of an earlier release. Its names live in `pam.algebra.growth`."""

from pam.algebra.growth import *
from pam.algebra.growth import __all__ as __all__
