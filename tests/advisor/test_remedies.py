import json

import pytest

from guideway.advisor.checking import check
from guideway.advisor.knowledge import load_knowledge
from guideway.advisor.remedies import find_remedies
from guideway.advisor.remedy_kinds import remedy_kinds
from guideway.advisor.selection import Selection
from guideway.advisor.trials import statuses
from guideway.design.settings import apply_settings
from guideway.support.errors import InputError
from tests.helpers import check_cases, design_of

CASES = check_cases()
# 2,000 kg on four blocks is 4.9 kN each; an MSA25S has C0 = 42.4 kN, so its static safety is 8.6.
HEAVY = {
    "guide.part": "MSA25S2ZZF0+R1000-20/20 P II",
    "masses.0.mass": 2000,
    "motion.stroke": 700,
    "motion.acceleration": 0,
    "layout.block_spacing": 200,
    "layout.rail_spacing": 300,
    "requirements.life": "1 km",
}
OWN = {
    "guide.ratings": {"element": "ball", "C": 10_000, "C0": 10_000, "length": 60, "width": 40},
    "masses.0": {"mass": 100, "at": [1000, 0, 0]},
    "motion.acceleration": 0,
    "layout.block_spacing": 200,
    "requirements.static_safety": 5,
    "requirements.life": "1 km",
}


def remedies_of(assessment, rule, limit=20):
    return find_remedies(assessment, next(one for one in assessment.checks if one.rule == rule), limit)


def remedies(knowledge, rule, *settings, limit=20):
    return remedies_of(check(design_of(*settings), knowledge), rule, limit)


def confirm(assessment, rule, remedy):
    settings = json.loads(json.dumps(remedy.settings))
    after = check(apply_settings(assessment.design, settings), assessment.knowledge)
    old, new = statuses(assessment), statuses(after)
    assert new.get(rule, "pass") == "pass", remedy
    assert [one for one in new if new[one] == "fail" and old.get(one) != "fail"] == [], remedy
    assert after.verdict != "incomplete" or assessment.verdict in ("incomplete", "fail"), remedy
    for one in after.checks:
        if one.status == "warn" and old.get(one.rule) != "warn":
            assert one.message in remedy.text
    assert "{" not in remedy.text
    assert "$" not in remedy.text


def tripped(knowledge, rule):
    return check(design_of(CASES[rule].get("design", {}), CASES[rule]["trips"]), knowledge)


@pytest.mark.parametrize("rule", CASES)
def test_every_remedy_offered_for_a_tripped_check_works(knowledge, rule):
    assessment = tripped(knowledge, rule)
    offered = remedies_of(assessment, rule)
    for remedy in offered:
        confirm(assessment, rule, remedy)
    assert offered or knowledge.rules.entries[rule].otherwise != "fail"
    assert remedies_of(assessment, rule, limit=1) == offered[:1]


def test_every_kind_that_a_check_names_is_defined_and_every_kind_is_used(knowledge):
    named = {name for entry in knowledge.rules.of_kind("check") for name in entry.remedies}
    kinds = remedy_kinds(knowledge.rules)
    assert named <= {name for kind in kinds for name in kind.names}
    assert [kind.entry.id for kind in kinds if named.isdisjoint(kind.names)] == []


def test_a_longer_block_comes_first_and_keeps_the_rest_of_the_code(knowledge):
    # The MSA25LS has C0 = 56.6 kN, which gives 11.5.
    found = remedies(
        knowledge, "static.minimum", HEAVY, {"requirements.static_safety": 10, "motion.stroke": 600}
    )
    assert found[0].settings == {"guide.part": "MSA25LS2ZZF0+R1000-20/20 P II"}


def test_the_next_size_moves_the_rail_onto_its_own_pitch(knowledge):
    # The MSA25LS gives 11.5, and the MSA30S (C0 = 57.8 kN) 11.8.
    # Size 30 has holes every 80 mm, and 20 mm at each end: 14 pitches are the fewest that reach 1,120 mm.
    longer = {"guide.part": "MSA25S2ZZF0+R1120-20/20 P II", "requirements.static_safety": 11.7}
    found = remedies(knowledge, "static.minimum", HEAVY, longer)
    assert found[0].settings == {"guide.part": "MSA30S2ZZF0+R1160-20/20 P II"}


def test_the_spacing_is_the_least_that_works(knowledge):
    # A front block carries 981 N * (1/4 + 1000 / (2 * spacing)), which is 2,000 N at 279.5 mm.
    found = remedies(knowledge, "static.minimum", OWN)
    assert {"layout.block_spacing": 280} in [one.settings for one in found]


def test_a_wider_spacing_brings_the_longer_rail_that_it_needs(knowledge):
    overhung = {"masses.0": {"mass": 200, "at": [1000, 0, 0]}, "requirements.static_safety": 10}
    found = remedies(knowledge, "static.minimum", HEAVY, overhung)
    # 1,961 N * (1/4 + 1000 / (2 * spacing)) is 4,240 N at 261.6 mm. 700 + 270 + a block need 1,120 mm.
    wider = {"layout.block_spacing": 270, "guide.part": "MSA25S2ZZF0+R1120-20/20 P II"}
    assert wider in [one.settings for one in found]


def test_own_ratings_can_give_way_to_a_catalog_part(knowledge):
    assessment = check(design_of(OWN), knowledge)
    swap = next(one for one in remedies_of(assessment, "static.minimum") if "guide.part" in one.settings)
    assert swap.settings["guide.ratings"] is None
    confirm(assessment, "static.minimum", swap)


def test_a_larger_wheel_takes_its_own_track_and_keeps_the_length(knowledge):
    design = {"guide.part": "MVH25-C + MVR25-510", "masses.0.mass": 150, "guide.lubricant": "grease"}
    found = remedies(knowledge, "wheels.load-factor", design)
    assert found[0].settings == {"guide.part": "MVH34-C + MVR44-510"}


def test_no_remedy_trades_one_failure_for_another(knowledge):
    limits = {"requirements.static_safety": 11.7, "requirements.max_height": 40}
    found = remedies(knowledge, "static.minimum", HEAVY, limits)
    assert found
    assert not [one for one in found if "MSA30" in one.text]


def test_a_hopeless_load_gets_no_remedy(knowledge):
    assert remedies(knowledge, "static.minimum", HEAVY, {"masses.0.mass": 1e6}) == []


def test_another_part_for_a_design_with_no_loads_comes_with_that_caution(knowledge):
    found = remedies(knowledge, "fit.width", {"guide.part": "MSA25S", "requirements.max_width": 45})
    assert found
    assert all("strength is not checked" in one.text for one in found)


def test_a_passed_check_gets_no_remedy(knowledge):
    assert remedies(knowledge, "static.minimum", HEAVY) == []


def test_a_slower_speed_comes_last_and_reaches_every_case(knowledge):
    cases = {"cases": [{"name": "fast", "share": 50, "speed": 4}, {"name": "slow", "share": 50, "speed": 1}]}
    (slower,) = remedies(knowledge, "speed.top", HEAVY, cases)
    assert slower.settings == {"cases.0.speed": 3, "cases.1.speed": 0.75}


def test_a_selected_part_is_mended_as_a_design_that_names_it(knowledge):
    best = Selection(
        design_of({"motion.speed": 4.5, "requirements.families": ["profile-rail"]}), knowledge
    ).best
    (slower,) = remedies_of(best, "speed.top")
    assert slower.settings["guide.part"] == best.order_code
    assert "assumed moving mass and stroke" in slower.text
    confirm(best, "speed.top", slower)


def test_us_units_change_the_words_only(knowledge):
    metric, us = (
        remedies_of(check(design_of(OWN), knowledge, units), "static.minimum") for units in ("metric", "us")
    )
    assert [one.settings for one in us] == [one.settings for one in metric]
    assert any("11 in" in one.text for one in us)


def house(tmp_path, keys):
    text = f'[[remedy]]\nid = "remedy.block-spacing"\nbecause = "Spread them to {{block_spacing}}."\n{keys}\n'
    (tmp_path / "ours.toml").write_text(text, encoding="utf-8")
    return load_knowledge([tmp_path])


def test_a_house_rule_sets_its_own_steps_and_words(tmp_path):
    ours = house(
        tmp_path, 'change = "layout.block_spacing"\nsteps = { start = "block_spacing", end = 900, size = 75 }'
    )
    assert ("Spread them to 300 mm.", {"layout.block_spacing": 300}) in remedies(ours, "static.minimum", OWN)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('change = "layout.block_spacing"\nvaleus = [1]', "values"),
        ('change = "layout.block_spaceing"\nvalues = [1]', "block_spacing"),
        ('change = "code.sael"\nvalues = ["UU"]', "seal"),
        ('change = "layout.block_spacing"\nformulas = ["blok_length"]', "block_length"),
        ('parts = { same = ["stroke"] }', "not a fact of a catalog part"),
    ],
)
def test_a_faulty_house_remedy_is_named(tmp_path, keys, cause):
    with pytest.raises(InputError, match=rf"remedy\.block-spacing.*{cause}"):
        remedy_kinds(house(tmp_path, keys).rules)


OVEN_DOOR = {
    "guide.part": "MSA20S",
    "layout": {"mounting": "vertical", "rail_spacing": 300, "block_spacing": 250},
    "masses.0": {"mass": 40, "at": [0, 0, 120]},
    "motion": {"stroke": 600, "speed": 0.3},
    "application.temperature": 95,
}


def test_wheels_come_lubricated_where_dry_ones_fall_short(knowledge):
    # Dry, even the largest wheel has a load factor of 0.615: 100 km * 0.7 / 0.615^3 is 301 km.
    first, second = remedies(knowledge, "temperature.resin-end-caps", OVEN_DOOR, limit=2)
    assert first.settings == {"guide.part": "MVH34", "guide.lubricant": "grease"}
    assert "on a single track" in first.text
    assert second.settings == {"application.temperature": 80}


def test_shielding_leads_where_the_other_guide_would_wear_out(knowledge):
    # Twice the mass leaves the greased wheel an eighth of its 19,300 km, and 10,300 km are needed.
    heavy = {"masses.0.mass": 80}
    found = remedies(knowledge, "temperature.resin-end-caps", OVEN_DOOR, heavy)
    assert found[0].settings == {"application.temperature": 80}
    assert remedies(knowledge, "temperature.resin-end-caps", OVEN_DOOR, heavy, limit=1) == found[:1]


def test_another_family_says_what_layout_it_stands_on(knowledge):
    shuttle = {"guide.part": "VR6-200x13Z", "masses.0.mass": 18, "layout.rail_spacing": 110}
    (swap,) = remedies(knowledge, "caged.creep-jolts", shuttle, {"motion.drive_type": "cylinder"})
    assert "2 profile rails and 4 blocks" in swap.text
    assert "assumes a block spacing of 200 mm." in swap.text


def test_a_longer_stud_is_no_second_remedy(knowledge):
    design = {"guide.part": "MVH25-C + MVR25-510", "masses.0.mass": 150, "guide.lubricant": "grease"}
    assert sum("34" in one.text for one in remedies(knowledge, "wheels.load-factor", design)) == 1


def test_balls_are_not_offered_as_stronger_than_rollers(knowledge):
    hanging = {"guide.part": "VR6-200x13Z", "layout.mounting": "inverted", "motion.stroke": 50}
    found = remedies(knowledge, "static.target", hanging, {"masses.0": {"mass": 100, "at": [0, 0, 100]}})
    assert found
    assert not [one for one in found if "VB" in one.text]


def test_overlapping_blocks_are_spread_before_they_are_shortened(knowledge):
    # An MSB20S is 67 mm long, and DD seals add 6 mm.
    found = remedies(
        knowledge, "layout.blocks-overlap", {"guide.part": "MSB20S2DD", "layout.block_spacing": 68}
    )
    assert found[0].settings == {"layout.block_spacing": 75}


def test_a_change_of_family_lifts_the_limit_on_families(knowledge):
    design = {"guide.part": "MVH34", "requirements.families": ["v-wheel"], "masses.0.mass": 30}
    first = remedies(knowledge, "track.stroke-within-reach", design, {"motion.stroke": 3000})[0]
    assert first.settings["guide.part"].startswith("MS")
    assert not apply_settings(design_of(design), first.settings).requirements.families
    assert "New warning" not in first.text
