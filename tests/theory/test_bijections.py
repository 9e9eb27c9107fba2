from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pam import RGF, Ascent, Av, InputError, Modified, Sort
from pam.combinatorics import dyck_from_213_avoider, dyck_to_213_avoider, modify, unmodify
from pam.strategies import members
from pam.theory import fishburn, grid, rgf_maps, rgf_paths, sort_123

PAIRS = {
    "omega": (Ascent, modify, unmodify),
    "dyck": (Av("213"), dyck_from_213_avoider, dyck_to_213_avoider),
    "phi-123": (Sort("123"), sort_123.phi, sort_123.phi_inverse),
    "construction": (Sort("123"), sort_123.deconstruct, sort_123.Construction.build),
    "schroeder": (Sort("123"), sort_123.to_schroeder, sort_123.from_schroeder),
    "eta": (Sort("132"), grid.eta, grid.eta_inverse),
    "psi": (Av("1221", on=RGF), rgf_paths.psi, rgf_paths.psi_inverse),
    "beta": (Av("12323", on=RGF), rgf_paths.beta_inverse, rgf_paths.beta),
    "beta-queue": (Av("12332", on=RGF), rgf_paths.beta_inverse, partial(rgf_paths.beta, queue=True)),
    "321": (Av("321"), rgf_maps.from_321_avoider, rgf_maps.to_321_avoider),
    "delta": (Av("12321", on=RGF), rgf_maps.delta_inverse, rgf_maps.delta),
    "phi": (Ascent, fishburn.phi, fishburn.phi_inverse),
    "phi-prime": (Modified, fishburn.phi_prime, fishburn.phi_prime_inverse),
}


@pytest.mark.parametrize("name", PAIRS)
@given(st.data())
def test_each_bijection_undoes_its_inverse(name, data):
    domain, there, back = PAIRS[name]
    word = data.draw(members(domain, min_size=2, max_size=16))
    assert back(there(word)) == word


@pytest.mark.parametrize(
    ("function", "outside"),
    [(rgf_paths.psi, "1221"), (rgf_paths.beta, "2"), (fishburn.phi_inverse, "231"), (dyck_from_213_avoider, "213"),
     (grid.eta, "11"), (sort_123.from_schroeder, "UHD"), (sort_123.to_schroeder, "132"), (grid.eta_inverse, "12231"),
     (rgf_maps.to_321_avoider, "1221"), (rgf_maps.from_321_avoider, "321"), (rgf_paths.psi_inverse, "H")],
)  # fmt: skip
def test_a_word_outside_the_domain_is_refused(function, outside):
    with pytest.raises(InputError):
        function(outside)
