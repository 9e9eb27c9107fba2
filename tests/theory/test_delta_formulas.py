"""The formula with which the claims describe a step of δ, held against the function that takes one."""

from conjectures.thesis.chapter_5.test_5_3_4_delta import is_rightmost
from pam import RGF
from pam.logic import some
from pam.logic.structures import WordStructure
from pam.theory.rgf_maps import rightmost_321


def test_the_formula_picks_the_rightmost_321():
    plan = some(is_rightmost).template.plan
    for word in RGF.up_to(7):
        places = rightmost_321(word)
        assert list(WordStructure(word).witnesses(plan, ())) == ([places] if places else [])
