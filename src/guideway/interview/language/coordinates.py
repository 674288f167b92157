"""Positions written as three coordinates: "at (0, 50, 120)"."""

from dataclasses import replace

from guideway.interview.language.binding import Reading, evaluate
from guideway.interview.language.items import Item, at, outward
from guideway.interview.language.line import Line
from guideway.interview.language.slots import slot


def read_coordinates(line: Line) -> list[Reading]:
    """A reading for each coordinate of each triple that is said to be a position."""
    items, readings = line.items, []
    for first in range(len(items) - 4):
        places = (first, first + 2, first + 4)
        figures = [figure for index in places if (figure := items[index].figure) and not items[index].used]
        if len(figures) < 3 or not (items[first + 1].has("comma") and items[first + 3].has("comma")):
            continue
        if any(figure.unit and "length" not in figure.kinds for figure in figures):
            continue
        if not _is_position(line, first):
            continue
        last, unit = first + 4, figures[-1].unit
        if not unit and _is_bracket(line, at(items, last + 1)) and at(items, last + 2).has("unit"):
            last, unit = last + 2, items[last + 2].tags["unit"]
        for index, name, figure in zip(places, "xyz", figures, strict=True):
            reading, measured = Reading(index, first, last, [slot(name)]), figure
            if not figure.unit:
                measured = replace(figure, unit=unit)
            if slot(name).takes(measured) and evaluate(line, reading, measured):
                readings.append(reading)
    return readings


def _is_bracket(line: Line, item: Item) -> bool:
    return line.text[item.start : item.end] in ("(", ")", "[", "]")


def _is_position(line: Line, first: int) -> bool:
    """Three numbers may as well be a size or a force, and four are no triple."""
    items = line.items
    bracketed = _is_bracket(line, at(items, first - 1))
    if bracketed != _is_bracket(line, at(items, first + 5)) or not at(items, first + 5).is_break:
        return False
    if not bracketed and (at(items, first - 2).figure or at(items, first + 6).figure):
        return False
    before = list(outward(items, first - bracketed, -1))
    if any(item.has("foreign", "drive", "no", "=motion.drive_type") for item in before):
        return False
    if not before:
        return ".at." in line.expecting and first == bracketed
    named = next((item for item in before if not item.passed_over), before[0])
    return named.has("center_of_mass", "coordinates") or (bracketed and before[0].has("at"))
