"""The API process. `skymend serve` runs it on a socket that it has already bound."""

import gc
import socket
import sys
import threading
from types import FrameType

import uvicorn

from app.application import create_app
from app.context import Context
from app.jobs.reconciler import Reconciler
from app.logs import set_up_logs
from app.notifications.sending import keep_sending
from app.retention import keep_pruning
from app.settings import read_settings


class _Server(uvicorn.Server):
    def __init__(self, context: Context) -> None:
        app = create_app(context)
        self._watcher = app.state.watcher
        super().__init__(
            uvicorn.Config(
                app, log_config=None, access_log=False, ws="none", timeout_keep_alive=75, timeout_graceful_shutdown=10
            )
        )

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self._watcher.closing = True  # long polls answer at once
        super().handle_exit(sig, frame)


def run_api(listener: socket.socket) -> None:
    settings = read_settings()
    set_up_logs(settings.log_level)
    context = Context(settings)
    server = _Server(context)
    threading.Thread(target=Reconciler(context).keep_reconciling, daemon=True).start()
    for work in (keep_pruning, keep_sending):
        threading.Thread(target=work, args=[context], daemon=True).start()
    # A schedule is many small objects without reference cycles: collecting garbage often would only pause requests.
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
    server.run([listener])


if __name__ == "__main__":
    run_api(socket.socket(fileno=int(sys.argv[1])))
