"""Which column of a fleet table is which."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from scenarios.errors import InputError, at_place, quoted, suggestion
from scenarios.messages import Message, layout, tr, unfilled
from scenarios.tables.grid import Row, column_letter
from scenarios.tables.units import CURRENCIES, Unit, read_unit, words

_ALIASES = {
    "name": "name, dredger, dredge, dredger name, vessel, земснаряд, название, наименование, судно",
    "km": "km, kilometre, kilometer, river km, км, километр",
    "fuel": "fuel, fuel aboard, fuel on board, остаток, остаток топлива",
    "burn": "burn, burn rate, consumption, fuel burn, fuel consumption, расход, расход топлива",
    "order": "order, fuel order, заявка, заявка на топливо",
    "idle_cost": "idle cost, idle, цена простоя, стоимость простоя, простой",
    "due": "due, due date, due time, deadline, срок",
    "late_fee": "late fee, штраф",
    "late_cost": "late cost, пеня, пени",
    "output": "output, производительность",
    "serve": "serve, рейс",
    "remarks": "remarks, remark, notes, comments, примечание, примечания, комментарий",
}
KEYS = tuple(_ALIASES)
HOURLY = ("burn", "idle_cost", "late_cost", "output")
_KEY_OF = {"".join(words(alias)): key for key, aliases in _ALIASES.items() for alias in aliases.split(",")}
_NEEDS_MONEY = ("idle", "простой")  # alone, either may mean hours
_WRONG_UNIT = unfilled("its unit is not one that {key} can be read in")
_KINDS: dict[str, tuple[str, ...]] = {
    "km": ("km",),
    **dict.fromkeys(("fuel", "burn", "order"), ("litres", "tonnes")),
    **dict.fromkeys(("idle_cost", "late_fee", "late_cost"), CURRENCIES),
    "output": ("tonnes",),
}


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    unit: Unit
    doubt: str = ""  # why it cannot be used as it is headed

    @property
    def label(self) -> Message:
        return tr("column {letter} ({header})", letter=column_letter(self.index), header=quoted(self.header))

    def label_in(self, row: Row) -> Message:
        return layout("{row}, {column}", row=row.label, column=self.label)


def suits(key: str, unit: Unit) -> bool:
    return unit.kind in (None, *_KINDS.get(key, ())) and (key in HOURLY or not unit.hours)


def recognise(index: int, header: str) -> tuple[str, Column] | None:
    """The longest known name at the header's start, if the rest of the header is a unit or stands apart like one."""
    tokens = words(header)
    for length in range(min(len(tokens), 4), 0, -1):
        name = "".join(tokens[:length])
        if name not in _KEY_OF:
            continue
        key, unit = _KEY_OF[name], read_unit(tokens[length:])
        if name in _NEEDS_MONEY and unit and unit.kind not in CURRENCIES:
            return key, Column(
                index, header, unit, tr('it may mean hours or money; head it "{header}, RUB/h" if money', header=header)
            )
        if unit and suits(key, unit):
            return key, Column(index, header, unit)
        if unit or len(words(re.split(r"[,(\[]", header)[0])) == length:
            if key not in _KINDS:
                return key, Column(index, header, Unit())  # a remark, as in "Due (local time)"
            return key, Column(index, header, Unit(), _WRONG_UNIT(key=key))
    return None


def find_columns(row: Row, mapped: Mapping[str, str]) -> dict[str, list[Column]]:
    """The candidates for each key. A header that the user has `mapped` is its key's only one."""
    found: dict[str, list[Column]] = {}
    wanted = {"".join(words(header)) or header: key for key, header in mapped.items()}
    for index, cell in enumerate(row.cells[:500]):
        header = " ".join(str(cell).split())
        names = [header, "".join(words(header)), "".join(words(re.split(r"[,(\[]", header)[0]))]
        if key := next((wanted[name] for name in names if name in wanted), None):
            found.setdefault(key, []).append(_mapped(key, index, header))
        elif (known := recognise(index, header)) and known[0] not in mapped:
            found.setdefault(known[0], []).append(known[1])
    return found


def _mapped(key: str, index: int, header: str) -> Column:
    tokens = words(header)
    units = (unit for start in range(1, len(tokens)) if (unit := read_unit(tokens[start:])))
    unit = next(units, Unit()) if key in _KINDS else Unit()
    apart = re.split(r"[,(\[]", header, maxsplit=1)[1:]
    if not suits(key, unit) or (key in _KINDS and apart and unit == Unit() and len(words(apart[0])) == 1):
        return Column(index, header, unit, _WRONG_UNIT(key=key))
    return Column(index, header, unit)


def settle(header: Row, mapped: Mapping[str, str]) -> dict[str, Column]:
    """One usable column for each key that the header has."""
    candidates = find_columns(header, mapped)
    columns = {}
    problems: list[str] = []
    for key, found in candidates.items():
        usable = [column for column in found if not column.doubt]
        if len(usable) > 1:  # the documented name wins over a synonym
            usable = [column for column in usable if _is_documented(key, column)] or usable
        if len(usable) == 1 or (usable and key == "remarks"):
            columns[key] = usable[0]
        elif usable:
            problems.append(
                tr(
                    "{one} and {other} both look like {key}; rename one, or choose with --column",
                    one=usable[0].label,
                    other=usable[1].label,
                    key=key,
                )
            )
        else:
            problems.append(at_place(found[0].label, found[0].doubt))
    headers = [str(cell) for cell in header.cells if cell]
    problems += [
        tr(
            "--column {key}: no column is headed {header}; {hint}",
            key=key,
            header=quoted(text),
            hint=suggestion(text, headers),
        )
        for key, text in mapped.items()
        if key not in candidates
    ]
    if problems:
        raise InputError(*(at_place(header.label, problem) for problem in problems))
    return columns


def _is_documented(key: str, column: Column) -> bool:
    return key != "name" or words(column.header)[:1] in (["name"], ["земснаряд"])
