"""Refusing TOML or JSON that is nested too deeply, before a parser spends time and memory on it."""

import re

from guideway.support.errors import InputError

DEEPEST_NESTING = 20

_STRINGS_AND_COMMENTS = "|".join(
    (
        r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{0,5}',
        r"'''(?:[^']|'(?!''))*+'{0,5}",
        r'"(?:[^"\\\n]|\\.)*+"?',
        r"'[^'\n]*+'?",
        r"#.*",
    )
)
# tomllib needs time and memory that grow with the square of a dotted key's length.
_LONG_DOTTED_KEY = rf"(?:\.[^.,=\n]*+){{{DEEPEST_NESTING}}}"


def shallow(text: str) -> str:
    """The same text, or an InputError that has no place yet."""
    bare = re.sub(_STRINGS_AND_COMMENTS, "", text)
    depth = 0
    for bracket in re.findall(r"[][{}]", bare):
        depth += 1 if bracket in "[{" else -1
        if depth > DEEPEST_NESTING:
            raise too_deep()
    if re.search(_LONG_DOTTED_KEY, bare):
        raise too_deep()
    return text


def too_deep() -> InputError:
    return InputError("", f"is nested deeper than the limit of {DEEPEST_NESTING} levels.")
