"""Characters for a terminal whose encoding lacks ours. Each takes one cell, so columns stay in line."""

import codecs
import unicodedata

_STAND_INS = {
    "-": "─━–—−·",
    "|": "│┃",
    "+": "┌┐└┘├┤┬┴┼╭╮╰╯",
    "=": "═",
    "#": "█▓■",
    ".": "░▒…",
    ">": "›→≥▶",
    "<": "←≤",
    "^": "↑▲",
    "v": "↓▼",
    "x": "×",
    "u": "µμ",
    "o": "○●",
    "*": "•",
    "~": "≈",
    "/": "↵÷",
    "'": "‘’′",
    '"': "“”″",
    " ": "°",
}
_BY_CHARACTER = {character: plain for plain, characters in _STAND_INS.items() for character in characters}


def _stand_in(character: str) -> str:
    base = unicodedata.normalize("NFKD", character)
    # An accent may go, but not the rest of a fraction.
    plain = base[0] if base[0].isascii() and all(map(unicodedata.combining, base[1:])) else "?"
    return _BY_CHARACTER.get(character, plain)


def _replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_stand_in, error.object[error.start : error.end])), error.end


STAND_INS = "guideway-stand-ins"
"""The name to give as `errors` when encoding."""
codecs.register_error(STAND_INS, _replace)
