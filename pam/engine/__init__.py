"""Compiled runs and counting. Importing this package loads neither NumPy nor numba; its modules do."""

__all__: list[str] = []
