"""The non-classical patterns that the thesis names."""

from pam.combinatorics.patterns import Bivincular, CayleyMesh, Mesh

__all__ = ["FISHBURN", "MODIFIED_A", "MODIFIED_B", "MU", "XI", "ZETA"]

#: ξ: a descent that lies wholly above the first entry (Figure 3.1).
XI = Bivincular("132", {0, 2})
#: μ, which with 2314 describes Sort(132) (Figure 5.1).
MU = Mesh("132", [(0, 2), (2, 0), (2, 1)])
#: 𝔣, which Fishburn permutations avoid (Figure 1.2).
FISHBURN = Bivincular("231", {1}, {1})
#: ζ, which with 2341 describes the 21-sortable Cayley permutations (Figure 8.2).
ZETA = CayleyMesh("3241", cells=[(1, 4)], levels=[(1, 4)])
#: 𝔞 and 𝔟, which describe the modified ascent sequences (Figure 8.6).
MODIFIED_A = CayleyMesh("212", cells=[(2, 0), (2, 1), (2, 2)], levels=[(2, 1), (2, 2)])
MODIFIED_B = CayleyMesh("21", cells=[(1, 0), (1, 1), (1, 2)], levels=[(1, 1), (1, 2), (0, 1)])
