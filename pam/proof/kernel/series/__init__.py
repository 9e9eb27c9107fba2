"""Proofs about the counts of Sort(Σ). docs/equations.md gives the argument, in the order of these files:

`contexts`, then `stretches` or `fresh_gaps`, give a system of functional equations (`systems`). The kernel method turns
it into polynomial equations (`scalars`), and `checking` shows that a certificate's solution of those is the true one.
"""
