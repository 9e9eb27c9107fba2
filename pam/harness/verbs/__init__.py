"""The verbs of `check`, by what they speak of."""
