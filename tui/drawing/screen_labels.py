"""What the dashboard calls each flag and each key of a file, and its own words for some whole messages."""

from fuelrun.workspace.what_if import FIGURE_LABELS
from scenarios.text.messages import Unfilled, in_context, tr, unfilled

_ABOVE_CAPACITY = (
    "the orders come to {ordered:,} L, above the tanker's capacity of {capacity:,} L. Allow one more trip, with "
    "`trips = 2` in [[tankers]] or with another tanker. Or share out one load, with `fuelrun import --ration` or "
    "`ration = true`"
)

SHEET_FIELDS: dict[str, str] = {
    "--speed-out": tr("Speed out"),
    "--speed-back": tr("Speed back"),
    "--pump-rate": tr("Pump rate"),
    "--mooring": tr("Mooring"),
    "--capacity": tr("Capacity"),
    "--base-km": tr("Base"),
    "--lock": tr("Locks"),
    "--start": tr("Departure"),
    "--fuel-at": tr("Tanks read at"),
    "--density": tr("Fuel density"),
    "--speed-up": tr("Speed upstream"),
    "--speed-down": tr("Speed downstream"),
    "--upstream": tr("Km going upstream"),
    "--hours": tr("Tanker's hours"),
    "--reload": tr("Reloading"),
    "--ration": FIGURE_LABELS["ration"],
    "--no-ration": FIGURE_LABELS["ration"],
    "--trips": tr("Trips"),
    "--advance": tr("Advance"),
    "--fuel-counts": FIGURE_LABELS["fuel_counts"],
    "--ready": FIGURE_LABELS["ready"],
    "--running-cost": tr("Running cost"),
    "--tanker-name": tr("Tanker's name"),
    "--tanker-sheet": tr("Sheet of tankers"),
    "--sheet": tr("Sheet"),
    "--encoding": tr("Encoding"),
    "--column": tr("Other headers"),
    "--skip": tr("Leave out"),
    "--skip-hidden": tr("Skip hidden, struck rows"),
}
FIELDS: dict[str, str] = SHEET_FIELDS | {
    "--time": tr("Time"),
    "--tanker": tr("Tanker"),
    "--litres": tr("Litres"),
    "--fuel": tr("Litres aboard"),
    "--direction": tr("Heading"),
    "--past-lock": tr("Past the lock"),
    "--at": tr("or at dredger"),
    "--into": tr("Into tanker"),
    "--until": tr("Expected back"),
    "--due": tr("Deadline"),
    "--burn": FIGURE_LABELS["burn"],
    "--set": tr("Figures"),
    "--from": tr("From"),
    "--to": tr("To"),
    "--leave": tr("Leaves at"),
    "--stay": tr("No departure"),
    "--stay-until": tr("No departure"),
    "--call": tr("Litres on this trip"),
    "--days": tr("Days ahead"),
    "--day-hours": tr("Hours of the day's burn"),
}
ACTIONS: dict[str, str] = {
    "--served": in_context("a report's key", "served"),
    "--arrived": in_context("a report's key", "arrived"),
    "--passed": in_context("a report's key", "passed"),
    "--km": tr("km"),
    "--left": in_context("a report's key", "left"),
    "--home": in_context("a report's key", "home"),
    "--reading": in_context("a report's key", "reading"),
    "--halt": in_context("a report's key", "fog"),
    "--loaded": in_context("a report's key", "loaded"),
    "--aboard": in_context("a report's key", "aboard"),
    "--received": in_context("a report's key", "received"),
    "--broken": in_context("a report's key", "broken"),
    "--repaired": in_context("a report's key", "repaired"),
    "--add": in_context("a report's key", "add"),
    "--change": in_context("a report's key", "change"),
    "--retire": in_context("a report's key", "retire"),
    "--confirm": in_context("a report's key", "confirm"),
    "--correct": in_context("a report's key", "correct"),
    "--withdraw": in_context("a report's key", "withdraw"),
    "--undo": tr("undo"),
    "--restore": in_context("a report's key", "restore"),
    "--stock": in_context("a report's key", "store"),
    "--transferred": in_context("a report's key", "transferred"),
    "--moved": in_context("a report's key", "moved"),
    "--stopped": in_context("a report's key", "stopped"),
    "--working": in_context("a report's key", "working"),
    "--order": in_context("a report's key", "order"),
    "--note": in_context("a report's key", "note"),
    "--criteria": tr("criteria"),
}
# The field of an action's own form, which a refusal that opens with the flag is about.
OWN_FIELDS: dict[str, str] = {"--km": tr("Kilometre"), "--halt": tr("Minutes")}
FILE_KEYS: dict[str, str] = FIGURE_LABELS | {
    "start": tr("Departure"),
    "closed": tr("Closed"),
    "tankers": tr("Tankers"),
    "upstream": tr("Km going upstream"),
    "after": in_context("figure of a penalty", "after"),
    "until": in_context("figure of a penalty", "until"),
    "rate": in_context("figure of a penalty", "rate"),
    "per_hour": in_context("figure of a penalty", "per hour"),
}

# By their English: the messages that quote a command, where the dashboard has a key for the same.
WITHOUT_COMMANDS: dict[str, Unfilled] = {
    "the tanker's figures are missing: give {flags}, or --like an earlier scenario": unfilled(
        "the tanker's figures are missing: give {flags}"
    ),
    "the fleet has no standing facts; enter a sheet with `fuelrun fleet SHEET`": unfilled(
        "the fleet has no standing facts; press o to open a sheet"
    ),
    "the trip is over, so nothing is left to plan; `fuelrun next` prepares the next one": unfilled(
        "the trip is over, so nothing is left to plan; on tab 6, x prepares the next one"
    ),
    "this scenario allows several trips, so replanning starts from a journal: save a plan, add to it with "
    "`fuelrun report`, and replan that file": unfilled(
        "this scenario allows several trips, so replanning starts from a journal; press j to start one"
    ),
    "none of the first {rows} rows is a header; expected columns such as name, km, fuel, burn, order and idle_cost. "
    'Map other headers as in --column fuel="ROB", or start from `fuelrun template`': unfilled(
        "none of the first {rows} rows is a header; expected columns such as name, km, fuel and burn. Name other "
        'headers in --column fuel="ROB", or press t on tab 1 for a blank sheet'
    ),
    "this file may hold someone's work, which would be lost; choose another name, or give --force": unfilled(
        "this file may hold someone's work, which would be lost; choose another name"
    ),
    "this plan has reports, which would be lost; choose another name, or give --force": unfilled(
        "this plan has reports, which would be lost; choose another name"
    ),
    "{problem}; to go back to its newest automatic copy, {copy}, run `{command}`": unfilled(
        "{problem}; to go back to its newest automatic copy, {copy}, use --restore"
    ),
    "No schedule is in force. `fuelrun plan` makes one.": unfilled("No schedule is in force. Press n for one."),
    "`fuelrun plan` shows whether a new schedule would do better.": unfilled(
        "Press n to see whether a new schedule would do better."
    ),
    "({count:,} earlier: see --json)": unfilled("({count:,} earlier)"),
    "and {count} more, which --json lists": unfilled("and {count} more"),
    "--time shows another day or sheet, and --json lists every fact.": unfilled("--time shows another day or sheet."),
    "If two of the ignored columns or keys hold the values, name them with --values.": unfilled(
        "If two of the ignored columns or keys hold the values, rename them after the criteria."
    ),
    _ABOVE_CAPACITY: unfilled(
        "the orders come to {ordered:,} L, above the tanker's capacity of {capacity:,} L. Allow one more trip, with "
        "`trips = 2` in [[tankers]] or with another tanker. Or share out one load, with `ration = true`"
    ),
}

# The same for those that tell how to write a file, where a form makes the change.
WITHOUT_FILE_KEYS: dict[str, Unfilled] = {
    _ABOVE_CAPACITY: unfilled(
        "the orders come to {ordered:,} L, above the tanker's capacity of {capacity:,} L. Allow one more trip in "
        "`trips`, or press N to add a tanker. Or share out one load with `ration`"
    ),
    "one trip runs one way. Allow a second, with `trips = 2` in [[tankers]] or with another tanker": unfilled(
        "one trip runs one way. Allow a second in `trips`, or press N to add a tanker"
    ),
    "{count} more trip would do: give tanker {number} `trips = {trips}`": unfilled(
        "more trips would do: for tanker {number}, make `trips` {trips}"
    ),
    '`speed_up` and `speed_down` need a top-level upstream = "rising" or "falling": what the kilometres do as one '
    "sails upstream": unfilled("speeds up and down need `upstream`"),
    '"{key}" cannot be derived from `km` without `speed_{key}` in [tanker]': unfilled(
        "a leg cannot be derived from `km` without `speed_out` and `speed_back`"
    ),
    "a position beyond the last dredger needs `{key}` in [tanker]": unfilled(
        "a position beyond the last dredger needs `speed_out` and `speed_back`"
    ),
    '{key} has after = "dry", which needs the dredger\'s `fuel` and `burn`': unfilled(
        "a price for standing dry needs the dredger's `fuel` and `burn`"
    ),
    "expected a time not before from = {first}": unfilled("expected a time not before {first}"),
    "expected a time not before after = {after}": unfilled("expected a time not before {after}"),
}
