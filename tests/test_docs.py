"""The examples in the docs and in --help run, and print what the docs say that they do."""

import doctest
import os
import re
import shlex
from pathlib import Path

import pytest

import fuelrun
from tui.cli.app import COMMANDS

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
BLOCK = re.compile(r"^```(\w+)(?: (file|from|lines|match)=(\S+))?\n(.*?)^```", re.M | re.S)
REFRESHING = os.environ.get("FUELRUN_REFRESH", "0") != "0"


def follow(run, page):
    """Run a page's commands in order, and check each `text` block.

    A plain one is a part of what has been printed. One with `from=FILE` is that file. One with `lines=3-7`, `3-` or
    `-2-` is those lines of what the `sh` block before it printed, each command's notices after its result. One
    with `match=PATTERN` is those of its paragraphs that have the pattern.
    """
    path, printed, latest = PAGES[page], "", ""

    def as_it_should_be(block):
        nonlocal printed, latest
        language, key, value, text = block.groups()
        if key == "file":
            Path(value).write_text(text, encoding="utf-8")
        elif key:
            choose = chosen_lines if key == "lines" else chosen_paragraphs
            real = Path(value).read_text(encoding="utf-8") if key == "from" else choose(latest, value)
            return f"```{language} {key}={value}\n{real}```"
        elif language == "text":
            assert text.strip() in printed
        elif language == "sh":
            latest = ""
            for line in (line for line in text.splitlines() if line.startswith("fuelrun ")):
                done = run(*shlex.split(line, comments=True)[1:])
                assert done.status == 0, (line, done.err)
                printed, latest = printed + done.out, latest + done.out + done.err
        return block[0]

    shown = path.read_text(encoding="utf-8")
    real = BLOCK.sub(as_it_should_be, shown)
    assert printed
    if REFRESHING and real != shown:
        path.write_text(real, encoding="utf-8", newline="\n")
    else:
        assert shown == real, "FUELRUN_REFRESH=1 pytest tests/test_docs.py puts the real output into the page"
    return real


def chosen_lines(text, span):
    first, _, last = span.rpartition("-")
    lines = text.splitlines(keepends=True)
    assert max(abs(int(first)), int(last or 0)) <= len(lines)
    return "".join(lines[int(first) - (int(first) > 0) : int(last or len(lines))])


def chosen_paragraphs(text, pattern):
    found = [paragraph.strip("\n") for paragraph in text.split("\n\n") if re.search(pattern, paragraph)]
    assert found
    return "\n\n".join(found) + "\n"


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "commands.md",
        "fleet.md",
        "formats.md",
        "instructors.md",
        "journal.md",
        "model.md",
        "river.md",
        pytest.param("schedules.md", marks=pytest.mark.thorough),
    ],
)
def test_a_page_s_commands(run, page):
    follow(run, page)


def check_the_guide(fleet):
    """What the guides' own sentences say, and what a hand calculation gives."""
    assert "07:00" in Path("order.txt").read_text(encoding="utf-8")
    status = fuelrun.fleet_status(fleet, "2026-06-16T10:00")
    broken, other = status.tankers
    assert (broken.broken, broken.aboard, broken.next) == (True, 45000 - 8000, None)
    assert other.next["kind"] == "left"
    assert [dredger.fuel for dredger in status.dredgers[:2]] == [6200 + 8000 - 28 * 110, 4700 - 28 * 90]
    assert round(fuelrun.fleet_accounts(fleet).cost) == round(170 / 60 * 7000)  # away from 07:10 to the breakdown


def test_the_guide_runs_from_the_sheet_to_the_accounts(run):
    follow(run, "dispatcher.md")
    check_the_guide("kama.fleet")


def test_the_russian_guide_runs_the_same_days_in_russian(run, monkeypatch):
    monkeypatch.setenv("FUELRUN_LANG", "ru")
    page = follow(run, "dispatcher.ru.md")
    check_the_guide("кама.fleet")
    assert "Кедр" in Path("order.txt").read_text(encoding="utf-8")
    output = "".join(text for language, _, _, text in BLOCK.findall(page) if language == "text")
    assert re.findall("[A-Za-z]+", re.sub(r"`.*?`|--\w+|\S+\.(fleet|xlsx)", "", output)) == []


def test_the_api_page():
    text = PAGES["api.md"].read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(
        "".join(code for *_, code in BLOCK.findall(text)), {}, "api", None, 0
    )
    assert doctest.DocTestRunner().run(examples) == (0, len(examples.examples))
    assert examples.examples
    assert [name for name in fuelrun.__all__ if name not in text] == []


def test_every_link_leads_somewhere():
    broken = []
    for name, page in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            content = (page.parent / target).read_bytes().lower().replace(b" ", b"-")
            if anchor and f"#-{anchor}\n".encode() not in content.replace(b"\r", b""):
                broken.append(f"{name}: {target}#{anchor}")
    assert broken == []


@pytest.mark.thorough
def test_every_help_has_its_example(run):
    """.ci/try_installed.py runs them."""
    for name, _, _, example in COMMANDS:
        assert f"Example:fuelrun{''.join(example.split())}" in "".join(run(name, "--help").out.split())
