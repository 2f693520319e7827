"""How a workbook's file begins. This is apart from the readers, so that a text file does not wait for them to load."""

ARCHIVE = b"PK\x03\x04"  # XLSX and ODS
COMPOUND = b"\xd0\xcf\x11\xe0"  # XLS since Excel 5
_BARE_XLS = (b"\x09\x00\x04\x00", b"\x09\x00\x06\x00", b"\x09\x02", b"\x09\x04", b"\x09\x08")  # its first record


def is_workbook(data: bytes) -> bool:
    """Whether `data` begin as an XLSX, XLS or ODS file does."""
    return data.startswith((ARCHIVE, COMPOUND, *_BARE_XLS))
