"""A proof for a reader."""
