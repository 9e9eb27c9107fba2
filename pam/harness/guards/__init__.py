"""Refusing values that would make a check pass or fail by accident."""
