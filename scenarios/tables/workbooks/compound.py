"""The compound file, a small file system in which an XLS workbook is one stream. See Microsoft's [MS-CFB]."""

import struct

from scenarios.tables.workbooks.builder import Damaged
from scenarios.text.messages import tr

SIGNATURE = b"\xd0\xcf\x11\xe0"
_LAST_SECTOR = 0xFFFFFFFA  # higher numbers are marks, such as the end of a chain
_ENTRY_BYTES = 128
_SMALL_SECTOR = 64
_STREAM = 2


class CompoundFile:
    def __init__(self, data: bytes) -> None:
        (shift,) = struct.unpack_from("<H", data, 30)
        if shift not in (9, 12):
            raise _tangled()
        self._size = 2**shift
        self._body = data[self._size :]
        directory, _, self._small_below, self._small_table, _, more = struct.unpack_from("<6I", data, 48)
        self._table = self._allocation_table(_numbers(data[76:512]), more)
        listing = _chain(self._body, self._size, self._table, directory)
        self._entries = [listing[at : at + _ENTRY_BYTES] for at in range(0, len(listing), _ENTRY_BYTES)]

    def stream(self, name: str) -> bytes | None:
        wanted = f"{name}\0".lower().encode("utf-16-le")
        for entry in self._entries:
            if entry.lower().startswith(wanted) and entry[66] == _STREAM:
                first, size = struct.unpack_from("<2I", entry, 116)
                if size >= self._small_below:
                    return _chain(self._body, self._size, self._table, first)[:size]
                return self._small_stream(first)[:size]
        return None

    def _small_stream(self, first: int) -> bytes:
        """Short streams share the root's stream, in sectors of their own."""
        (root,) = struct.unpack_from("<I", self._entries[0], 116)
        shared = _chain(self._body, self._size, self._table, root)
        table = _numbers(_chain(self._body, self._size, self._table, self._small_table))
        return _chain(shared, _SMALL_SECTOR, table, first)

    def _allocation_table(self, sectors: list[int], more: int) -> list[int]:
        """For each sector, the next of its chain. The header lists the table's own sectors, and says where more are."""
        most = len(self._body) // self._size + 1
        while more <= _LAST_SECTOR and len(sectors) < most:
            *listed, more = _numbers(self._sector(more))
            sectors += listed
        return _numbers(b"".join([self._sector(sector) for sector in sectors[:most] if sector <= _LAST_SECTOR]))

    def _sector(self, number: int) -> bytes:
        return self._body[number * self._size : (number + 1) * self._size]


def _chain(body: bytes, size: int, table: list[int], sector: int) -> bytes:
    pieces: list[bytes] = []
    while sector <= _LAST_SECTOR:
        if sector >= len(table) or max(sector, len(pieces)) * size >= len(body):
            raise _tangled()
        pieces.append(body[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(pieces)


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))


def _tangled() -> Damaged:
    return Damaged(tr("it is cut short, or its parts are out of order"))
