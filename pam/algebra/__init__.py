"""Series, sums, equations and recurrences; how they are fitted to terms, and how fast they grow."""
