"""Declaring claims, and the list of all that a source states."""
