"""Each start runs in a fork of the warm worker, so that a crash in compiled code costs one start and no more."""

import gc
import logging
import os
import select
import signal
from types import FrameType
from typing import NoReturn

from app.context import Context
from app.processes import die_with_parent
from app.worker.claims import Claim
from app.worker.solving import solve_start

log = logging.getLogger(__name__)

NICENESS = 10  # the API and the database come first when they share its cores


class StartProcess:
    def __init__(self, context: Context, claim: Claim) -> None:
        # The pipe becomes readable when the child's end closes, however it dies.
        self._ended, held_by_child = os.pipe()
        self._pid = os.fork()
        if self._pid == 0:
            _run(context, claim)
        os.close(held_by_child)

    def has_ended(self, within_seconds: float) -> bool:
        return bool(select.select([self._ended], [], [], within_seconds)[0])

    def interrupt(self) -> None:
        """Ask it to store its plans and end."""
        os.kill(self._pid, signal.SIGUSR1)

    def kill(self) -> None:
        os.kill(self._pid, signal.SIGKILL)

    def reap(self) -> int:
        os.close(self._ended)
        return os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])


class _Interruption:
    received = False

    def note(self, number: int, frame: FrameType | None) -> None:
        self.received = True


def _run(context: Context, claim: Claim) -> NoReturn:
    try:
        die_with_parent(signal.SIGKILL)
        signal.signal(signal.SIGUSR1, (interruption := _Interruption()).note)
        os.nice(NICENESS)
        gc.freeze()  # the parent's objects stay in shared pages
        gc.set_threshold(100_000, 20, 100)
        context.engine.dispose(close=False)  # the pool's connections are the parent's
        solve_start(context, claim, lambda: interruption.received)
        context.engine.dispose()
    except BaseException:
        log.exception("start failed", extra={"job_id": claim.job_id, "start": claim.number})
        os._exit(1)
    os._exit(0)
