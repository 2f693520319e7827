"""What programs may rely on, as plain data. It uses only the public API, so that a release can describe itself."""

import dataclasses
import inspect
import io
import json
import os
import shlex
import shutil
import tempfile
from contextlib import chdir, redirect_stderr, redirect_stdout
from decimal import Decimal
from pathlib import Path

from typer.main import get_command

import fuelrun
from tui.cli.main import main

DATA = Path(__file__).resolve().parent / "data"
_POSITIONAL = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
_VARIADIC = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
_PROSE = {"message", "place", "warnings", "questions", "verdict", "description", "title"}
_ONLY_THE_TYPE = {*_PROSE, "seconds", "finished_at", "entered"}


def plain(value):
    """A value as JSON can hold it. A tuple or a Decimal is kept as its repr, so that a change of type shows."""
    if value is None or isinstance(value, bool | int | float):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, dict):
        return {key: _entry(key, item) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, tuple | Decimal):
        return repr(value)
    if isinstance(value, Path):
        return value.as_posix()
    if dataclasses.is_dataclass(value):
        return plain(dataclasses.asdict(value))
    return "<function>" if callable(value) else repr(value)


def _entry(key, value):
    is_a_title = key == "scenario" and isinstance(value, str)  # which, for a generated fleet, is our prose
    return type_of(value) if key in _ONLY_THE_TYPE or is_a_title else plain(value)


def type_of(value):
    return "<str>" if isinstance(value, str) else f"<{type(value).__name__}>"


def public_name(name):
    thing = getattr(fuelrun, name)
    parameters = {}
    for position, parameter in enumerate(inspect.signature(thing).parameters.values()):
        if parameter.name.startswith("_"):
            continue
        has_default = parameter.default is not parameter.empty
        described = {"kind": parameter.kind.name, "required": not has_default and parameter.kind not in _VARIADIC}
        if parameter.kind in _POSITIONAL:
            described["position"] = position
        if has_default:
            described["default"] = plain(parameter.default)
        parameters[parameter.name] = described
    result = {"parameters": parameters}
    if dataclasses.is_dataclass(thing):
        result["fields"] = {field.name: True for field in dataclasses.fields(thing) if not field.name.startswith("_")}
    if inspect.isclass(thing):
        result["built_in_bases"] = {base.__name__: True for base in thing.__mro__ if base.__module__ == "builtins"}
    return result


def flags(app):
    """For each command, its flags and its arguments. The latter are known by their place."""
    program = get_command(app)
    commands = {"fuelrun": program, **program.commands}
    return {name: _flags_of(command) for name, command in commands.items()}


def _flags_of(command):
    found = {}
    arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
    for parameter in command.params:
        described = {"required": parameter.required, "default": plain(parameter.default)}
        if parameter in arguments:
            found[f"argument {arguments.index(parameter) + 1}"] = described
            continue
        described |= {"takes_value": not parameter.is_flag, "repeats": parameter.multiple}
        found |= dict.fromkeys(parameter.opts, described)
    return found


def copy_inputs():
    """Put the files that the calls and commands read into the current folder."""
    for path in (*(DATA / "formats").iterdir(), DATA / "cases" / "four.toml", DATA / "tables" / "clean.csv"):
        shutil.copy(path, ".")
    Path("wrong.csv").write_text("outbound,idle,late\n1,1040,581\n,700,700\n1 3,,\n,2000,100\n", encoding="utf-8")


def attributes(thing, names):
    return {name: getattr(thing, name) for name in names.split()}


def each(things, names):
    return [attributes(thing, names) for thing in things]


def _scenario(scenario):
    return {
        "title": scenario.name,
        "criteria": [criterion.key for criterion in scenario.criteria],
        "dredgers": [dredger.name for dredger in scenario.dredgers],
        "notices": len(scenario.notices),
        "front": _front(fuelrun.solve(scenario)),
    }


def _front(front):
    return attributes(front, "complete reason method seconds") | {"points": each(front, "values outbound")}


def sailing_facts(sailing):
    stops = each(sailing.stops, "dredger name direction arrives completes penalties")
    return attributes(sailing, "verified values returns_at") | {"mismatches": len(sailing.mismatches), "stops": stops}


def verification_facts(result):
    problems = each(result.problems, "kind message")
    return attributes(result, "verified values efficient complete") | {"problems": problems}


def _four():
    return fuelrun.load_scenario("four.toml")


def _river():
    return fuelrun.load_scenario("scenario-1.toml")


def _events():
    return fuelrun.load_events("events-1.toml", _river())


def _built():
    curve = fuelrun.tabulate(lambda minute: minute**2 // 100, range(200))
    dredger = {"name": "A", "out": 30, "back": 20, "service": 40, "penalty": {"late": curve, "idle": {"rate": 2}}}
    data = {"format": 1, "name": "One", "criteria": {"idle": {}, "late": {}}, "dredgers": [dredger]}
    return _scenario(fuelrun.build_scenario(data))


def _imported():
    options = fuelrun.ImportOptions(
        speed_out="12", speed_back="20", pump_rate="30000", start="2026-06-13T06:00", locks=["20:30"]
    )
    return fuelrun.import_table("clean.csv", options)


def _picked():
    front = fuelrun.solve(_four())
    points = [fuelrun.pick(front), fuelrun.pick(front, "first"), fuelrun.pick(front, "second")]
    return each([*points, fuelrun.pick(front, at_most={"late": 100})], "values outbound")


def _compared():
    result = fuelrun.compare(_four(), ["exact", "dp", "brute"])
    methods = each(result.methods, "method seconds points deviation recall hypervolume_ratio")
    return {"reference": result.reference, "methods": methods}


def _risk_with_no_spread():
    certain = fuelrun.Uncertainty(runs=3, travel_spread=0, service_spread=0)
    return each(
        fuelrun.risk(_river(), ["1", [3]], certain),
        "outbound values mean p95 standard_error efficient_on_mean efficient_on_p95 dry_chance penalty_chance",
    )


def _replanned(scenario, **where):
    rest = fuelrun.replan(scenario, **where)
    return {"front": _front(rest.front), "rest": sailing_facts(rest.sail_rest(rest.front[0]))}


def _graded(source, answers):
    return attributes(fuelrun.grade(fuelrun.load_drill(source), answers), "score first_mistake values efficient")


def _saved_and_loaded():
    sailing = fuelrun.simulate(_river(), "1,3", _events())
    returned = [
        fuelrun.save_scenario(_river(), "copy.toml"),
        fuelrun.save_plan(sailing, "plan.json"),
        fuelrun.export_order(sailing, "order.txt", "ru"),
    ]
    return {
        "returned": returned,
        "scenario": _scenario(fuelrun.load_scenario("copy.toml")),
        "plan": verification_facts(fuelrun.verify(fuelrun.load_plan("plan.json"))),
        "order": Path("order.txt").exists(),
    }


def _refused():
    try:
        fuelrun.Tuning(cooling=2, population=0)
    except fuelrun.InputError as error:
        return [type_of(problem) for problem in error.problems]


def _stopped():
    front = fuelrun.solve(_four(), hooks=fuelrun.Hooks(time_limit=0))
    try:
        fuelrun.risk(_four(), ["1"], hooks=fuelrun.Hooks(cancelled=lambda: True))
    except fuelrun.Stopped as stop:
        return {"solve": attributes(front, "complete reason"), "risk": stop.reason}


CALLS = {
    "load_scenario": lambda: _scenario(_river()),
    "with_criteria": lambda: _scenario(_river().with_criteria("waiting", "idle")),
    "build_scenario and tabulate": _built,
    "generate": lambda: _scenario(fuelrun.generate(8, 3)),
    "import_table": lambda: _scenario(_imported()),
    "solve by each proving method": lambda: [_front(fuelrun.solve(_four(), m)) for m in ("exact", "dp", "brute")],
    "solve by a heuristic": lambda: attributes(fuelrun.solve(_four(), "ts", seed=1), "complete reason method"),
    "pick": _picked,
    "tied_strategies": lambda: each(fuelrun.tied_strategies(fuelrun.solve(_four()), 2), "count strategies"),
    "simulate names": lambda: sailing_facts(fuelrun.simulate(_four(), "A,C")),
    "simulate a point": lambda: sailing_facts(fuelrun.simulate(_four(), fuelrun.solve(_four())[1])),
    "simulate events": lambda: sailing_facts(fuelrun.simulate(_river(), [1, 3], _events())),
    "verify": lambda: verification_facts(fuelrun.verify(_river())),
    "verify a claim": lambda: verification_facts(fuelrun.verify(_four(), fuelrun.load_claim("wrong.csv", _four()))),
    "compare": _compared,
    "risk": _risk_with_no_spread,
    "replan at a dredger": lambda: _replanned(_four(), at="C", time=150, served=["A"]),
    "replan at a kilometre": lambda: _replanned(_imported(), km=50, time=400, served=[1, 3]),
    "replan under events": lambda: _replanned(_river(), at=1, time=40, events=_events()),
    "grade": lambda: [_graded("four.toml", "1"), _graded("four.toml", [1, 2]), _graded("drill-1.toml", "3")],
    "save and load": _saved_and_loaded,
    "InputError": _refused,
    "Stopped": _stopped,
}

_IMPORT = "import clean.csv --speed-out 12 --speed-back 20 --pump-rate 30000 --start 2026-06-13T06:00 -o day.toml"
COMMAND_LINES = (
    "list --json",
    "solve four.toml --json",
    "solve four.toml --method brute --all-strategies --max-strategies 1 --json",
    "solve scenario-1.toml --criteria waiting,late --method dp --json",
    "simulate four.toml --pick first --json",
    "simulate four.toml --pick second --json",
    "simulate four.toml --at-most late=400 --json",
    "simulate scenario-1.toml --pick knee --json",
    "simulate scenario-1.toml --outbound 1,3 --events events-1.toml --json",
    "simulate four.toml --plan 2 --save plan.json && verify plan.json --json",
    "verify four.toml --json",
    "verify four.toml --claim wrong.csv --json",
    "verify four.toml --claim wrong.csv --tolerance 1 --json",
    "verify scenario-1.toml --claim claim-1.json --json",
    "risk scenario-1.toml --runs 3 --travel-spread 0 --service-spread 0 --json",
    "replan four.toml --at 3 --time 150 --served 1 --json",
    "replan four.toml --at 2 --time 90 --outbound 2 --json",
    f"{_IMPORT} && replan day.toml --km 30 --direction back --time 2026-06-13T22:00 --served 2 --json",
    "compare four.toml --methods exact,dp --json",
    "drill four.toml --answers 1 --json",
    "drill drill-1.toml --answers 3 --json",
    "drill drill-1.toml --answers 1,3 --trainee T && history --json",
    "generate --dredgers 6 --seed 2 -o day.toml && solve day.toml --json",
    f"{_IMPORT} && solve day.toml --json",
    "study --sizes 5 --instances 2 --methods dp --workers 1 --json",
    "solve missing.toml --json",
    "simulate four.toml --plan 9 --json",
)


def command_result(line):
    """The statuses of the commands that && joins, and the document that the last one prints."""
    statuses = []
    for command in line.split(" && "):
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
            statuses.append(main(shlex.split(command)))
    document = json.loads(out.getvalue() or "null")
    if line == "list --json":  # by name, so that more scenarios may be bundled
        document["scenarios"] = {scenario["name"]: scenario for scenario in document["scenarios"]}
    return {"statuses": statuses, "document": plain(document)}


def freeze(app, folder, calls=CALLS, command_lines=COMMAND_LINES, unpromised=()):
    """Describe the fuelrun that is imported, whose Typer app is `app`, in new files.

    `unpromised` lists what is to be left out, each as the keys that lead to it.
    """

    def apart(work, *arguments):
        with tempfile.TemporaryDirectory() as os.environ["FUELRUN_HOME"], chdir(os.environ["FUELRUN_HOME"]):
            copy_inputs()
            return work(*arguments)

    parts = {
        "names": {name: public_name(name) for name in fuelrun.__all__},
        "flags": flags(app),
        "calls": {name: plain(apart(call)) for name, call in calls.items()},
        "commands": {line: apart(command_result, line) for line in command_lines},
    }
    for *path, last in unpromised:
        holder = parts
        for key in path:
            holder = holder[key]
        del holder[last]
    for name, part in parts.items():
        entries = [f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in part.items()]
        with Path(folder, f"{name}.json").open("x", encoding="utf-8") as file:
            file.write("{\n" + ",\n".join(entries) + "\n}\n")
