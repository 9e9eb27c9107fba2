import pytest

from pam import Av
from pam.algebra.series import coefficients
from pam.theory.rational import av_132_function


@pytest.mark.parametrize("k", range(1, 7))
def test_the_recursion_agrees_with_counting(k):
    for tau in Av("132").of_length(k):
        assert coefficients(av_132_function(tau), 9) == [1, *Av("132", tau).counts(9)]
