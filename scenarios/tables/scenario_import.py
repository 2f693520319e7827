"""A fleet table as a scenario."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import Any

from scenarios.formats.dredgers import FIGURES
from scenarios.formats.fields import FORMAT
from scenarios.formats.scenario import build_scenario
from scenarios.formats.sheet import sheet_data
from scenarios.formats.titles import fleet_title
from scenarios.model.litres import FILL
from scenarios.model.names import Warn, silently
from scenarios.model.river import River
from scenarios.model.scenario import Scenario
from scenarios.model.sheet import FuelUnit, LeftOutRow, SourceSheet
from scenarios.model.tank import Tank
from scenarios.tables.carry_over import other_side_warning
from scenarios.tables.criteria import choose_criteria, criteria_data, penalties_data, with_tankers_criteria
from scenarios.tables.dredger_row import DredgerRow, RowReader
from scenarios.tables.fleet_sheet import read_sheets
from scenarios.tables.import_summary import Understood, counts_by_weight, fuel_unit_of, usual_unit
from scenarios.tables.layout import TableLayout, find_layout
from scenarios.tables.options import Day, ImportOptions, column_choices, read_day
from scenarios.tables.plausibility import implausible_figures
from scenarios.tables.row_checks import check_rows, check_units, note_cells, note_hidden
from scenarios.tables.row_choice import from_the_base, wanted_numbers, without_hidden
from scenarios.tables.shift import Shift, read_shift
from scenarios.tables.tanker_sheet import naming_unread_columns, read_tanker_sheet, tankers_in
from scenarios.tables.trip_count import both_sides, count_trips
from scenarios.text.errors import InputError, first_few, located, quoted
from scenarios.text.grid import Sheet
from scenarios.text.lists import rows_label
from scenarios.text.messages import Message, plural, tr
from scenarios.text.notices import Caution, Routine
from scenarios.text.numbers import written
from scenarios.timetable.windows import home_in_order


def import_table(path: str | Path, options: ImportOptions) -> Scenario:
    """Make a scenario of a dispatcher's fleet table.

    Args:
        path: A CSV, TSV, XLSX, XLS or ODS file, with a row for each dredger.
        options: What the table does not say: the tankers, the river and the day.

    Returns:
        The scenario. Its `notices` say what was ignored, assumed or left out, and which figures look implausible.

    Raises:
        InputError: If an option or the table cannot be used. Each problem names its flag, or its row and column.
    """
    return understand_table(path, options).scenario


def understand_table(path: str | Path, options: ImportOptions) -> Understood:
    """The scenario that `import_table` makes, beside each figure and column as the sheet gave it."""
    day = read_day(options)
    notices: list[str] = []
    sheet, shift = _sheet_and_shift(Path(path), options, day, notices.append)
    river = shift.river(day)
    with located(path):
        layout = find_layout(sheet, column_choices(options), notices.append)
        sheet_columns = layout.sheet_columns()
        criteria, needed = choose_criteria(layout, notices.append)
        lines = _read_rows(layout, day, river, criteria, needed)
        hidden: list[DredgerRow] = []
        if options.skip_hidden:
            lines, hidden = without_hidden(layout, lines, notices.append)
        sailing, left_out = _sailing_and_left_out(lines, options, notices.append)
        check_rows(layout, day, sailing, notices.append)
        check_units(layout, lines, sailing, notices.append)
        note_cells(layout, sailing, notices.append)
        note_hidden(layout, sailing, notices.append)
        sides = both_sides(river, sailing)
        if sides:
            sailing.sort(key=lambda line: line.values["km"])
        fleet = _fleet_data(day, criteria, lines, sailing, options.name)
        fleet["criteria"] = with_tankers_criteria(fleet["criteria"], shift, options.like)
        trips = count_trips(fleet, shift, river, sides, notices.append)
        counted = tuple(number for number, tanker in enumerate(river.tankers, 1) if trips[number - 1] > tanker.trips)
        kept = _rows_to_keep([*left_out, *hidden], sailing)
        remembered = SourceSheet(_fuel_unit(sailing), day.density, layout.chosen_columns, counted, kept)
        scenario = build_scenario({**fleet, **shift.data(trips), **sheet_data(remembered)})
    notices += _density_notices(options, day, sailing)
    if options.like and shift.carries_speeds:
        notices += other_side_warning(options.like, scenario)
    notices += _running_cost_notices(scenario)
    if day.start is None and any(line.daily_burn for line in sailing):
        notices.append(Caution.of(tr("the burn by day and by night is averaged, since there is no --start")))
    notices += implausible_figures(scenario, layout.columns, sailing)
    for line in (*left_out, *hidden):
        if warning := _dry_warning(scenario, line):
            notices.append(warning)
    scenario = replace(scenario, notices=(*dict.fromkeys(notices), *scenario.notices))
    has_tanks = any(dredger.dry is not None for dredger in scenario.dredgers)
    return Understood(scenario, tuple(sailing), tuple(sheet_columns), has_tanks and options.fuel_at is None)


def check_options(path: str | Path, options: ImportOptions) -> None:
    """Refuse what is wrong with `options` themselves. The table at `path` is opened only if they do not stand alone."""
    day = read_day(options)
    try:
        read_shift(options, day, {}, silently)
    except InputError as error:
        try:
            _, tankers = read_sheets(Path(path), column_choices(options), options, silently)
        except InputError:
            raise error from None
        if tankers is None:
            raise
        in_sheet = read_tanker_sheet(tankers, day, options.skip_hidden, silently)
        with naming_unread_columns(tankers, options):
            read_shift(options, day, in_sheet, silently)


def _sheet_and_shift(path: Path, options: ImportOptions, day: Day, notice: Warn) -> tuple[Sheet, Shift]:
    """The fleet's sheet in the file at `path`, and the shift that `options` and any sheet of tankers give."""
    with located(path):
        sheet, tankers = read_sheets(path, column_choices(options), options, notice)
        in_sheet = tankers_in(tankers, options, day, notice)
    with naming_unread_columns(tankers, options):
        return sheet, read_shift(options, day, in_sheet, notice)


def _read_rows(layout: TableLayout, day: Day, river: River, criteria: list[str], needed: set[str]) -> list[DredgerRow]:
    """The dredgers' rows, read, in order from the base. Those with no kilometre come last."""
    if "late" not in criteria:  # deadlines with no price are not read
        layout = layout.without("due")
    reader = RowReader(layout, day)
    return from_the_base([reader.read(row, needed) for row in layout.rows], river)


def _sailing_and_left_out(
    lines: list[DredgerRow], options: ImportOptions, notice: Warn
) -> tuple[list[DredgerRow], list[DredgerRow]]:
    """The rows to plan for, and those that `--only`, `--skip` or an order of 0 leaves out."""
    names = [line.name for line in lines]
    wanted = wanted_numbers(names, options, notice)
    sailing = []
    left_out = []
    unordered = []
    for number, line in enumerate(lines, 1):
        if number not in wanted:
            left_out.append(line)
        elif line.values.get("order") == 0:
            left_out.append(line)
            unordered.append(line)
        else:
            sailing.append(line)
    if unordered:
        notice(Routine.of(_unordered_note(unordered)))
    if not sailing:
        raise InputError(tr("every dredger is left out, or orders nothing; there is no trip to plan"))
    return sailing, left_out


def _unordered_note(lines: Sequence[DredgerRow]) -> Message:
    """One note on all the rows whose order is 0."""
    lines = sorted(lines, key=lambda line: line.row.number)
    return plural(
        "left out {rows} ({names}), whose order is 0",
        "left out {rows} ({names}), whose orders are 0",
        len(lines),
        rows=rows_label([line.row.number for line in lines]),
        names=first_few([quoted(line.name) for line in lines], 20),
    )


def _rows_to_keep(left_out: list[DredgerRow], sailing: list[DredgerRow]) -> tuple[LeftOutRow, ...]:
    """What the scenario remembers of the rows that are `left_out`. A second row of some dredger is no other vessel."""
    names = {line.name for line in sailing}
    rows = []
    for line in left_out:
        if line.name and line.name not in names:
            names.add(line.name)
            rows.append(LeftOutRow(line.name, line.values.get("fuel"), line.values.get("burn")))
    return tuple(rows)


def _fleet_data(
    day: Day, criteria: list[str], lines: list[DredgerRow], sailing: list[DredgerRow], name: str | None
) -> dict[str, Any]:
    """A scenario's keys, but for those of the shift. All of `lines` show the currency, and `sailing` are the fleet."""
    data = {
        "format": FORMAT,
        "name": name or fleet_title(len(sailing), start=day.start),
        "fuel_at": day.fuel_at,
        "criteria": criteria_data(criteria, lines),
        "dredgers": [_dredger_data(line, criteria, day) for line in sailing],
    }
    if day.start:
        data["start"] = day.start
    return data


def _fuel_unit(lines: Sequence[DredgerRow]) -> FuelUnit:
    """The unit that the sheet counts fuel in: that of its orders or, if they all say to fill up, of its tanks."""
    if any("order" in line.figures for line in lines):
        unit = usual_unit("order", lines)
    else:
        unit = usual_unit("tank", lines)
    return fuel_unit_of(unit)


def _dredger_data(line: DredgerRow, criteria: list[str], day: Day) -> dict[str, Any]:
    """A dredger's table in a scenario, from its row. A `day` with no start has no times of day, and takes the mean."""
    values = line.values
    data = {"name": values["name"]}
    for key in (*FIGURES, "tank", "advance", "reserve"):
        if values.get(key) == FILL:
            data[key] = FILL
        elif key in values:
            data[key] = written(values[key])
    if line.daily_burn and day.start:
        data["burn"] = line.burn_data
    for key in ("serve", "hours", "remarks"):
        if values.get(key):
            data[key] = values[key]
    data["penalty"] = penalties_data(criteria, values)
    return data


def _density_notices(options: ImportOptions, day: Day, lines: Sequence[DredgerRow]) -> list[str]:
    """A notice, if fuel is given by weight and the density is not that of the earlier scenario."""
    if not counts_by_weight(lines) or options.like is None or options.like.sheet.density == day.density:
        return []
    earlier = written(options.like.sheet.density)
    return [
        tr(
            "the density is {density}, where the earlier scenario had {earlier}; --like does not carry it",
            density=written(day.density),
            earlier=earlier,
        )
    ]


def _running_cost_notices(scenario: Scenario) -> list[str]:
    """A notice of each criterion that the tankers are priced on, but that is not one of the pair."""
    traded = [criterion.key for criterion in scenario.pair]
    priced = {key for tanker in scenario.river.tankers for key, _ in tanker.penalties}
    return [
        tr(
            "the plans set {first} against {second}; the criterion {key} counts once it is chosen with --criteria",
            first=traded[0],
            second=traded[1],
            key=key,
        )
        for key in sorted(priced.difference(traded))
    ]


def _dry_warning(scenario: Scenario, line: DredgerRow) -> str:
    """A warning if the dredger of `line`, which is left out, runs dry before the tanker is home, and else ""."""
    values = line.values
    if "fuel" not in values or "burn" not in values:
        return ""
    daily_burn = None
    if line.daily_burn and scenario.start:
        daily_burn = line.daily_burn._replace(minute_of_day=60 * scenario.start.hour + scenario.start.minute)
    dry = Tank(scenario.fuel_at, values["fuel"], values["burn"], daily_burn=daily_burn).dry
    if dry is None or dry >= home_in_order(scenario):
        return ""
    name = quoted(line.name)
    if scenario.start is None:
        return Caution.of(
            tr(
                "{name} is left out, and runs dry at minute {minute:,}, before the tanker is home",
                name=name,
                minute=dry,
            )
        )
    when = scenario.start + timedelta(minutes=dry)
    return Caution.of(
        tr("{name} is left out, and runs dry at {time:%Y-%m-%d %H:%M}, before the tanker is home", name=name, time=when)
    )
