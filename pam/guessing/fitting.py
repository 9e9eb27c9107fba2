"""An import path of an earlier release. Its names live in `pam.algebra.fitting`."""

from pam.algebra.fitting import *
from pam.algebra.fitting import __all__ as __all__
from pam.algebra.fitting import rules_out as rules_out
