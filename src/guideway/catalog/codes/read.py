"""Reading an order code. Only the syntax is judged: whether an option is offered is for the rules."""

import re
from functools import lru_cache
from typing import NamedTuple

from guideway.catalog.codes.book import CodeBook, code_book
from guideway.catalog.codes.grammar import Fields, Form
from guideway.catalog.codes.parse import Parse, Parser
from guideway.catalog.codes.resolve import models_sentence, resolve, unknown_size
from guideway.catalog.codes.spelling import Spelling, number_text, spell
from guideway.catalog.model import Catalog, Part
from guideway.support.errors import InputError, did_you_mean, near_match

LONGEST_CODE = 200
_SERIES = re.compile(r"[A-Z]*")


class Code(NamedTuple):
    """`other_readings` are sentences for the user, on what else the text could mean."""

    part: Part
    fields: Fields
    other_readings: tuple[str, ...] = ()


class OtherMakerError(InputError):
    """The code belongs to a guide that no loaded catalog holds."""

    def __init__(self, place: str, maker: str) -> None:
        super().__init__(
            place,
            f"looks like a part by {maker} that is not in the catalogs. To check it, copy its ratings from "
            "the maker's data sheet into [guide.ratings], or load a table of such parts with --catalog.",
        )
        self.args = (place, maker)
        self.maker = maker


class _Reading(NamedTuple):
    part: Part
    fields: Fields
    form: Form
    left_out: int


def read_code(text: str, catalog: Catalog) -> Code:
    """The part and fields of a code, however it is spelled. InputError if it names no part."""
    if len(text) > LONGEST_CODE:
        raise InputError(_place(text[:40]) + "…", "is too long for an order code.")
    code = _read(text, code_book(catalog))
    return Code(code.part, dict(code.fields), code.other_readings)


# The chat and a sheet read the same few codes again and again.
@lru_cache(maxsize=256)
def _read(text: str, book: CodeBook) -> Code:
    spelling = spell(text)
    if part := book.uncoded.get(spelling.letters):
        return Code(part, {})
    maker, spelling = book.without_maker(spelling)
    if part := book.uncoded.get(spelling.letters):
        return Code(part, {})
    readings, refusal = _readings(book, spelling)
    if "," in text or "，" in text:
        # A comma between digits is a decimal comma first, and a separator second.
        readings += _readings(book, book.without_maker(spell(text, decimal_comma=False))[1])[0]
    if not readings and text.count("+") == 1:
        readings = _readings(book, spell("+".join(reversed(text.split("+")))))[0]
    if not readings:
        raise refusal.within(_place(text)) if refusal else _unreadable(book, _place(text), maker, spelling)
    best = readings[0]
    remarks = [best.form.stand_in.format(best.part.model)] if best.form.stand_in else []
    if maker and maker != best.part.maker:
        remarks.append(
            f"You named {maker}, but {best.part.model} is read as the part by {best.part.maker}. "
            f"A part by {maker} may have other ratings."
        )
    for alike in book.codes[best.part.series].get("look_alikes", ()):
        if best.part.series in alike.get("series", [best.part.series]) and (
            alike["fields"].items() <= best.fields.items()
        ):
            remarks.append(alike["remark"])
    for other in readings[1:]:
        # A code that is whole as it stands is not doubted for the sake of a reading with gaps.
        if (best.left_out or not other.left_out) and other[:2] != best[:2]:
            remarks.append(f"Read as {_contrast(best, other)}; it could also mean {_contrast(other, best)}.")
    return Code(best.part, best.fields, tuple(dict.fromkeys(remarks)))


def split_head(spelling: Spelling) -> tuple[str, str]:
    """The leading letters, and the number after them."""
    end = _SERIES.match(spelling.letters).end()  # type: ignore[union-attr]
    return spelling.letters[:end], spelling.letters[end : spelling.number_end(end)]


def parse_all(book: CodeBook, parser: Parser) -> list[tuple[str, str, Parse]]:
    """Each series, size and parse that the spelling allows, the most complete first."""
    series, number = split_head(parser.spelling)
    sizes = book.sizes.get(series, {})
    # With the dash left out, the size runs into the next number.
    candidates = [number] if number in sizes else [size for size in sizes if number.startswith(size)]
    parses = [
        (series, size, parse)
        for size in candidates
        for form in book.forms(series, size)
        for parse in parser.parses(form, len(series + size))
    ]
    # The user's own spacing decides where it can: MSA25 SS P is no MSA25S of grade SP.
    fewest = min((parse.split for _, _, parse in parses), default=0)
    kept = [found for found in parses if found[2].split == fewest]
    return sorted(kept, key=lambda found: found[2].left_out)


def _readings(book: CodeBook, spelling: Spelling) -> tuple[list[_Reading], InputError | None]:
    readings, refusal = [], None
    for series, size, parse in parse_all(book, Parser(spelling)):
        try:
            readings.append(_Reading(*resolve(book, series, size, parse), parse.form, parse.left_out))
        except InputError as error:
            if parse.conflict and not readings:
                # A looser reading would hide the contradiction.
                return [], error
            if size == split_head(spelling)[1]:
                refusal = refusal or error
    readings.sort(key=lambda reading: bool(reading.part.facts.get("special")))
    return readings, refusal


def _contrast(reading: _Reading, other: _Reading) -> str:
    """What `reading` says that `other` does not."""
    names = {slot.field.key: slot.field.name for slot in reading.form.slots}
    own = [
        f"{names[key]} {number_text(value)}"
        for key, value in reading.fields.items()
        if key in names and other.fields.get(key) != value
    ]
    subject = reading.part.model
    if reading.form.name != other.form.name:
        subject += f" ({reading.form.name})"
    return f"{subject} with {' and '.join(own)}" if own else subject


def _unreadable(book: CodeBook, place: str, maker: str | None, spelling: Spelling) -> InputError:
    letters = spelling.letters
    if not letters:
        return InputError(place, "names no part.")
    series, size = split_head(spelling)
    if series in book.sizes:
        if size in book.sizes[series]:
            return InputError(place, _stuck(book, series, size, spelling))
        return InputError(place, unknown_size(book, series, size, letters[len(series + size) :]))
    if own := max((model for model in book.uncoded if letters.startswith(model)), key=len, default=None):
        model = book.uncoded[own].model
        return InputError(
            place, f"is not a known model. Your own parts go by model alone. Did you mean '{model}'?"
        )
    for codes in book.codes.values():
        for spare in codes.get("spares", ()):
            if re.fullmatch(spare["pattern"], letters):
                return InputError(place, f"{spare['cause']} A full code looks like {codes['example']}.")
    if other := book.other_maker(spelling):
        return OtherMakerError(place, other)
    if maker and all(part.maker != maker for part in book.catalog.parts):
        return OtherMakerError(place, maker)
    models = [part.model for part in book.catalog.parts]
    # A long code resembles no model as a whole, so its start is tried too.
    hint = did_you_mean(letters, models) or did_you_mean(letters[: len(series + size) + 2], models)
    return InputError(place, f"is not a known model.{hint}")


def _stuck(book: CodeBook, series: str, size: str, spelling: Spelling) -> str:
    """Why a code of a known series and size cannot be read to its end."""
    parser = Parser(spelling)
    parse_all(book, parser)
    head, siblings = series + size, book.sizes[series][size]
    if parser.reached <= len(head) and len(siblings) > 1:
        models = [part.model for part in siblings]
        hint = did_you_mean(spelling.letters[: len(max(models, key=len))], models)
        return f"is not a known model.{hint} {models_sentence(head, siblings)}"
    rest = spelling.shown(parser.reached)
    cause = f"cannot be read from '{_place(rest)}' on."
    if fields := parser.expected()[:3]:
        cause += " Next may come " + "; or ".join(f"the {f.name} ({f.choices()})" for f in fields) + "."
        if match := near_match(rest[:2], [text for field in fields for text in field.texts.values()]):
            cause += f" Did you mean '{match}'?" if not rest.startswith(match) else ""
    return f"{cause} A full code looks like {book.codes[series]['example']}."


def _place(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text).strip() or "order code"
