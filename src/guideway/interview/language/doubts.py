"""Holding back figures that rest on weak evidence, so that they are asked about and not taken."""

from itertools import combinations, takewhile

from guideway.interview.language.binding import Reading
from guideway.interview.language.items import Item, clause, outward
from guideway.interview.language.line import Line

# Words that make the figure after them the axis's own, whatever stands before them.
_OWN = ("carries", "moves", "load", "axis", "=application.machine")
_SCHEDULE = ("motion.hours_per_day", "motion.days_per_year", "motion.cycles_per_minute")


def weigh_evidence(line: Line, readings: list[Reading]) -> list[Reading]:
    """A doubtful figure is asked about, or left unread if a sound one gives the same key."""
    masses = [one for one in readings if one.slots[0].key == "{mass}.mass"]
    if len(masses) > 1:
        # Masses add up, so "weighs" is not enough: an unknown thing may not ride on the axis.
        for mass in masses:
            mass.weak |= not any(item.has("adds", "and") for item in line.items[: mass.index][-4:])
    doubtful = [one for one in readings if _is_elsewhere(line, one) or _follows_strange_words(line, one)]
    sound = {one.slots[0].key for one in readings if one.sure and one not in doubtful}
    kept = []
    for reading in readings:
        if reading in doubtful and reading.slots[0].key in sound and _is_elsewhere(line, reading):
            line.items[reading.index].used = False
        else:
            reading.ask |= reading in doubtful
            kept.append(reading)
    return kept


def _lead(line: Line, reading: Reading) -> list[Item]:
    """The words that lead up to a figure, nearest first."""
    before = outward(line.items, reading.index, -1)
    return list(takewhile(lambda item: not item.figure and not item.has("and", "correction"), before))


def _is_elsewhere(line: Line, reading: Reading) -> bool:
    """Whether the figure is said of another machine, or of a speed that does not size the guide."""
    lead = _lead(line, reading)
    if reading.slots[0].name == "speed" and any(item.has("slow_mode") for item in lead):
        return True
    if reading.slots[0].is_position and any(item.has("ground") for item in clause(line.items, reading.index)):
        return True
    if _is_of_equipment(lead, reading):
        return True
    if any(item.has("replacing") for item in line.items):
        return False
    nearest = next((item for item in lead if item.has("elsewhere", "here")), None)
    return nearest is not None and nearest.has("elsewhere")


def _is_of_equipment(lead: list[Item], reading: Reading) -> bool:
    """As in "the motor can lift 100 kg" and "the pump runs 4 hours a day"."""
    if reading.slots[0].key in _SCHEDULE:
        words = [item for item in lead if item.has("moves") or not item.passed_over]
        return len(words) > 1 and words[0].has("moves") and (not words[1].tags or words[1].has("foreign"))
    return any(one.has("can") and owner.has("prime_mover") for one, owner in combinations(lead, 2))


def _follows_strange_words(line: Line, reading: Reading) -> bool:
    """In "the coolant flows at 2 m/s", only the unit says speed, and an unknown word says whose."""
    lead = _lead(line, reading)
    if reading.slots[0].is_position:
        # "The lamp is 300 mm above the rails" may place something that does not ride on them.
        subject = next((item for item in lead if not item.passed_over), None)
        named = any(item.has("center_of_mass", "load", "thing") for item in lead)
        if subject and not subject.tags and not named and any(item.has("article") for item in lead):
            return True
    if not reading.weak:
        return False
    if any(item.has("code", "rail") for item in lead):
        return False  # "Would an MSA25 cope with 100 kg" can only speak of the guide.
    if any(item.has("colon") for item in lead) and any(item.has(*_OWN) for item in lead):
        return False  # A heading: "packaging line pusher: 14 kg".
    for item in lead:
        if item.has(*_OWN) and not item.passed_over:
            return False
        if not item.tags and item.text.isalpha() and not item.text.endswith("ly"):
            return True
    return False
