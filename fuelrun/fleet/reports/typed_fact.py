"""The facts that the flags of one `fuelrun report` make, with what was left unsaid filled in from the fleet."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from fuelrun.fleet.books.doubts import MAY_BE_FORESEEN
from fuelrun.fleet.books.roster import Member, founding_facts, member_of
from fuelrun.fleet.reports.answers import ANSWERING, answers_to, scheduled_tankers
from fuelrun.fleet.reports.fact_lines import fact_from
from fuelrun.fleet.reports.present import Present
from fuelrun.fleet.reports.report_flags import SAYS, ReportFlags, has_key, key_of, spelt
from fuelrun.fleet.reports.typed_change import apart_from_gauges, typed_keys, typed_member
from fuelrun.fleet.reports.typed_names import find_name
from fuelrun.fleet.reports.which_tanker import say_which_tanker, which_tanker
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.fleet.wording.typed_time import Leaning, read_time, read_time_after, read_time_near
from scenarios.formats.facts import KEYS, fact_data, time_data
from scenarios.model.fact import Fact, FactKind
from scenarios.model.names import Warn
from scenarios.text import limits
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import exact, written
from scenarios.text.quantities import read_kilometre, read_minutes, read_volume

if TYPE_CHECKING:  # it brings the readers of sheets, which an everyday report need not wait for
    from fuelrun.fleet.reports.typed_figures import FigureReader

Data = dict[str, Any]

_FLAG_OF: dict[FactKind, str] = {"changed": "change", "retired": "retire"}  # the others have their kind's name
_NEEDED_FLAG = {"litres": "--litres", "into": "--into", "km": "--to"}


class TypedFact:
    """One report, as it was typed for a fleet."""

    def __init__(self, flags: ReportFlags, present: Present, notice: Warn, old: Fact | None = None) -> None:
        """`old` is the fact that the report corrects, which gives whatever the `flags` do not."""
        self._flags = flags
        self._present = present
        self._notice = notice
        self._old = old
        says = flags.says()
        if says is None:
            assert old
            says = _FLAG_OF.get(old.kind, old.kind)
        self._says: str = says
        self._kind = SAYS[says][0]

    def facts(self) -> list[Fact]:
        """The fact that was reported. A change may bring a reading or a gauge after it."""
        self._flags.check_details(self._says)
        minute = self._minute()
        if self._kind in ("changed", "retired"):
            first, *others = map(fact_from, self._changes(minute))
        else:
            first = self._event(minute)
            others = []
        if self._old:
            is_of_its_sheet = self._old.from_sheet and self._old.minute == first.minute
            first = replace(first, corrects=self._old.id, from_sheet=is_of_its_sheet)
        return [first, *others]

    def _minute(self) -> int:
        typed = self._flags.time
        now = self._present.clock
        if self._old and typed is None:
            return self._old.minute
        if self._old and typed is not None:
            return read_time_near("--time", typed, now, self._old.minute)
        leaning: Leaning = "past"
        if self._kind in MAY_BE_FORESEEN:
            leaning = "either"
        return read_time("--time", typed, now, latest=self._present.latest, leaning=leaning)

    def _event(self, minute: int) -> Fact:
        """Any fact but a change or a retirement."""
        data = {"kind": self._kind, "time": time_data(minute), **self._kept(), **self._said(minute)}
        required, _ = KEYS[self._kind]
        if answer := self._answer(data):
            data = fact_data(answer) | data | {"time": time_data(answer.minute)}
            self._notice(tr("No --time was given, so it takes the schedule's estimate. For another, use --correct."))
        if "tanker" in required and "tanker" not in data:
            data["tanker"] = self._tanker(data, minute)
        if self._kind == "served" and "litres" not in data:
            data |= self._scheduled_litres(data, minute)
        for key in required:
            if key not in data:
                needed = "--fuel" if self._kind == "reading" else _NEEDED_FLAG[key]
                raise InputError(tr("{flag} needs {other}", flag=spelt(self._says), other=needed))
        if data.get("into") and data["into"] == data["tanker"]:
            raise InputError(at_place("--into", tr("expected another tanker than the one that pumps")))
        return fact_from(data)

    def _answer(self, data: Data) -> Fact | None:
        """The estimated fact of the unconfirmed step that a report with no time is about, if there is one."""
        if self._old or self._flags.time is not None or self._kind not in ANSWERING:
            return None
        forecast = self._present.forecast_at(max(self._present.clock, self._present.minute))
        answers = answers_to(forecast, self._kind, data.get("dredger", ""), data.get("tanker", ""))
        if len(answers) > 1:
            raise say_which_tanker(list(answers))
        return next(iter(answers.values()), None)

    def _tanker(self, data: Data, minute: int) -> str:
        """The tanker of a report that names none."""
        ledger = self._present.ledger_at(minute)
        if not ledger.tankers:  # the fact is earlier than the fleet
            ledger = self._present.ledger
        scheduled = []
        if len(ledger.tankers) > 1:
            scheduled = scheduled_tankers(self._present.forecast_about(minute), self._kind, data.get("dredger", ""))
        return which_tanker(ledger, self._kind, scheduled, data.get("into", ""))

    def _scheduled_litres(self, data: Data, minute: int) -> Data:
        """The keys that a delivery with no litres takes from its scheduled call."""
        call = self._present.forecast_about(minute).call_at(data["dredger"], data["tanker"])
        if call is None:
            name = vessel_name(data["dredger"])
            raise InputError(tr("no call at {name} is scheduled, so give the delivery's --litres", name=name))
        return {"litres": written(call.step.litres), "estimated": True}

    def _kept(self) -> Data:
        """What a correction keeps of the old fact. It stays an estimate until a person gives its litres or its time."""
        if not self._old:
            return {}
        old = fact_data(self._old)
        kept = {key: value for key, value in old.items() if has_key(self._kind, key)}
        if self._kind != self._old.kind or self._flags.says():
            kept.pop("past_lock", None)
        if self._kind == "halt" and self._old.kind != "halt":
            kept.pop("tanker", None)
        given = {key_of(name) or name for name in self._flags.given()}
        settles = "litres" if "litres" in kept else "time"
        if self._old.estimated and settles not in given:
            kept["estimated"] = True
        return kept

    def _said(self, minute: int) -> Data:
        """The keys that the flags give."""
        keys = {name: key_of(name) for name in self._flags.given()}
        return {key: self._value(key, name, minute) for name, key in keys.items() if key}

    def _value(self, key: str, name: str, minute: int) -> Any:
        """What the flag of this `name` gives for a `key`, as JSON has it."""
        typed = getattr(self._flags, name)
        flag = spelt(name)
        ledger = self._present.ledger
        if key == "dredger":
            return find_name(ledger, "dredger", typed)
        if key in ("tanker", "into"):
            return find_name(ledger, "tanker", typed)
        if key == "litres":
            litres = exact(read_volume(flag, typed, ledger.river.density))
            if litres < 0:
                raise InputError(tr("{flag} {given}: expected litres, 0 or more", flag=flag, given=quoted(typed)))
            return written(litres)
        if key == "km":
            return written(exact(read_kilometre(flag, typed)))
        if key == "minutes":
            minutes = read_minutes(flag, typed)
            if minutes != int(minutes) or not 0 < minutes <= limits.TRIP_MINUTES:
                raise InputError(tr("--halt {given}: expected whole minutes, above 0", given=quoted(typed)))
            return int(minutes)
        if key in ("until", "due"):
            return time_data(read_time_after(flag, typed, self._present.clock, minute))
        if key == "burn":
            from fuelrun.fleet.reports.typed_figures import read_typed_burn

            return read_typed_burn(flag, typed, ledger.river.density)
        return typed

    def _changes(self, minute: int) -> list[Data]:
        """A change or a retirement, with any gauge that goes with it."""
        flags = self._flags
        old = self._old
        ledger = self._present.ledger
        member = typed_member(flags, ledger)
        if member is None:
            assert old
            member = member_of(old)
        founding = founding_facts(self._present.file.facts(kinds=["changed"])).get(member)
        if founding and flags.time is None and not old:  # a fleet may begin tomorrow morning
            minute = max(minute, founding.minute)
        what, name = member
        if old and old.what == what == "river":
            name = old.name
        data = {"kind": self._kind, "time": time_data(minute), "what": what, "name": name}
        if self._kind == "retired":
            if what == "river":
                raise InputError(at_place("--retire", tr("expected a tanker, a dredger or a lock")))
            return [data]
        keys = typed_keys(flags, member, self._reader(member, minute))
        if old and old.kind == "changed" and old.what == what:
            keys = _overlaid(old.keys, keys)
        founds = founding is None or (old is not None and founding.id == old.id)
        return apart_from_gauges(data | keys, founds=founds)

    def _reader(self, member: Member, minute: int) -> "FigureReader":
        from fuelrun.fleet.reports.typed_figures import FigureReader

        latest = self._present.ledger
        standing = self._present.ledger_at(minute).roster.keys.get(member, {})
        return FigureReader(member[0], standing, latest.fleet, minute, self._present.clock, self._notice)


def _overlaid(old: Any, new: Data) -> Data:
    """The keys of a change that is corrected, with the `new` ones in their place, and each criterion's by itself."""
    keys = {**old, **new}
    if isinstance(old.get("penalty"), dict) and "penalty" in new:
        keys["penalty"] = old["penalty"] | new["penalty"]
    return keys
