"""The zip archive of XML parts that XLSX and ODS both are."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from typing import Literal
from urllib.parse import unquote
from xml.parsers import expat

from scenarios.tables.workbooks.builder import Damaged, TooLarge
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

Attributes = dict[str, str]
Event = tuple[Literal["start", "text", "end"], str, Attributes]  # the second is an element's name, or the text

_UNPACKED_BYTES = 50 * 2**20
_MOST_PARTS = 2_000
_CHUNK = 2**16
_DEEPEST = 200
_LONGEST_TAG = 2**22  # the parser begins an unfinished one again with each chunk
_LONGEST_TEXT = 2**15  # as in Excel


def unpack(data: bytes) -> dict[str, bytes]:
    """The content of each part of the zip archive `data`, by its `part_name`."""
    parts = {}
    left = _UNPACKED_BYTES
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if len(archive.infolist()) > _MOST_PARTS:
            raise InputError(tr("the workbook has more parts than the limit of {limit:,}", limit=_MOST_PARTS))
        for info in archive.infolist():
            if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise Damaged(tr("it is packed in an unusual way"))
            info.file_size = 2**62  # the stated size may be false, so read to the true end
            with archive.open(info) as part:
                content = part.read(left + 1)
            parts[part_name(info.filename)] = content
            left -= len(content)
            if left < 0:
                limit = _UNPACKED_BYTES // 2**20
                raise InputError(tr("the workbook unpacks to more than the limit of {limit} MB", limit=limit))
    return parts


def part_name(name: str, folder: str = "") -> str:
    """One spelling for a name that programs write with backslashes, capitals, escapes or a leading slash."""
    path = posixpath.join("/", folder, unquote(name).replace("\\", "/"))
    return posixpath.normpath(path).lstrip("/").lower()


def events(xml: bytes) -> Iterator[Event]:
    """The starts, texts and ends of `xml` in order, with no tree in memory. Names lose their namespace's prefix."""
    pending: list[Event] = []
    depth = 0

    def start(name: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > _DEEPEST:
            raise Damaged(tr("its elements are nested too deeply"))
        pending.append(("start", _local(name), {_local(key): value for key, value in attributes.items()}))

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        pending.append(("end", _local(name), {}))

    def refuse(*_: object) -> None:
        raise Damaged(tr("it declares a document type"))

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = lambda text: pending.append(("text", text, {}))
    parser.StartDoctypeDeclHandler = refuse
    for at in range(0, len(xml), _CHUNK):
        parser.Parse(xml[at : at + _CHUNK], at + _CHUNK >= len(xml))
        if at - parser.CurrentByteIndex > _LONGEST_TAG:
            raise TooLarge
        yield from pending
        pending.clear()


def inside(stream: Iterator[Event]) -> Iterator[Event]:
    """What the element that has just started holds. Read to the end, this uses up the element's own end too."""
    depth = 0
    for event in stream:
        if event[0] == "start":
            depth += 1
        elif event[0] == "end":
            depth -= 1
            if depth < 0:
                return
        yield event


def starts(stream: Iterator[Event]) -> Iterator[tuple[str, Attributes]]:
    """The name and attributes of each element that starts in `stream`, however deep."""
    return ((name, attributes) for kind, name, attributes in stream if kind == "start")


def text_inside(stream: Iterator[Event]) -> str:
    """The text in the element that has just started, up to the most that a cell can hold."""
    found = ""
    for kind, text, _ in inside(stream):
        if kind == "text":
            found += text[: _LONGEST_TEXT - len(found)]
    return found


def skip(stream: Iterator[Event]) -> None:
    """Pass over the element that has just started."""
    for _ in inside(stream):
        pass


def _local(name: str) -> str:
    return name.rpartition(":")[2]
