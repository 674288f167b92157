"""The one exception that stands for a user's mistake."""

from collections.abc import Iterable


class InputError(Exception):
    """Bad input. `place` says where (a file, key, row or rule id) and `cause` what is wrong."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause

    def within(self, outer: str) -> "InputError":
        """The same error, placed inside a file or row."""
        return InputError(": ".join(filter(None, (outer, self.place))), self.cause)


def near_match(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` most likely stands for, if any is close."""
    from rapidfuzz import fuzz, process

    best = process.extractOne(word, sorted(known), scorer=fuzz.ratio, processor=str.lower, score_cutoff=65)
    return best[0] if best else None


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence to append to an error, or nothing."""
    match = near_match(word, known)
    return f" Did you mean '{match}'?" if match else ""
