"""Section 6.6: the (σ, σ̂)-machines. σ̂ is σ with its first two letters swapped, and R is the reverse."""

from pam import Av, Machine, Permutations, Sort, claim, correction, erratum
from pam.algebra.sequences import catalan
from pam.combinatorics import hat
from pam.theory.dynamics import mirrored


@claim(
    "section-6.6-bijection",
    "The (σ, σ̂)-stack S is a bijection from Sort(σ, σ̂) to Av(231), with the inverse R ∘ S ∘ R. So Sort(σ, σ̂) is "
    "counted by the Catalan numbers.",
)
def test_bijection(check):
    # σ and σ̂ give the same machine.
    for sigma in check.patterns(Permutations.where(lambda sigma: sigma[0] < sigma[1])):
        machine = Machine(sigma, hat(sigma))
        check.bijection(machine.stack, Sort(machine), Av("231"), inverse=mirrored(machine))
        check.counts(Sort(machine), catalan)


@claim("section-6.6-description", "Sort(σ, σ̂) = R(S(R(Av(231)))), where S is the σ-stack.")
@erratum("misprint", "S should be the (σ, σ̂)-stack, as it is in the formula just before.", sigma="12", word="21")
def test_description(check):
    for sigma in check.patterns(Permutations):
        check.same_set(Sort(sigma, hat(sigma)), Av("231").image(mirrored(Machine(sigma)), "R ∘ S ∘ R"))


@correction("section-6.6-description", "Sort(σ, σ̂) = R(S(R(Av(231)))), where S is the (σ, σ̂)-stack.")
def test_description_corrected(check):
    for sigma in check.patterns(Permutations):
        check.same_set(Sort(sigma, hat(sigma)), Av("231").image(mirrored(Machine(sigma, hat(sigma))), "R ∘ S ∘ R"))
