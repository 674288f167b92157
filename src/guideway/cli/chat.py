"""Starting the interview, in the full-screen chat or as plain lines."""

import gc
import os
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from guideway.advisor.knowledge import Knowledge
    from guideway.design.model import Design

# Many short collections of garbage, since one long one would hold up a reply.
GC_THRESHOLDS = (10_000, 1, 100)


def start_chat(
    knowledge: "Knowledge | None" = None,
    design: "Design | None" = None,
    units: str = "metric",
    plain: bool = False,
) -> int:
    """Without `knowledge`, ours is loaded once the first question is on the screen."""
    from guideway.interview.dialogue import Dialogue

    def load() -> "Knowledge":
        from guideway.advisor.knowledge import shipped_knowledge

        return knowledge or shipped_knowledge()

    gc.set_threshold(*GC_THRESHOLDS)
    dialogue = Dialogue(load, design=design, units=units)
    if plain or not _has_a_screen():
        from guideway.cli.plain import run_plain

        return run_plain(dialogue)
    from guideway.tui.app import run_chat

    return run_chat(dialogue)


def _has_a_screen() -> bool:
    """A terminal that can move its cursor and draw lines."""
    is_terminal = sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()
    return is_terminal and os.environ.get("TERM") != "dumb" and sys.stdout.encoding.lower().startswith("utf")
