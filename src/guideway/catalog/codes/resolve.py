"""From the series, size and model fields of a code to its part."""

from dataclasses import replace

from guideway.catalog.codes.book import CodeBook, model_name
from guideway.catalog.codes.grammar import Fields, Table
from guideway.catalog.codes.parse import Parse
from guideway.catalog.codes.spelling import number_text
from guideway.catalog.model import Part
from guideway.support.errors import InputError, did_you_mean


def resolve(book: CodeBook, series: str, size: str, parse: Parse) -> tuple[Part, Fields]:
    """The part that a parse names, and its other fields. InputError, with no place, if there is none."""
    if parse.conflict:
        raise InputError("", f"{parse.conflict}. Check the two items one at a time.")
    codes, siblings = book.codes[series], book.sizes[series][size]
    naming = {
        slot.field.key: slot.field for slot in parse.form.slots if slot.field.is_fact or slot.field.is_fixed
    }
    fields = {key: value for key, value in parse.values.items() if key not in naming} | parse.form.sets
    facts = {key: value for key, value in parse.values.items() if key in naming and naming[key].is_fact}
    if parse.form.stand_in:
        return siblings[0], fields
    if codes.get("caged") and "second_rail_length" in fields:
        # The shorter rails limit the stroke, so they name the part.
        lengths = sorted((facts["length_mm"], fields["second_rail_length"]), key=float)
        facts["length_mm"], fields["second_rail_length"] = lengths
    matches = siblings
    for key, value in facts.items():
        matches = [part for part in matches if part.facts.get(key) == value]
    if len(matches) == 1:
        return matches[0], fields
    missing = [field.name for key, field in naming.items() if field.is_fact and key not in facts]
    if missing:
        raise InputError("", f"does not give the {missing[0]}. {models_sentence(series + size, siblings)}")
    if codes.get("caged"):
        return _special_pairing(siblings, model_name(codes, series, size, facts), facts), fields
    raise InputError("", _not_made(codes, series, size, facts, siblings))


def models_sentence(head: str, siblings: list[Part]) -> str:
    return f"{head} comes as {', '.join(part.model for part in siblings)}."


def unknown_size(book: CodeBook, series: str, size: str, rest: str) -> str:
    codes, sizes = book.codes[series], book.sizes[series]
    gap = _gap(codes, {"series": series, "size": float(size) if size.isdecimal() else size})
    cause = f"{codes['maker']} lists no {series}{size}{_grounds(gap)}." if size else "does not give the size."
    if size.isdecimal() and sizes:
        nearest = min(sizes, key=lambda known: (abs(float(known) - float(size)), -float(known)))
        models = [part.model for part in sizes[nearest]]
        begun = [model for model in models if (series + nearest + rest).startswith(model)]
        cause += did_you_mean(max(begun, key=len, default=series + nearest + rest), models)
    return f"{cause} {series} comes in sizes {', '.join(sizes)}."


def _not_made(codes: Table, series: str, size: str, facts: Fields, siblings: list[Part]) -> str:
    model = model_name(codes, series, size, facts)
    gap = _gap(codes, {"series": series, "size": float(size), **facts})
    instead = {key: gap.get("instead", {}).get(value, value) for key, value in facts.items()}
    hint = did_you_mean(model_name(codes, series, size, instead), [part.model for part in siblings])
    return (
        f"{codes['maker']} lists no {model}{_grounds(gap)}.{hint} {models_sentence(series + size, siblings)}"
    )


def _gap(codes: Table, asked: Table) -> Table:
    for gap in codes.get("gaps", ()):
        if all(asked.get(key) in listed for key, listed in gap.items() if isinstance(listed, list)):
            return dict(gap)
    return {}


def _grounds(gap: Table) -> str:
    return (f": {gap['reason']}" if "reason" in gap else "") + (f" ({gap['note']})" if "note" in gap else "")


def _special_pairing(siblings: list[Part], model: str, asked: Fields) -> Part:
    """A rail and cage that are not listed together. The cage moves half as far as the table."""
    length, elements = float(asked["length_mm"]), int(asked["elements"])
    listed = min(siblings, key=lambda part: abs(_figure(part, "length_mm") - length))
    cage = (elements - 1) * _figure(listed, "element_pitch_mm") + 2 * _figure(listed, "cage_end_mm")
    changes = {
        "model": model,
        "length_mm": asked["length_mm"],
        "elements": elements,
        "cage_length_mm": cage,
        "max_stroke_mm": max(0.0, 2 * (length - cage)),
        "rail_holes": listed.facts.get("rail_holes") if _figure(listed, "length_mm") == length else None,
        "special": True,
    }
    return replace(listed, model=model, facts={**listed.facts, **changes})


def _figure(part: Part, fact: str) -> float:
    return float(number_text(part.facts[fact]))
