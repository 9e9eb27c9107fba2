"""The `check` fixture."""

from pam.harness.verbs.counting import CountingVerbs
from pam.harness.verbs.exact import ExactVerbs
from pam.harness.verbs.maps import MapVerbs
from pam.harness.verbs.sets import SetVerbs
from pam.harness.verbs.words import WordVerbs


class Check(WordVerbs, SetVerbs, CountingVerbs, MapVerbs, ExactVerbs):
    """Checks statements as far as the run's depth says, and gathers the evidence.

    A verb returns if it finds nothing wrong, and otherwise ends the test with the smallest counterexample.
    docs/writing-conjectures.md lists the verbs.
    """
