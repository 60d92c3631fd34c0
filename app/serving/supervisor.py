"""Starts the whole service, restarts any part that dies, and stops it in order."""

import os
import signal
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from types import FrameType
from typing import Any

from sqlalchemy.orm import Session

from app.access.guard import is_loopback
from app.access.keys import list_keys
from app.context import Context
from app.database import NO_LIMITS
from app.errors import SetupError
from app.jobs.presence import forget_workers
from app.migrating import migrate
from app.monitoring.readiness import Probe
from app.serving.child import Child
from app.serving.servers import servers_for
from app.settings import Settings

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Stopped(BaseException):
    """A signal asked the service to stop."""


class Supervisor:
    def __init__(self, url: str, context: Context, children: list[Child]) -> None:
        self.url, self.context, self.children = url, context, children
        self._probe = Probe(context)

    def supervise(self, seconds: float = 0.1) -> None:
        """Wait, and then restart any child that has died."""
        time.sleep(seconds)
        for child in self.children:
            child.restart_if_dead()

    def ready(self) -> bool:
        return all(state == "ok" for state in self._probe.check().values())


@contextmanager
def running_service(settings: Settings, host: str, port: int, workers: int) -> Iterator[Supervisor]:
    """A signal ends the block. SIGTERM lets running starts drain; Ctrl-C stops them at once. Both keep their plans."""
    stop_with = signal.SIGINT

    def stop(number: int, _: FrameType | None) -> None:
        nonlocal stop_with
        stop_with = signal.SIGTERM if number == signal.SIGTERM else signal.SIGINT
        _ignore_stop_signals()
        raise Stopped

    def stop_children() -> None:
        _ignore_stop_signals()
        for child in api:
            child.signal(signal.SIGTERM)  # so that it finishes its requests, whichever signal came
        for child in worker_processes:
            child.signal(stop_with)
        for child in api + worker_processes:
            child.wait(settings.drain_seconds + 15)

    for number in _STOP_SIGNALS:
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # under `nohup`, SIGHUP stays ignored
            signal.signal(number, stop)
    api: list[Child] = []
    worker_processes: list[Child] = []
    with suppress(Stopped), ExitStack() as stack:
        listener = stack.enter_context(_bind(host, port))
        settings, servers = stack.enter_context(servers_for(settings))
        context = Context(settings, NO_LIMITS)  # a migration may take long
        stack.callback(context.engine.dispose)
        migrate(context.engine)
        with context.transaction() as session:
            _check_exposure(session, listener)
            if servers:
                forget_workers(session)  # those of a run that was killed
        listener.listen(1024)
        stack.callback(stop_children)
        # -P keeps a package named `app` in the current folder from being run in place of this one.
        python, socket_number = [sys.executable, "-P", "-m"], listener.fileno()
        options: dict[str, Any] = {"env": os.environ | settings.to_environment()}
        api.append(Child("the API", [*python, "app.serving.api", socket_number], pass_fds=[socket_number], **options))
        for _ in range(workers):
            worker_processes.append(Child("a worker", [*python, "app", "worker"], **options))
        yield Supervisor(_address(listener), context, servers + api + worker_processes)


def _ignore_stop_signals() -> None:
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)


def _bind(host: str, port: int) -> socket.socket:
    # Naming the protocol makes asyncio turn off Nagle's algorithm, which would add 40 ms to each answer.
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, proto=socket.IPPROTO_TCP)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except OSError as error:
        listener.close()
        raise SetupError(
            f"cannot listen on {host}:{port} ({error.strerror}); choose another --host or --port"
        ) from None
    return listener


def _check_exposure(session: Session, listener: socket.socket) -> None:
    host, *_ = listener.getsockname()
    if not is_loopback(host) and not list_keys(session):
        raise SetupError(f"with no key set up, only loopback is served, not {host}; run `skymend keys create NAME`")


def _address(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
