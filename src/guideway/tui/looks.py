"""The two themes and the layout. Color only adds to what words, marks and weight already say."""

import os

from textual.theme import Theme

DARK = Theme(
    name="guideway-dark",
    dark=True,
    background="#15191e",
    surface="#1d232a",
    panel="#2a323c",
    foreground="#dde2e8",
    primary="#7cc4f2",
    secondary="#98a3b0",
    success="#8ccf9a",
    warning="#ecc272",
    error="#f59088",
)
LIGHT = Theme(
    name="guideway-light",
    dark=False,
    background="#fcfcfa",
    surface="#f0f1ef",
    panel="#dde1e4",
    foreground="#20262d",
    primary="#09599a",
    secondary="#56616d",
    success="#1b6b34",
    warning="#855600",
    error="#b3261e",
)

STYLESHEET = """
Screen { background: $background; color: $foreground; overflow: hidden; }
Lines > .strong { text-style: bold; }
Lines > .dim { color: $secondary; }
Lines > .code { color: $primary; text-style: bold; }
Lines > .fail { color: $error; text-style: bold; }
Lines > .warn { color: $warning; text-style: bold; }
Lines > .pass { color: $success; }
Lines > .said { color: $primary; }
Lines > .picked { color: $primary; text-style: bold reverse; }

StatusLine { dock: top; height: auto; max-height: 2; padding: 0 1; background: $panel; }
SidePanel { dock: right; width: 34%; max-width: 52; height: 100%; padding: 1 2; background: $surface; }
Transcript { height: 1fr; padding: 0 1; }
Question { height: auto; max-height: 30%; padding: 0 1; background: $surface; }
Choices { height: auto; padding: 0 1; background: $surface; }
KeyBar { height: 1; padding: 0 1; }
Entry, Entry:focus {
    height: 1; padding: 0 1 0 0; background: $panel; background-tint: transparent;
    border: none; border-left: outer $primary;
}
Entry > .input--placeholder { color: $secondary; }

.-narrow SidePanel, .-wide StatusLine { display: none; }
.-wide Transcript, .-wide Question, .-wide Choices, .-wide KeyBar { padding: 0 2; }
.-wide Entry { padding: 0 2 0 1; }
.-wide.-tall Transcript, .-wide.-tall Question { padding: 1 2 0 2; }
"""


def first_theme() -> Theme:
    """Light where the terminal says that its background is white."""
    return LIGHT if os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15") else DARK
