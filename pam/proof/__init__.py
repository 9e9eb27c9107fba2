"""Proofs for every n. A proof rests on the package `kernel`; the package `search` only finds certificates."""

__all__: list[str] = []
