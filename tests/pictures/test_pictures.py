from xml.etree import ElementTree

import pytest

from pam import InputError, Machine, Word, pictures
from pam.combinatorics import Path
from pam.theory.named_patterns import MU, ZETA


def shapes(svg, tag):
    return ElementTree.fromstring(svg).findall(f"{{http://www.w3.org/2000/svg}}{tag}")


def test_a_plot_has_a_point_for_each_letter_and_a_ring_for_each_mark():
    heights = [float(circle.get("cy")) for circle in shapes(Word("2413")._repr_svg_(), "circle")]
    assert [sorted(heights, reverse=True).index(y) + 1 for y in heights] == [2, 4, 1, 3]
    assert len(shapes(pictures.plot(Word("2413"), marked=(0, 1, 2)), "circle")) == 7


def test_shaded_regions():
    assert [len(shapes(pattern._repr_svg_(), "rect")) - 1 for pattern in (MU, ZETA)] == [3, 2]
    assert r"\fill[black!20] (0,2) rectangle (1,3);" in pictures.tikz(MU.word, shading=MU.shading)


def test_a_path_has_a_point_for_each_step_and_its_start():
    assert len(shapes(Path("UHDUD")._repr_svg_(), "circle")) == 6


def test_a_run_has_a_panel_for_each_move_and_is_the_same_each_time():
    svg = Machine("231").trace("2413")._repr_svg_()
    assert len(shapes(svg, "path")) == 1 + 3 * 4
    assert svg == Machine("231").trace("2413")._repr_svg_()


def test_a_run_too_long_to_draw():
    with pytest.raises(InputError, match="at most 60"):
        Machine("21").trace(range(1, 70))._repr_svg_()
