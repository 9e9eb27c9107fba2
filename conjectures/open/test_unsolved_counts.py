"""The machines whose counts the thesis leaves unsolved. F is the series of Sort(σ), from n = 0.

`make sequences` writes the counts to counts.tsv. equations.tsv has what `pam guess --terms` fits to them, or where
they determine nothing, what `pam derive` gives.
"""

import pytest

from pam import Sort, claim
from pam.algebra.fitting import rules_out
from pam.algebra.growth import estimate_growth, growth_rate
from pam.algebra.relations import Equation
from pam.harness.show import mathematics
from pam.harness.tables import numbers, read_table

COUNTS = {row["machine"]: numbers(row["counts"]) for row in read_table(__file__, "counts.tsv")}
FITS = {row["machine"]: row for row in read_table(__file__, "equations.tsv")}
#: How far the counts are made again, where that is not the usual length. Past it the stored ones are used.
RECOUNTED = {"1432": 16, "2143": 30, "3124": 40, "123,231": 40, "213,231": 50, "4123": 30, "4132": 30, "231,312": 30}


def known(machine):
    terms = "Eight terms (Table 6.1)" if "," in machine else "Eleven terms (Appendix C)"
    return f"{terms}, and no formula."


def equation_of(machine):
    return Equation([numbers(polynomial) for polynomial in FITS[machine]["polynomials"].split(";")])


def with_equation(machine):
    statement = f"The series F of {Sort(machine)} satisfies {mathematics(equation_of(machine))}."
    id, is_proved = FITS[machine]["id"], FITS[machine]["proved"] == "yes"
    return pytest.param(machine, marks=claim(id, statement, known=known(machine), finite=True, proved=is_proved))


def without_equation(machine):
    last = len(COUNTS[machine])
    statement = (
        f"Find an equation for the series F of {Sort(machine)}. Tested: its counts up to n = {last} rule out every "
        f"polynomial equation of degrees d in F and e in t with (d + 1)(e + 1) ≤ {last - 3}, and every recurrence and "
        f"linear differential equation of order r with coefficients of degree e, with (r + 1)(e + 1) ≤ "
        f"{last - 5} − r."
    )
    id = f"sort-{machine.replace(',', '-')}-no-equation"
    return pytest.param(machine, marks=claim(id, statement, known=known(machine)))


@pytest.mark.parametrize("sigma", [with_equation(machine) for machine in FITS])
def test_equation(check, sigma):
    words, equation, terms = Sort(sigma), equation_of(sigma), [1, *COUNTS[sigma]]
    determined = int(FITS[sigma]["determined by"] or 0)
    check.relation(words, equation, RECOUNTED.get(sigma, max(30, determined + 20)))
    with check.aside():
        check.example("every stored term satisfies it", equation.first_failure(terms) is None)
    last = len(terms) - 1
    if determined:
        check.note(
            f"The terms up to n = {determined} determine it, and the {last - determined} up to n = {last} agree."
        )
    else:
        check.note(f"The terms up to n = {last} agree with it, and are too few to determine it.")
    rate = growth_rate(equation, terms)
    check.note(f"It gives the growth rate {mathematics(rate)}.")
    check.put_in_atlas(sigma, equation=equation, growth=f"{rate.value:.4f}")
    check.plot_growth(str(words), COUNTS[sigma][:100])


@pytest.mark.parametrize("sigma", [without_equation(machine) for machine in COUNTS if machine not in FITS])
def test_no_equation(check, sigma):
    words, terms = Sort(sigma), COUNTS[sigma]
    check.counts(words, terms, up_to=RECOUNTED.get(sigma, 30))
    check.example("no relation of these shapes fits the stored terms", rules_out([1, *terms]))
    check.note(f"The counts up to n = {len(terms)} are stored, and each run counts only the first of them again.")
    ratio, limit = estimate_growth(terms)
    check.note(f"The last ratio of terms is {ratio:.3f}, and the last two suggest a growth rate near {limit:.1f}.")
    check.put_in_atlas(sigma, equation="none that is short", growth=f"about {limit:.1f}")
    check.plot_growth(str(words), terms)
