"""What the rules say and advise where a slip would mislead a builder."""

import pytest

from guideway.advisor.checking import check
from guideway.advisor.explaining import explain_topic
from guideway.advisor.selection import Selection
from guideway.advisor.topics import reason
from tests.helpers import design_of, example, statuses

AXIS = {"guide.part": "MSA20S", "masses.0": {"mass": 100, "at": [0, 0, 100]}, "motion.stroke": 400}


@pytest.fixture
def checked(knowledge):
    return lambda *settings: check(design_of(AXIS, *settings), knowledge)


def message(assessment, rule):
    return next(one.message for one in assessment.findings if one.rule == rule)


@pytest.mark.parametrize(
    ("life", "shown"),
    [
        ("30000 h", "30,000 h"),
        ("12345 hours", "12,345 h"),
        ("900000 km", "900,000 km"),
        ("1 year", "1 year"),
        ("18 months", "1.5 years"),
    ],
)
def test_a_required_life_reads_like_any_other_figure(checked, life, shown):
    assert f"(required life: {shown})" in message(checked({"requirements.life": life}), "life.required")


def test_a_lone_rail_is_the_first_reason_for_its_preload(knowledge):
    printer = example("3d-printer")
    assert "no second rail" in reason(Selection(printer, knowledge).best, "preload")


def test_a_doubtful_figure_is_named_in_words_and_alone(checked):
    said = message(checked({"guide.part": "MSR20E"}), "part.corrected")
    assert "The static rating C0 is used as printed, 60800 N." in said
    assert "bolt" not in said
    assert "cover" not in said


def test_the_size_is_explained_with_the_field_of_its_series(checked):
    steps = explain_topic(checked({"guide.part": "MSB20S"}), "size").steps
    assert "MSB is made for general work at a low height." in [step.text for step in steps]


@pytest.mark.parametrize(
    ("layout", "target"),
    [
        ({"side_tilt": 180}, 20),
        ({"side_tilt": -135}, 20),
        ({"forward_tilt": 120}, 20),
        ({"mounting": "wall", "side_tilt": 45}, 20),
        ({"mounting": "vertical", "forward_tilt": 45}, 20),
        ({"mounting": "wall", "side_tilt": -45}, 3),
        ({"side_tilt": 90}, 3),
        ({"side_tilt": 180, "forward_tilt": 180}, 3),
    ],
)
def test_a_load_tilted_until_it_hangs_is_a_hanging_load(checked, layout, target):
    assert checked({"layout": layout}).value("static_safety_target") == target


def test_a_hazardous_load_on_cross_rollers_gets_the_same_cautions(checked):
    found = statuses(
        checked({"guide.part": "VR9-200x10Z", "motion.stroke": 50, "application.hazardous": True})
    )
    assert (found["hazard.emergency-stop"], found["hazard.catch"]) == ("warn", "info")


@pytest.mark.parametrize(("stroke", "length"), [(30, 460), (40, 340)])
def test_a_very_short_stroke_gets_rail_enough_to_lubricate(checked, stroke, length):
    # An MSA20S is 72.9 mm long. Two of them 200 mm apart, moved two lengths, take 418.7 mm; rails come
    # as 40 mm and whole pitches of 60 mm. Above half a block, the stroke and 10 mm to spare are enough.
    assert checked({"motion.stroke": stroke, "layout.block_spacing": 200}).value("rail_length") == length


def test_the_high_dust_seal_is_not_said_to_suit_spatter(checked):
    found = statuses(checked({"application.contamination": ["wood-dust", "spatter"]}))
    assert found["seal.high-dust-without-scraper"] == "warn"
    assert "seal.enough" not in found


def test_a_caged_guide_is_not_left_on_seats_assumed_to_be_rough(checked):
    stage = {"guide.part": "VR9-200x10Z", "motion.stroke": 50, "layout.base": "aluminum"}
    assert "caged.seats-to-grind" in statuses(checked(stage))
    assert "caged.seats-to-grind" not in statuses(checked(stage, {"layout.surface": "ground"}))


def test_the_next_size_up_keeps_the_seal_for_wood_dust(knowledge):
    # HD ends at size 20 in MSB, and goes on to size 35 in MSA.
    saw = {"application.machine": "woodworking", "masses.0.mass": 100}
    selection = Selection(design_of(saw), knowledge)
    assert selection.best.part.model == "MSB20S"
    assert (selection.next_size.part.model, selection.next_size.fields["seal"]) == ("MSA25S", "HD")
