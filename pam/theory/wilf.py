"""An import path of an earlier release. Its names live in `pam.discovery.wilf`."""

from pam.discovery.wilf import *
from pam.discovery.wilf import __all__ as __all__
