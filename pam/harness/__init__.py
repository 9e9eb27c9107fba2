"""Claims, the `check` fixture, and the verdicts that they lead to."""

__all__: list[str] = []
