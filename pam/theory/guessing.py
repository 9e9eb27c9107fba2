"""An import path of an earlier release. Its names live in `pam.discovery.sequences` and `pam.discovery.classes`."""

from pam.discovery import classes as _classes
from pam.discovery import sequences as _sequences
from pam.discovery.classes import *
from pam.discovery.sequences import *

__all__ = _sequences.__all__ + _classes.__all__
