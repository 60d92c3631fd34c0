"""A process that `skymend serve` keeps running."""

import logging
import signal
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from app.errors import SetupError
from app.processes import die_with_parent

log = logging.getLogger(__name__)

STARTING_SECONDS = 60


class Child:
    def __init__(
        self,
        name: str,
        command: Sequence[object],
        *,
        prepare: Callable[[], None] = lambda: None,
        orphan_signal: int = signal.SIGKILL,
        most_failures: int | None = 3,
        **options: Any,
    ) -> None:
        self.name, self._command, self._options = name, [str(part) for part in command], options
        self._prepare, self._orphan_signal = prepare, orphan_signal
        self._most_failures, self._failures = most_failures, 0
        self._start()

    def _start(self) -> None:
        self._prepare()
        self._started = time.monotonic()
        # In a group of its own Ctrl-C does not reach it, so that the parent can stop things in order.
        self._process = subprocess.Popen(
            self._command,
            stdin=subprocess.DEVNULL,
            process_group=0,
            preexec_fn=lambda: die_with_parent(self._orphan_signal),
            **self._options,
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def restart_if_dead(self) -> None:
        """Gives up on one that keeps failing as it starts, or callers would wait for ever on the open port."""
        lived = time.monotonic() - self._started
        if not self.alive and lived > 1:
            failed = self._process.returncode > 0 and lived < STARTING_SECONDS
            self._failures = self._failures + 1 if failed else 0
            if self._failures == self._most_failures:
                raise SetupError(f"{self.name} keeps failing as it starts; the log says why")
            log.warning("restarting %s", self.name, extra={"exit_code": self._process.returncode})
            self._start()

    def signal(self, number: int) -> None:
        self._process.send_signal(number)

    def wait(self, seconds: float) -> None:
        """Kill it if it has not ended by then."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        self._process.kill()
        self._process.wait()
