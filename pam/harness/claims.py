"""An import path of an earlier release. Its names live in `pam.harness.declaring.claims`."""

from pam.harness.declaring.claims import *
from pam.harness.declaring.claims import __all__ as __all__
