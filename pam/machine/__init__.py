"""The reference machine: plain, slow, and the judge of everything else."""

from pam.machine.reference import ReferenceMachine
from pam.machine.trace import Move, State, Trace

__all__ = ["Move", "ReferenceMachine", "State", "Trace"]
