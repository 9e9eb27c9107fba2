"""An import path of an earlier release. Its names live in `pam.discovery.classes`."""

from pam.discovery.classes import *
from pam.discovery.classes import __all__ as __all__
