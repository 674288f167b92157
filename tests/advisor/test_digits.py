import pytest

from guideway.advisor.checking import check
from tests.helpers import design_of

AT_REST = {
    "guide.part": "MSA25E",
    "layout.rail_spacing": 300,
    "layout.block_spacing": 300,
    "masses.0.mass": 100,
    "masses.0.at": [0, 0, 0],
    "motion.stroke": 500,
    "motion.acceleration": 0,
}


def mass_for(safety):
    """On four blocks with C0 = 42.4 kN."""
    return 4 * 42_400 / safety / 9.80665


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"masses.0.mass": mass_for(1.9996)}, "Static safety is 1.9996, below the least allowed, 2."),
        ({"masses.0.mass": mass_for(1.8765)}, "Static safety is 1.88, below the least allowed, 2."),
        ({"application.temperature": 80.04}, "80.04 °C is too hot"),
    ],
)
def test_a_failure_shows_just_enough_digits_to_differ_from_its_limit(knowledge, settings, words):
    findings = check(design_of(AT_REST, settings), knowledge).findings
    assert words in " ".join(one.message for one in findings if one.status == "fail")
