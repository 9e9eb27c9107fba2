"""The only place where a `Theorem` is made. It calls no solver, and takes nothing from a search but a certificate."""

from pam.proof.kernel.certificates import Certificate, Refused
from pam.proof.kernel.goals import Goal
from pam.proof.kernel.series.goals import CountingGoal, Solution
from pam.proof.kernel.theorems import Theorem, check

__all__ = ["Certificate", "CountingGoal", "Goal", "Refused", "Solution", "Theorem", "check"]
