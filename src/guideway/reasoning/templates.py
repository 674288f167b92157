"""Messages with `{fact}` placeholders."""

import re
from collections.abc import Callable, Mapping

from guideway.reasoning.model import Fact
from guideway.support.errors import InputError, did_you_mean

_PIECE = re.compile(r"\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}|[{}]")


def fill(template: str, facts: Mapping[str, Fact], show: Callable[[Fact, str], str]) -> str:
    def replace(match: re.Match[str]) -> str:
        name, spec = match[1], match[2] or ""
        if name is None:
            if len(match[0]) == 1:
                raise InputError("", f"a message has a lone '{match[0]}'. Double it to print it.")
            return match[0][0]
        if name not in facts:
            raise InputError("", f"unknown fact '{name}' in a message.{did_you_mean(name, facts)}")
        if spec not in ("", "bare"):
            raise InputError("", f"unknown format '{spec}' in a message. The only one is 'bare'.")
        return show(facts[name], spec)

    return _PIECE.sub(replace, template)


def check_template(template: str, facts: Mapping[str, Fact]) -> None:
    fill(template, facts, lambda fact, spec: "")
