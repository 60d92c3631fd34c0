"""Guards the folder of compiled code. Numba loads whatever is there, and damaged code aborts the process."""

import atexit
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryFile, mkdtemp

_CHECKSUMS = "checksums"


def writable(folder: Path) -> Path:
    """The folder, or a temporary copy if it is read-only: Numba does not read where it cannot write."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryFile(dir=folder):
            return folder
    copy = Path(mkdtemp(prefix="skymend-"))
    atexit.register(shutil.rmtree, copy, ignore_errors=True)
    with suppress(OSError):
        for file in filter(Path.is_file, folder.rglob("*")):
            target = copy / file.relative_to(folder)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)
    return copy


@contextmanager
def checked(folder: Path) -> Iterator[bool]:
    """Removes compiled code that is not as it was written. Gives whether any is left.

    One process is inside at a time, so that the others load what the first has compiled.
    """
    with _locked(folder):
        found, recorded = _checksums(folder), ""
        with suppress(OSError, ValueError):
            recorded = (folder / _CHECKSUMS).read_text()
        if found != recorded:
            for file in _compiled_files(folder):
                file.unlink()
        yield bool(found) and found == recorded
        if (written := _checksums(folder)) != recorded:
            with suppress(OSError):
                (folder / _CHECKSUMS).write_text(written)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    if os.name != "posix":
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def _compiled_files(folder: Path) -> list[Path]:
    return sorted(folder.rglob("*.nb[ci]"))


def _checksums(folder: Path) -> str:
    return "".join(f"{sha256(x.read_bytes()).hexdigest()} {x.relative_to(folder)}\n" for x in _compiled_files(folder))
