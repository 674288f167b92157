"""Textual's Unix driver, made to bear a terminal that is not UTF-8 or that goes away."""

import codecs
import os
import signal
import sys
from contextlib import suppress
from io import TextIOBase
from typing import Any, cast

from textual._ansi_sequences import ANSI_SEQUENCES_KEYS
from textual.drivers import linux_driver


class _Output(TextIOBase):
    """Drops what cannot be written: Textual would wait for ever on a writer that had failed."""

    def write(self, text: str) -> int:
        data = text.encode(_encoding(), "replace")
        with suppress(OSError):
            while data:
                data = data[os.write(sys.__stdout__.fileno() if sys.__stdout__ else 1, data) :]
        return len(text)


class TolerantDriver(linux_driver.LinuxDriver):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._file = _Output()  # type: ignore[assignment]
        # The driver has no setting for this, and ends in a traceback on a byte that is not UTF-8.
        decoder = codecs.getincrementaldecoder(_encoding())
        vars(linux_driver)["getincrementaldecoder"] = lambda _: lambda: decoder("replace")
        # Textual takes Alt and a digit for the sign that a Mac keyboard has there.
        for digit in "123456789":
            cast("dict[str, object]", ANSI_SEQUENCES_KEYS).pop(f"\x1b{digit}", None)

    def run_input_thread(self) -> None:
        try:
            super().run_input_thread()
        except OSError:
            signal.raise_signal(signal.SIGHUP)


def _encoding() -> str:
    return sys.__stdout__.encoding if sys.__stdout__ else "utf-8"
