"""An import path of an earlier release. Its names live in `pam.counting` and `pam.discovery.wilf`."""

from pam import counting as _counting
from pam.counting import *
from pam.discovery import wilf as _wilf
from pam.discovery.wilf import *

__all__ = _counting.__all__ + _wilf.__all__
