"""The forms and fields of one series' codes, built from its maker's codes.toml."""

import re
from collections.abc import Container, Mapping, Sequence
from typing import Any, NamedTuple

from guideway.catalog.codes.spelling import number_text, squeeze
from guideway.catalog.model import Part

Value = bool | int | float | str
Fields = dict[str, Value]
Table = dict[str, Any]

HEAD = "head"  # In a template: the series and size once more.
NUMBER_NEXT = "number-next"  # In `needs`: a number follows.


class Field:
    """One field of a code: a number within a range, or one of a list of spellings."""

    def __init__(self, key: str, table: Table) -> None:
        self.key = key
        self.name: str = table["name"]
        self.is_fact: bool = table.get("fact", False)
        self.is_fixed = "fixed" in table or key == HEAD
        self.optional: bool = table.get("optional", False)
        self.needs = [need.split("|") for need in table.get("needs", ())]
        self.not_after = frozenset(table.get("not_after", ""))
        self.blank: str = table.get("blank", "")
        self.reads_blank: bool = bool(self.blank) and not table.get("always_written")
        self.usual: str | None = table.get("usual")
        self.unwritten: list[Value] = table.get("unwritten", [])
        self.range: list[float] | None = table.get("range")
        self.whole: bool = table.get("whole", False)
        self.suffix: str = table.get("suffix", "")
        self.before = tuple(map(squeeze, table.get("before", ())))
        self.after = tuple(map(squeeze, filter(None, (self.suffix, *table.get("after", ())))))
        self._meaning: str = table.get("meaning", "{}")
        self._meanings: dict[Value, str] = table.get("values", {})
        self.texts: dict[Value, str] = {
            **{text: text for text in (*table.get("values", ()), *table.get("letters", ""))},
            **{value: text for text, value in table.get("numerals", {}).items()},
        }
        if letter := table.get("flag") or table.get("fixed"):
            self.texts[True] = letter
        self.texts.pop(self.blank, None)
        self.by_initial: dict[str, list[tuple[str, Value]]] = {}
        for value, text in sorted(self.texts.items(), key=lambda item: -len(item[1])):
            token = squeeze(text)
            self.by_initial.setdefault(token[0], []).append((token, value))
        self.initials = (
            {*"0123456789", *(word[0] for word in self.before)} if self.range else {*self.by_initial}
        )

    def allowed(self, present: Container[str], marks: str, number_next: bool) -> bool:
        """Whether the field may stand here, after the fields `present` and behind these marks."""
        for choices in self.needs:
            for need in choices:
                if need in present or need in marks or (need == NUMBER_NEXT and number_next):
                    break
            else:
                return False
        return True

    def meaning(self, value: Value) -> str:
        return self._meanings.get(value) or self._meaning.format(number_text(value))

    def choices(self) -> str:
        if self.range:
            return f"{self.range[0]:,} to {self.range[1]:,}"
        return ", ".join(self.texts.values())


class Slot(NamedTuple):
    """A field's place in a form. `lead` is written before it, and is optional when reading."""

    field: Field
    lead: str
    required: bool
    read_only: bool


class Form:
    """One layout of a code, after the series and size."""

    def __init__(self, table: Table, fields: Mapping[str, Field]) -> None:
        self.name: str = table["name"]
        self.sets: Fields = table.get("sets", {})
        self.stand_in: str = table.get("stand_in", "")
        self.slots = [
            Slot(fields[key], lead, sign == "!", sign == "?")
            for lead, key, sign in re.findall(r"([^{}]*)\{(\w+)([!?]?)\}", table["template"])
            if key in fields
        ]
        self.required = [index for index, slot in enumerate(self.slots) if slot.required]
        self.expected = {
            index for index, slot in enumerate(self.slots) if not (slot.field.optional or slot.read_only)
        }
        # From each slot: the slots that could take a given character without skipping a required one.
        self.next_slots: list[dict[str, list[int]]] = [{}]
        for index, slot in reversed(list(enumerate(self.slots))):
            later = {} if slot.required else self.next_slots[0]
            own = {initial: [index, *later.get(initial, ())] for initial in slot.field.initials}
            self.next_slots.insert(0, later | own)


def build_forms(codes: Table, series: str, size: str, parts: Sequence[Part]) -> list[Form]:
    """The forms of one series and size. `parts` are all those of the maker."""
    fields = {HEAD: Field(HEAD, {"name": "rail model", "values": {series + size: "the rail for this block"}})}
    for key, own in codes["fields"].items():
        table = codes["fields"].get(own.get("like"), {}) | own
        if series not in table.get("series", [series]):
            continue
        for variant in table.get("variants", ()):
            if series in variant["series"]:
                table |= variant | {"values": table.get("values", {}) | variant.get("values", {})}
        if "models_of" in table:
            table["values"] = {
                part.model: f"{codes['series'][part.series]}, size {number_text(part.size)}"
                for part in parts
                if part.series in table["models_of"]
            }
        elif table.get("fact") and "range" not in table:
            # A style added to the tables alone can be read at once.
            tabled = {str(part.facts[key]): "" for part in parts if part.facts.get(key)}
            table["values"] = tabled | table["values"]
        fields[key] = Field(key, table)
    return [Form(form, fields) for form in codes["forms"] if series in form.get("series", [series])]
