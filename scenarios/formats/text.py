"""Text from bytes, in the encodings that people's editors and spreadsheets use."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import islice

from scenarios.model.names import Warn, silently
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import Message, tr

_BINARY = tr("this is a binary file; expected text")
_WIDE_UTFS = ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")
# KOI8-R is not among them, since allowing it makes chardet misread a quarter of small tables in Windows-1251.
_CODE_PAGES = {"cp1251": "Windows-1251", "cp866": "CP866", "mac-cyrillic": "Mac Cyrillic", "cp1252": "Windows-1252"}
_WORD = re.compile(rb'[^\s,;|"]+')
_BOX_IN_CP866 = re.compile(rb"[\xc0-\xdf][\xe0-\xff]|[\xc0-\xdf]-[0-9]")  # Windows's capitals, in a name
_MOST_WORDS = 10_000
_ENCODING: ContextVar[str | None] = ContextVar("encoding", default=None)
_NOTICE: ContextVar[Warn] = ContextVar("notice", default=silently)


@contextmanager
def reading_text(encoding: str | None, notice: Warn) -> Iterator[None]:
    """Give `decode` its `encoding` and its `notice` for every file that is read inside the block."""
    earlier_encoding = _ENCODING.set(encoding_to_use(encoding))
    earlier_notice = _NOTICE.set(notice)
    try:
        yield
    finally:
        _ENCODING.reset(earlier_encoding)
        _NOTICE.reset(earlier_notice)


def encoding_to_use(name: str | None) -> str | None:
    """Python's name for the encoding `name`, or else that of `reading_text`. An unknown one is refused."""
    if name is None:
        return _ENCODING.get()
    try:
        "a".encode(name)  # which refuses the codecs that are not for text
    except (LookupError, ValueError):
        problem = tr("found {value}; expected a name such as cp1251, cp866 or koi8-r", value=quoted(name))
        raise InputError(at_place("--encoding", problem)) from None
    return codecs.lookup(name).name


def decode(data: bytes, encoding: str | None = None, notice: Warn | None = None, source: str = "") -> str:
    """Text with plain line ends and no byte order mark.

    `encoding` is for `data` that are not UTF-8. With none it is guessed, and `notice` hears of a guessed code page
    in the file `source`.
    """
    encoding = encoding_to_use(encoding)
    if is_utf8(data):
        encoding = "utf-8"
    elif encoding is None:
        encoding = _guess(data)
        if encoding in _CODE_PAGES:
            (notice or _NOTICE.get())(at_place(source, guess_note(encoding)))
    try:
        text = data.decode(encoding)
    except ValueError as error:
        raise InputError(
            tr(
                "byte {byte} is not {encoding} text; save the file as UTF-8",
                byte=getattr(error, "start", 0) + 1,
                encoding=encoding,
            )
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError(_BINARY)
    if not text.strip():
        raise InputError(tr("the file is empty"))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def is_utf8(data: bytes) -> bool:
    """Whether `data` are marked as UTF-8, or can be read as it. A zero byte among the letters is a wider UTF's."""
    with suppress(UnicodeDecodeError):
        return data.startswith(codecs.BOM_UTF8) or "\x00" not in data.decode("utf-8").rstrip("\x00")
    return False


def _guess(data: bytes) -> str:
    import chardet  # it takes longer to load than a small scenario does to solve

    if b"\x00" in data or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        allowed = list(_WIDE_UTFS)
    else:
        # Shown the whole of a scenario, chardet goes by its English keys, and takes Russian names for Windows-1252.
        words = (word[0] for word in _WORD.finditer(data) if not word[0].isascii())
        data = b" ".join([b"", *islice(words, _MOST_WORDS), b""])
        allowed = list(_CODE_PAGES)
        if _BOX_IN_CP866.search(data):
            allowed.remove("cp866")
    found = chardet.detect(data, include_encodings=allowed, no_match_encoding=allowed[0], compat_names=False)
    encoding = found["encoding"]
    if encoding is None:
        raise InputError(_BINARY)
    return encoding


def guess_note(encoding: str) -> Message:
    """The note that a file's code page was guessed to be `encoding`."""
    return tr(
        "the text is read as {page}, which is a guess; if its letters are wrong, name another, as in --encoding koi8-r",
        page=_CODE_PAGES[encoding],
    )
