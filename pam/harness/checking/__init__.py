"""What the verbs share: the state of one test, the search for a counterexample, and the call for a proof."""
