"""Checking the part that a design names."""

from typing import Any

from guideway.advisor.assessment import Assessment
from guideway.advisor.facts import code_facts, design_facts
from guideway.advisor.knowledge import Knowledge
from guideway.catalog.codes.read import read_code
from guideway.catalog.model import Part, Row
from guideway.design.model import Design, Ratings
from guideway.support.errors import InputError


def names_a_part(design: Design) -> bool:
    return bool(design.guide.part or design.guide.ratings)


def check(design: Design, knowledge: Knowledge, units: str = "metric") -> Assessment:
    facts = design_facts(design, knowledge, "check")
    part, from_code = _named_part(design, knowledge)
    run = knowledge.rules.run(facts | knowledge.part_facts(part) | from_code)
    return Assessment(knowledge, design, part, run, 0, units)


def _named_part(design: Design, knowledge: Knowledge) -> tuple[Part, dict[str, Any]]:
    guide = design.guide
    if guide.ratings:
        return _rated_part(guide.ratings, guide.part), {}
    if not guide.part:
        raise InputError("guide.part", "is missing. Name a part to check, or let select choose one.")
    try:
        code = read_code(guide.part, knowledge.catalog)
    except InputError as error:
        raise error.within("guide.part") from None
    return code.part, code_facts(code.fields, knowledge) | {"other_readings": code.other_readings}


def _rated_part(ratings: Ratings, name: str | None) -> Part:
    model, family = ratings.name or name or "your block", "profile-rail"
    facts: Row = {
        "model": model,
        "family": family,
        "own": True,
        "element": ratings.element,
        "basis_km": ratings.basis,
        "C_N": ratings.C,
        "C0_N": ratings.C0,
        "roll_Nm": ratings.roll,
        "pitch_Nm": ratings.pitch,
        "yaw_Nm": ratings.yaw,
        "length_mm": ratings.length,
        "height_mm": ratings.height,
        "width_mm": ratings.width,
    }
    return Part(model, "", "", 0, family, facts)
