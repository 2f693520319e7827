"""OpenDocument's styles, with its number styles put as Excel's format codes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from scenarios.tables.marks import Level, TextRun
from scenarios.tables.workbooks.archive import Attributes, Event, inside, starts, text_inside
from scenarios.tables.workbooks.builder import Style

_NUMBER_STYLES = ("number-style", "currency-style", "percentage-style", "text-style", "date-style", "time-style")
_CODES = {
    "text-content": "@",
    "scientific-number": "General",
    "fraction": "General",
    "day": "d",
    "year": "y",
    "hours": "h",
}
_LINE_THROUGH = ("text-line-through-style", "text-line-through-type")  # LibreOffice may write either alone
_MOST_DIGITS = 30
_MOST_PARENTS = 20


@dataclass
class _WrittenStyle:
    """A style as it is written, with None for what it inherits."""

    parent: str
    number_style: str | None
    struck: bool | None = None
    level: Level | None = None
    hidden: bool = False  # of a sheet
    conditional: list[str] = field(default_factory=list)  # the styles that it takes on under some condition


class Styles:
    """The styles of a document by name, gathered as its elements are read."""

    def __init__(self) -> None:
        self._named: dict[str, _WrittenStyle] = {}
        self._codes: dict[str, str] = {}
        self._branches: dict[str, list[tuple[str, str]]] = {}  # a condition, and the number style that it chooses
        self._resolved: dict[str, Style] = {}

    def read(self, name: str, attributes: Attributes, stream: Iterator[Event]) -> None:
        """Take in the element that has just started, if it is a style."""
        if name == "style":
            self._read_named(attributes, inside(stream))
        elif name in _NUMBER_STYLES:
            self._read_number_style(attributes.get("name", ""), inside(stream))

    def hides(self, name: str) -> bool:
        """Whether a sheet of the style `name` is hidden."""
        return name in self._named and self._named[name].hidden

    def is_conditional(self, name: str) -> bool:
        """Whether a condition may strike a cell of this style through, or change its number format."""
        if name not in self._named:
            return False
        return any(self.style(other) != Style() for other in self._named[name].conditional)

    def style(self, name: str) -> Style:
        """The number format and the font of the style `name`, with what it inherits."""
        if name not in self._resolved:
            number_style = next((named.number_style for named in self._lineage(name) if named.number_style), "")
            font = self.font(name, TextRun(""))
            self._resolved[name] = Style(self._code(number_style), bool(font.struck), font.level or "")
        return self._resolved[name]

    def font(self, name: str, outer: TextRun) -> TextRun:
        """An empty run in the style `name`. What that leaves unsaid is as in the `outer` one."""
        font = outer
        for named in reversed(self._lineage(name)):
            if named.struck is not None:
                font = font._replace(struck=named.struck)
            if named.level is not None:
                font = font._replace(level=named.level)
        return font

    def _lineage(self, name: str) -> list[_WrittenStyle]:
        """The style `name`, its parent, and so on."""
        lineage: list[_WrittenStyle] = []
        while name in self._named and len(lineage) < _MOST_PARENTS:
            lineage.append(self._named[name])
            name = lineage[-1].parent
        return lineage

    def _code(self, name: str) -> str:
        """The number style `name` as an Excel format, with a section for each of its conditions. General is ""."""
        branches = self._branches.get(name, [])[:3]
        sections = [f"[{condition}]{self._codes.get(other, 'General')}" for condition, other in branches]
        code = ";".join([*sections, self._codes.get(name, "General")])
        if code in ("General", "@"):
            return ""
        return code

    def _read_named(self, attributes: Attributes, content: Iterator[Event]) -> None:
        named = _WrittenStyle(attributes.get("parent-style-name", ""), attributes.get("data-style-name"))
        for name, inner in starts(content):
            if lines := [inner[key] for key in _LINE_THROUGH if key in inner]:
                named.struck = "none" not in lines
            if "text-position" in inner:
                named.level = _level(inner["text-position"])
            if name == "table-properties":
                named.hidden = inner.get("display") == "false"
            elif name == "map" and len(named.conditional) < _MOST_PARENTS:
                named.conditional.append(inner.get("apply-style-name", ""))
        self._named[attributes.get("name", "")] = named

    def _read_number_style(self, style: str, content: Iterator[Event]) -> None:
        pieces = []
        branches = []
        for name, attributes in starts(content):
            if name in ("text", "currency-symbol"):
                pieces.append(_literal(text_inside(content)))
            elif name == "number":
                pieces.append(_digits(attributes, inside(content)))
            elif name == "map":
                condition = attributes.get("condition", "").removeprefix("value()").replace("!=", "<>")
                branches.append((condition[:40], attributes.get("apply-style-name", "")))
            else:
                pieces.append(_CODES.get(name, ""))
        self._codes[style] = "".join(pieces)[:500]
        self._branches[style] = branches


def _level(position: str) -> Level:
    """The level of a `position` such as "super 58%" or "-33% 58%"."""
    if position.startswith(("sub", "-")):
        return "lowered"
    if re.match(r"super|[0.]*[1-9]", position):
        return "raised"
    return ""


def _literal(text: str) -> str:
    """`text` as a format shows it letter for letter, with a backslash before each."""
    return re.sub(r".", lambda found: "\\" + found[0], text[:100], flags=re.S)


def _digits(attributes: Attributes, content: Iterator[Event]) -> str:
    """The format code of a `number` element, such as `#,##0.00`."""
    embedded = {}  # the texts among the digits, by their position from the right
    for _, inner in starts(content):
        if "position" in inner:
            position = int(inner["position"])
            embedded[position] = _literal(text_inside(content))
    divisor = attributes.get("display-factor", "1").partition(".")[0][:13]
    commas = "," * (len(divisor) // 3)  # each divides by a thousand
    least = min(int(attributes.get("min-integer-digits", 1)), _MOST_DIGITS)
    if "decimal-places" not in attributes and least == 1 and not commas and not embedded:
        return "General"
    whole = _whole_places(least, embedded, grouped=attributes.get("grouping") == "true")
    most_decimals = min(int(attributes.get("decimal-places", 0)), _MOST_DIGITS)
    least_decimals = min(int(attributes.get("min-decimal-places", most_decimals)), most_decimals)
    decimals = ("0" * least_decimals).ljust(most_decimals, "#")
    if not decimals:
        return whole + commas
    return f"{whole}.{decimals}{commas}"


def _whole_places(least: int, embedded: dict[int, str], *, grouped: bool) -> str:
    """The code of a number's whole part, which shows at `least` so many digits, with `embedded` texts among them."""
    places = max(least, 1, min(max(embedded, default=0) + 1, _MOST_DIGITS))
    if grouped:
        places = max(places, 4)
    code = ""
    for position in range(places):  # from the right
        place = "0" if position < least else "#"
        if grouped and position == 3:
            place += ","
        code = place + embedded.get(position, "") + code
    return code
