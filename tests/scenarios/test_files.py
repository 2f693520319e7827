import errno
import os
import time
from decimal import Decimal
from pathlib import Path

import pytest

from scenarios.formats.exact_json import dump_json, parse_json
from scenarios.formats.files import read_bytes, reason, write_file
from scenarios.text.errors import InputError


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_old_file_and_nothing_else(monkeypatch, failure):
    def fail(_):
        raise failure

    Path("plan.json").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((InputError, KeyboardInterrupt)):
        write_file(Path("plan.json"), "new")
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("plan.json", "old")]


@pytest.mark.parametrize("step", ["replace", "open"])
def test_a_file_that_a_scanner_holds_for_a_second_is_waited_for(monkeypatch, step):
    waited = []
    real = getattr(Path, step)

    def once_free(path, *arguments):
        if sum(waited) < 1 and arguments != ("xb",):
            error = PermissionError(errno.EACCES, "Access is denied")
            error.winerror = 5
            raise error
        return real(path, *arguments)

    with monkeypatch.context() as patch:
        patch.setattr(Path, step, once_free)
        patch.setattr(time, "sleep", waited.append)
        write_file(Path("plan.json"), "new")
        assert read_bytes(Path("plan.json")) == b"new"
    assert 1 <= sum(waited) < 1.2


@pytest.mark.parametrize(
    ("code", "expected"), [(errno.ENOENT, "no such file or directory"), (errno.EINVAL, "слова Windows")]
)
def test_windows_own_words_are_shown_only_where_we_have_none(code, expected):
    error = OSError(code, "Слова Windows")
    error.winerror = 3
    assert reason(error) == expected


def test_writing_where_there_is_no_folder_or_onto_one():
    for path, cause in ((Path("nowhere/plan.json"), "no such file"), (Path(), "it is a folder")):
        with pytest.raises(InputError, match=f"cannot write the file: {cause}"):
            write_file(path, "text")


def test_json_passes_digit_for_digit_and_carries_no_control_characters():
    document = {"values": [Decimal("900719925474.0991"), 2**53 + 1], "name": "\x1b[31m\x9bЯ", "rows": [{"a": None}]}
    text = dump_json(document)
    assert parse_json(text) == document
    assert "900719925474.0991" in text
    assert "Я" in text
    assert not {"\x1b", "\x9b"} & set(text)
    assert dump_json(document, ascii_only=True).isascii()


def test_a_repeated_json_key_is_refused():
    with pytest.raises(InputError, match='"values" is given twice'):
        parse_json('{"values": 1, "values": 2}')
