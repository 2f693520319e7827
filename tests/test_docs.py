"""The examples in the docs and in --help run, and print what the docs say that they do."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import fuelrun
from tests.samples import DATA
from tui.cli.app import COMMANDS

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```", re.M | re.S)


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "commands.md",
        "dispatcher.md",
        "formats.md",
        "instructors.md",
        "journal.md",
        "languages.md",
        "model.md",
        "river.md",
    ],
)
def test_a_page_s_commands(run, page):
    printed, commands = "", 0
    for language, name, text in BLOCK.findall(PAGES[page].read_text(encoding="utf-8")):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        elif language == "text":
            assert text.strip() in printed
        for line in text.splitlines():
            if language == "sh" and line.startswith("fuelrun "):
                done = run(*shlex.split(line, comments=True)[1:])
                assert done.status == 0, (line, done.err)
                printed, commands = printed + done.out, commands + 1
    assert commands


def test_the_api_page():
    text = PAGES["api.md"].read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(
        "".join(code for _, _, code in BLOCK.findall(text)), {}, "api", None, 0
    )
    assert doctest.DocTestRunner().run(examples) == (0, len(examples.examples))
    assert examples.examples
    assert [name for name in fuelrun.__all__ if name not in text] == []


def test_every_link_leads_somewhere():
    for page in PAGES.values():
        for target, anchor in re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            content = (page.parent / target).read_bytes().lower().replace(b" ", b"-")
            assert not anchor or f"#-{anchor}\n".encode() in content.replace(b"\r", b"")


def test_every_help_has_an_example_that_works(run):
    shutil.copy(DATA / "tables" / "clean.csv", "fleet.csv")
    for name, _, _, example in COMMANDS:
        assert f"Example:fuelrun{''.join(example.split())}" in "".join(run(name, "--help").out.split())
        assert name == "dashboard" or run(*example.split()).status == 0


def test_the_guide_s_two_tankers_are_the_bundled_ones_and_each_gets_an_order(run):
    section = PAGES["dispatcher.md"].read_text(encoding="utf-8").split("## Two tankers")[1]
    (_, name, sheet), (_, _, commands), *_ = BLOCK.findall(section)
    Path(name).write_text(sheet)
    for line in commands.splitlines():
        run(*shlex.split(line)[1:])
    for order in ("order-1-Kedr.html", "order-2-Pihta.html"):
        assert f"`{order}`" in section
        assert "Verified" in Path(order).read_text(encoding="utf-8")
    imported, bundled = fuelrun.load_scenario("shift.toml"), fuelrun.load_scenario("two-tankers")
    assert (imported.river, imported.dredgers) == (bundled.river, bundled.dredgers)
    cheapest = min(fuelrun.solve(bundled), key=lambda point: sum(point.values))
    assert [(trip.tanker, len(trip.outbound + trip.back)) for trip in cheapest.trips] == [(1, 9), (2, 7)]
