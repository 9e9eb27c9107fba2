"""The other machines with one pattern of length 2 to 4 or a pair of length 3 that the kernel method reaches.

solved.tsv has the equations, from `pam derive`. The thesis or the literature counts most of them in other ways.
"""

from pam import Sort, claim
from pam.algebra.growth import growth_rate
from pam.algebra.relations import Equation
from pam.harness.show import mathematics
from pam.harness.tables import numbers, read_table

EQUATIONS = {
    row["machine"]: Equation([numbers(polynomial) for polynomial in row["polynomials"].split(";")])
    for row in read_table(__file__, "solved.tsv")
}


@claim(
    "short-machines",
    f"For each of these {len(EQUATIONS)} machines, the series F of Sort(Σ) satisfies the equation in the notes.",
    proved=True,
    finite=True,
)
def test_equations(check):
    for machine in check.each("Σ", EQUATIONS):
        check.relation(Sort(machine), EQUATIONS[machine], 20)
        check.note(f"{Sort(machine)}: {mathematics(EQUATIONS[machine])}.")
        rate = growth_rate(EQUATIONS[machine], [1, *Sort(machine).counts(20)])
        check.put_in_atlas(machine, equation=EQUATIONS[machine], growth=f"{rate.value:.4f}")
