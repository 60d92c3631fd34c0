"""The files of an import, with archives opened."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from app.importers.limits import MOST_FILES, Limits
from app.importers.report import Place, Report, printable

_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"  # also the wrapper of a workbook with a password


class Source(NamedTuple):
    name: str
    data: bytes

    @property
    def place(self) -> Place:
        return Place(printable(self.name))

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.replace("\\", "/"))

    @property
    def is_workbook(self) -> bool:
        """Once `unpacked` has run, any zip that is left is a workbook."""
        return self.data.startswith((b"PK\x03\x04", _OLD_WORKBOOK))


def read_paths(paths: Iterable[Path]) -> list[Source]:
    """A folder stands for the files directly inside it."""
    sources = []
    for path in paths:
        inside = sorted(x for x in path.iterdir() if x.is_file() and not _is_clutter(x.name)) if path.is_dir() else None
        sources += [Source(str(file), file.read_bytes()) for file in ([path] if inside is None else inside)]
    return sources


def unpacked(sources: Iterable[Source], limits: Limits, report: Report) -> list[Source]:
    opener = _Opener(limits.unpacked_bytes)
    files: list[Source] = []
    for source in sources:
        try:
            files += opener.open(source)
        except _TooLarge as error:
            report.refuse_size(source.place, f"{error}; remove what is not needed, or import fewer days at a time")
            break
        except _DAMAGED:
            report.refuse(source.place, "this archive or workbook is damaged, cut short or locked; save it again")
    return files


class _TooLarge(Exception):
    pass


class _Opener:
    """Counts what all the files unpack to, before unpacking it."""

    def __init__(self, limit: int) -> None:
        self.limit = self.bytes_left = limit
        self.files = 0

    def open(self, source: Source, *, nested: bool = False) -> Iterator[Source]:
        self.files += 1
        if self.files > MOST_FILES:
            raise _TooLarge(f"there are more than {MOST_FILES} files")
        if source.data.startswith(b"\x1f\x8b") and not nested:
            data = gzip.GzipFile(fileobj=io.BytesIO(source.data)).read(self.bytes_left + 1)
            yield from self.open(Source(source.name.removesuffix(".gz"), data), nested=True)
        elif source.data.startswith(b"PK"):
            yield from self._open_zip(source, nested)
        else:
            self._spend(len(source.data))
            yield source

    def _open_zip(self, source: Source, nested: bool) -> Iterator[Source]:
        if source.data[2:4] not in (b"\x03\x04", b"\x05\x06"):  # text that starts with the same letters
            self._spend(len(source.data))
            yield source
            return
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            self._spend(size)
            if nested or {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                yield source
                return
            self.bytes_left += size  # each member is counted as it is opened
            for member in archive.infolist():
                if not member.is_dir() and not _is_clutter(member.filename):
                    with archive.open(member) as stream:
                        data = stream.read(member.file_size)  # no more than it declared
                    yield from self.open(Source(f"{source.name}/{member.filename}", data), nested=True)

    def _spend(self, size: int) -> None:
        self.bytes_left -= size
        if self.bytes_left < 0:
            raise _TooLarge(f"it unpacks past the size limit of {self.limit / 2**20:,.0f} MB")


def _is_clutter(name: str) -> bool:
    """What file managers and office programs leave beside real files."""
    last = name.rsplit("/", 1)[-1].lower()
    return last.startswith((".", "~$", "readme", "license")) or last in ("thumbs.db", "desktop.ini")
