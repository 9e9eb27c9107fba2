"""The start of Section 8.2: moving patterns between modified ascent sequences and Fishburn permutations."""

import pytest

from pam import (
    SIGMA,
    Ascent,
    Av,
    Cayley,
    Machine,
    Modified,
    Permutations,
    Sort,
    Word,
    avoids,
    claim,
    contains,
)
from pam.combinatorics import hat, modify
from pam.logic import implies, no
from pam.theory.fishburn import Fishburn, fishburn_basis, phi, phi_prime, phi_prime_inverse
from pam.theory.formulas import HAT_CONTAINS_231, STARTS_WITH_1
from pam.theory.named_patterns import FISHBURN


@claim(
    "figure-8.5",
    "φ′ is a bijection from the modified ascent sequences to the Fishburn permutations, and φ = φ′ ∘ ω on ascent "
    "sequences.",
    note="The thesis cites φ and φ′ without defining them. Here φ inserts each new maximum in the active site that "
    "the next letter names, and φ′ lists the positions by value, with equal values from right to left.",
)
def test_diagram(check):
    check.bijection(phi_prime, Modified, Fishburn, inverse=phi_prime_inverse)
    check.same_value(Ascent, lambda x: phi_prime(modify(x)), phi)


@claim(
    "theorem-8.13",
    "For each permutation p, φ′ takes the modified ascent sequences that avoid the Fishburn basis B(p) onto the "
    "Fishburn permutations that avoid p, so the two sets are Wilf-equivalent.",
    note="The thesis only cites φ′ and B(p). Here φ′ lists the positions by value, with equal values from right to "
    "left, and B(p) is the Cayley permutations that this rule sends to p. That gives both bases that the thesis "
    "quotes.",
)
def test_transport(check):
    transport = check.cached(phi_prime)
    for p in check.patterns(Permutations, start=1, name="p"):
        check.bijection(transport, Av(fishburn_basis(p), on=Modified), Av(FISHBURN, p))


def check_is_the_class(check, family):
    run = Machine(SIGMA).run()
    check.lemma(family, STARTS_WITH_1)
    check.lemma(family, implies(run.sorts, no(run.apart, 2)), given=HAT_CONTAINS_231)
    check.same_set(Sort(SIGMA, on=family), Av("132", SIGMA.reverse(), on=family), given=HAT_CONTAINS_231)


@claim(
    "theorem-8.14",
    "Let X be the ascent sequences or the modified ones, and σ a Cayley permutation in X. If Sort(σ) = Av(A) on "
    "Cayley permutations, then Sort(σ) = Av(A) on X.",
    note="A is taken to be a set of classical patterns: {213} for σ = 12, and {132, R(σ)} when σ̂ contains 231. By "
    "Theorem 8.4 no other σ has such a set.",
    proved=True,
    finite=True,
    argued="that each σ has only this set A",
)
@pytest.mark.parametrize("family", [Ascent, Modified], ids=str)
def test_classes_carry_over(check, family):
    check.same_set(Sort("12", on=Cayley), Av("213", on=Cayley))
    check.same_set(Sort("12", on=family), Av("213", on=family))
    check.same_set(Sort(SIGMA, on=Cayley), Av("132", SIGMA.reverse(), on=Cayley), given=HAT_CONTAINS_231)
    check_is_the_class(check, family)


@claim(
    "section-8.2-basis",
    "Let X be the ascent sequences or the modified ones, and σ a Cayley permutation in X. If σ̂ contains 231, then on "
    "X, Sort(σ) is a class with the basis {132, R(σ)}.",
    note="This is read as Sort(σ) = Av(132, R(σ)). Patterns are Cayley permutations, as in Section 1.3: 132 belongs "
    "to neither family.",
    proved=True,
    finite=True,
)
@pytest.mark.parametrize("family", [Ascent, Modified], ids=str)
def test_basis(check, family):
    check_is_the_class(check, family)
    check.same_set(Sort(SIGMA, on=family), Av("132", on=family), given=HAT_CONTAINS_231)
    remark = (
        "R(σ) is never minimal: σ starts with 1, so it contains the 231 of σ̂, and R(σ) contains 132. Corollary 8.5, "
        "which the text cites, gives the basis {132} in that case."
    )
    with check.refuted(remark, case="1321 avoids 132"):
        check.example("1321 avoids 132", avoids(Word("1231").reverse(), "132"))


@claim(
    "section-8.2-hat-contains-231",
    "If σ is an ascent sequence or a modified one and σ̂ contains 231, then σ contains 123.",
)
@pytest.mark.parametrize("family", [Ascent, Modified], ids=str)
def test_hat_contains_231(check, family):
    check.for_all(family, lambda s: contains(s, "123"), where=lambda s: contains(hat(s), "231"), start=2)
