"""Text from bytes, in the encodings that people's editors and spreadsheets use."""

import codecs
import re
from contextlib import suppress

from scenarios.text.errors import InputError
from scenarios.text.messages import tr

_BINARY = tr("this is a binary file; expected text")


# Windows's, then those of "CSV (MS-DOS)", "CSV (Macintosh)" and old mail. A tie goes to the earlier.
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "mac-cyrillic", "koi8-r")
_ODDITY = re.compile(
    r"[^\x00-\x7fА-яЁёІіЇїЄєҐґЎўÀ-ÿ\xa0№«»„“”‘’–—…°²³·€£¥§]"  # a sign that people seldom type
    r"|[а-яё](?=[А-ЯЁ]{2})"  # capitals after a small letter
    r"|(?<=[^\W\d])[«„“№§€£¥°·…](?=[^\W\d])"  # punctuation inside a word
    r"|(?<![A-Za-z])[À-ÿ](?![A-Za-z])"  # an accented letter with no plain one beside it
)
_SAMPLE_BYTES = 100_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def decode(data: bytes) -> str:
    """Text with plain line ends and no byte order mark."""
    encoding = _encoding(data)
    if encoding in _CODE_PAGES and b"\x00" in data:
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
    if among_latin > in_runs:
        return "cp1252"
    beyond_ascii = b" ".join([word for word in data.split() if not word.isascii()])[:_SAMPLE_BYTES]
    return min(_CODE_PAGES, key=lambda page: len(_ODDITY.findall(beyond_ascii.decode(page, "replace"))))
