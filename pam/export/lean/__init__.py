"""Certificates as Lean 4 proofs, without Mathlib."""
