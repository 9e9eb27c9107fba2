"""The first terms of each short machine, and its description by patterns. `make descriptions` writes the table.

The equations of the classical machines are in test_short_machines.py and test_unsolved_counts.py.
"""

import pytest

from pam import Av, Sort, claim
from pam.algebra.growth import growth_rate
from pam.algebra.relations import Equation
from pam.harness.tables import numbers, read_table

ROWS = {row["name"]: row for row in read_table(__file__, "descriptions.tsv")}
#: For the vincular machines: equations of known sequences or of classical machines, which their first terms satisfy.
EQUATIONS = {row["machine"]: row["polynomials"] for row in read_table(__file__, "vincular.tsv")}
#: As far as the describer has looked already.
LONGEST = 8


@claim("short-machines-terms", f"The first terms of {len(ROWS)} short machines are those in the atlas.")
def test_terms(check):
    for row in ROWS.values():
        check.counts(Sort(row["machine"]), terms := numbers(row["terms"]))
        check.put_in_atlas(row["machine"], terms=", ".join(map(str, terms)))


def with_description(name):
    row = ROWS[name]
    statement = f"{Sort(row['machine'])} = {Av(row['patterns'])}."
    is_proved = row["proved"] == "yes"
    return pytest.param(name, marks=claim(f"sort-{name}-description", statement, finite=True, proved=is_proved))


@pytest.mark.parametrize("name", [with_description(name) for name, row in ROWS.items() if row["patterns"] != "-"])
def test_description(check, name):
    machine, description = ROWS[name]["machine"], Av(ROWS[name]["patterns"])
    check.same_set(Sort(machine), description, up_to=LONGEST)
    check.put_in_atlas(machine, description=description)


@claim(
    "vincular-machines-equations",
    f"For each of {len(EQUATIONS)} vincular machines, the series F of Sort(σ) satisfies the equation in the atlas.",
)
def test_equations(check):
    for machine in check.each("σ", EQUATIONS):
        equation = Equation([numbers(polynomial) for polynomial in EQUATIONS[machine].split(";")])
        check.relation(Sort(machine), equation, 10)
        rate = growth_rate(equation, [1, *Sort(machine).counts(10)])
        check.put_in_atlas(machine, equation=equation, growth=f"{rate.value:.4f}")
