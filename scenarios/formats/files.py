"""Bytes in and out: bounded reads, the encodings that people's editors use, and atomic writes."""

import codecs
import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scenarios import limits
from scenarios.errors import InputError, located
from scenarios.formats.guard import check_no_table_lost, check_not_input
from scenarios.messages import Message, tr

_BINARY = tr("this is a binary file; expected text")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_STALE_SECONDS = 600  # far longer than any write takes, so that another run's file is left alone
_WINDOWS_IN_USE = (32, 33, 1224)  # a sharing violation, a lock violation, a mapped file


def is_table(source: str | Path) -> bool:
    return Path(source).suffix.lower() in TABLE_SUFFIXES


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    with located(path):
        try:
            if path.is_dir():
                raise IsADirectoryError(0, tr("it is a folder"))
            with path.open("rb") as file:
                data = file.read(limit + 1)
        except (OSError, ValueError) as error:
            raise InputError(tr("cannot read the file: {cause}", cause=reason(error))) from None
        if len(data) > limit:
            raise too_large(limit)
        return data


def too_large(limit: int) -> InputError:
    return InputError(tr("the file is larger than the limit of {limit} MB", limit=limit // 2**20))


def read_text(path: Path, limit: int = limits.FILE_BYTES) -> str:
    return decode(read_bytes(path, limit))


def decode(data: bytes) -> str:
    """Text with plain line ends and no byte order mark."""
    encoding = _encoding(data)
    if encoding.startswith("cp") and b"\x00" in data:
        raise InputError(_BINARY)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(
            tr("byte {byte} is not {encoding} text; save the file as UTF-8", byte=error.start + 1, encoding=encoding)
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError(_BINARY)
    if not text.strip():
        raise InputError(tr("the file is empty"))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) == 0:
        return "utf-16-le" if odd else "utf-16-be"
    with suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return "utf-8"
    # Accented Latin letters stand among plain ones, where Cyrillic ones make words of their own.
    among_latin = len(re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", data))
    in_runs = len(re.findall(rb"[\xc0-\xff]{2}", data))
    return "cp1252" if among_latin > in_runs else "cp1251"


def check_writable(path: Path, *, force: bool = False, inputs: Iterable[str | Path] = ()) -> None:
    """Refuse to write over one of the `inputs`, or without `force` over a person's table. Call it before long work."""
    check_not_input(path, inputs)
    if not force:
        with _writing(path):
            check_no_table_lost(path)


def write_file(path: Path, content: str | bytes, *, force: bool = False) -> None:
    """Write beside the target and then rename, so that a failure or a kill leaves the old file whole."""
    data = content.encode("utf-8") if isinstance(content, str) else content
    check_writable(path, force=force)
    with _writing(path):
        if path.is_dir():
            raise IsADirectoryError(0, tr("it is a folder"))
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device, which a rename would destroy
        else:
            _replace(path.resolve(), data)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(tr("cannot write the file: {cause}", cause=reason(error)), source=str(path)) from None


def _replace(target: Path, data: bytes) -> None:
    if read_only(target):
        raise PermissionError(0, tr("it is read-only"))
    scratch = target.with_name(f".fuelrun-{secrets.token_hex(6)}.tmp")
    try:
        with scratch.open("xb") as file:
            _clear_stale(scratch)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    finally:
        with suppress(OSError):
            scratch.unlink()


def _clear_stale(scratch: Path) -> None:
    """Remove what killed runs left beside this new file. Ages count from its time, since a share has its own clock."""
    with suppress(OSError):
        now = scratch.stat().st_mtime
        for other in scratch.parent.glob(".fuelrun-" + "[0-9a-f]" * 12 + ".tmp"):
            with suppress(OSError):
                if now - other.lstat().st_mtime > _STALE_SECONDS:
                    other.unlink()


def read_only(path: Path) -> bool:
    """A rename, or an administrator, could get past the file's permissions. Its owner did not mean them to."""
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def reason(error: Exception) -> str:
    """An operating system's complaint, without its number and path."""
    windows_code = getattr(error, "winerror", None)
    if windows_code in _WINDOWS_IN_USE:
        return tr("it is open in another program, such as Excel; close it there and try again")
    # Opening or replacing a file that Excel holds often gives no more than this.
    if getattr(error, "errno", None) == errno.EACCES and (windows_code or sys.platform == "win32"):
        return tr("access is denied; if it is open in another program, such as Excel, close it there and try again")
    text = getattr(error, "strerror", None) or str(error)
    return text if isinstance(text, Message) else text[:1].lower() + text[1:]
