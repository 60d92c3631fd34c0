"""A real `skymend serve` on loopback, and what the benchmarks of the service use to talk to it."""

import gzip
import http.client
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple

import psutil

from app.serving.embedded import Embedded


class Refused(Exception):
    def __init__(self, status, content):
        super().__init__(status, unpacked(content))
        self.status = status


class Client(threading.local):
    """One connection a thread. A fuller client would take much of the CPU from the service."""

    def __init__(self, port):
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=90)

    def raw(self, method, path, body=None, headers=None):
        usual = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
        try:
            self.connection.request(method, path, body, usual | (headers or {}))
            response = self.connection.getresponse()
            content = response.read()
        except (OSError, http.client.HTTPException) as error:
            self.connection.close()
            raise Refused(503, str(error).encode()) from None
        if response.status >= 400:
            raise Refused(response.status, content)
        return content

    def call(self, method, path, body=None, headers=None):
        return read_json(self.raw(method, path, None if body is None else json.dumps(body).encode(), headers))

    def every(self, path):
        """The entries of all pages. The path has a query."""
        page = self.call("GET", f"{path}&limit=1000")
        yield from page["items"]
        while page["next_cursor"]:
            page = self.call("GET", f"{path}&limit=1000&cursor={page['next_cursor']}")
            yield from page["items"]


class Receiver(ThreadingHTTPServer):
    """Takes webhooks. `received` has each notification with its `time.perf_counter()`."""

    def __init__(self):
        self.received = received = []

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                if body := self.rfile.read(int(self.headers["content-length"])):
                    received.append((time.perf_counter(), json.loads(body)))
                self.send_response(204)
                self.end_headers()

            def log_message(self, *_):
                pass

        super().__init__(("127.0.0.1", 0), Handler)
        self.host = f"127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def handle_error(self, *_):
        """Its caller was killed."""


class Served(NamedTuple):
    client: Client
    process: psutil.Process
    receiver: Receiver
    database_url: str


def unpacked(content):
    return gzip.decompress(content) if content[:2] == b"\x1f\x8b" else content


def read_json(content):
    return json.loads(unpacked(content))


@contextmanager
def serving(workers):
    with tempfile.TemporaryDirectory(prefix="skymend-bench-") as folder, Path(folder, "log").open("w") as log:
        command = [sys.executable, "-m", "app", "serve", "--port", "0", "--data-dir", folder, "--workers", str(workers)]
        began, receiver = time.perf_counter(), Receiver()
        settings = os.environ | {"SKYMEND_WEBHOOK_HOSTS": receiver.host}
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True, env=settings) as process:
            try:
                client = Client(int(process.stdout.readline().strip("/\n").rpartition(":")[2]))
                while f"skymend_workers {workers}.0".encode() not in unpacked(client.raw("GET", "/metrics")):
                    time.sleep(0.1)
                show("Ready, from an empty data folder", f"{time.perf_counter() - began:.1f} s")
                yield Served(client, psutil.Process(process.pid), receiver, Embedded(Path(folder)).database_url)
            finally:
                process.terminate()
                failures = [x for x in Path(log.name).read_text().splitlines() if '"exception"' in x]
                show("Exceptions in the log", len(failures))
                print(*(json.loads(x)["exception"][-1500:] for x in failures[:3]), sep="\n")


def show(what, figure):
    print(f"{what:<56}{figure}", flush=True)


def quantile(values, share):
    return sorted(values)[min(len(values) - 1, int(share * len(values)))]
