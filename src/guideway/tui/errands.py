"""One thread for all calls to the dialogue, so that they run in order and never hold up a key."""

from collections.abc import Callable
from queue import SimpleQueue
from threading import Thread


class Errands:
    def __init__(self) -> None:
        self._waiting: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        # A daemon, unlike an executor's thread, cannot keep the program from ending.
        self._thread = Thread(target=self._work, name="dialogue", daemon=True)

    def start(self) -> None:
        if self._thread.ident is None:
            self._thread.start()

    def add(self, errand: Callable[[], None]) -> None:
        self._waiting.put(errand)

    def finish(self, patience: float) -> None:
        """Waits at most `patience` seconds for those that are left."""
        self._waiting.put(None)
        self.start()
        self._thread.join(patience)

    def _work(self) -> None:
        while errand := self._waiting.get():
            errand()
