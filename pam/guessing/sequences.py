"""An import path of an earlier release. Its names live in `pam.discovery.sequences`."""

from pam.discovery.sequences import *
from pam.discovery.sequences import __all__ as __all__
