"""What a header's words say that its column is."""

import re
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from scenarios.text.units import (
    CURRENCIES,
    NO_UNIT,
    Unit,
    is_foreign_unit,
    is_unit_word,
    read_unit,
    unit_words,
    words,
)

_OF_A_TANK = ("танка", "танков", "бака", "баков", "цистерны", "цистерн", "топливных танков", "топливного бака")
_RESERVES = (
    "reserve, fuel reserve, reserve fuel, reserve level, reserve stock, minimum reserve, min reserve, safety stock, "
    "minimum stock, min stock, minimum fuel, min fuel, minimum level, min level, minimum fuel level, minimum rob, "
    "min rob, резерв, резерв топлива, нз, неснижаемый, остаток неснижаемый, остаток минимальный"
)
_KEPT_BACK = ("неснижаемый", "несниж", "минимальный", "мин", "резервный", "аварийный", "страховой", "неприкосновенный")
_STOCKS = ("остаток", "запас", "уровень")
_OF_FUEL = ("", "топлива", "дт")
BY_DAY = "burn_day"
BY_NIGHT = "burn_night"
READ_AT = "read_at"
_ALIASES = {
    "name": "name, dredger, dredge, dredger name, vessel, земснаряд, название, наименование, судно",
    "km": "km, kilometre, kilometer, river km, км, километр",
    "fuel": "fuel, fuel aboard, fuel on board, остаток, остаток топлива",
    "burn": "burn, burn rate, consumption, fuel burn, fuel consumption, расход, расход топлива",
    BY_DAY: "",  # these two are known only as a pair, since "Burn, day" alone is that of 24 hours
    BY_NIGHT: "",
    "order": "order, fuel order, заявка, заявка на топливо",
    "idle_cost": "idle cost, idle, цена простоя, стоимость простоя, простой",
    "due": "due, due date, due time, deadline, срок",
    "late_fee": "late fee, штраф",
    "late_cost": "late cost, пеня, пени",
    "output": "output, производительность",
    "serve": "serve, рейс",
    "tank": "tank, tank capacity, tank size, tank volume, fuel capacity, fuel tank capacity, bunker capacity, "
    + ", ".join(f"{size} {tank}" for size in ("ёмкость", "вместимость", "объём") for tank in _OF_A_TANK)
    + ", ёмкость, вместимость",
    "reserve": ", ".join(
        [_RESERVES, *(f"{kept} {stock} {of}" for kept in _KEPT_BACK for stock in _STOCKS for of in _OF_FUEL)]
    ),
    "advance": "advance, fuel advance, аванс, аванс топлива, частичная выдача",
    "hours": "hours, working hours, work hours, opening hours, часы работы, время работы, режим работы, часы приёма",
    "remarks": "remarks, примечание",
}
KEYS = tuple(_ALIASES)
FLEET_KEYS = (*KEYS, READ_AT)  # a trip has one time for all its readings
PARTS_OF_DAY = (BY_DAY, BY_NIGHT)
BURN_KEYS = ("burn", *PARTS_OF_DAY)
HOURLY = (*BURN_KEYS, "idle_cost", "late_cost", "output")
FUEL_KEYS = ("fuel", *BURN_KEYS, "order")
LITRE_KEYS = (*FUEL_KEYS, "tank", "reserve", "advance")
# Sheets use these keys' headers for other things too, such as an advance in money, so a doubtful one is passed over.
SPARED_KEYS = ("tank", "reserve", "advance", "hours")
PRICE_KEYS = ("idle_cost", "late_fee", "late_cost")
KINDS: dict[str, tuple[str, ...]] = {
    "km": ("km",),
    **dict.fromkeys(LITRE_KEYS, ("litres", "tonnes")),
    **dict.fromkeys(PRICE_KEYS, CURRENCIES),
    "output": ("tonnes",),
}
NUMERIC = tuple(KINDS)
_KEY_OF = {"".join(words(alias)): key for key, aliases in _ALIASES.items() for alias in aliases.split(",") if alias}
_NEEDS_MONEY = ("idle", "простой")  # alone, either may mean hours
_OF_A_READING = re.compile(
    r"дата|время|и|на|по|состоянию|когда|последнего|замер\w*|измерен\w*|снятия|показаний|остатк\w+|топлива|сводки|доклада"
    r"|date|time|datetime|timestamp|and|of|at|as|on|when|last|taken|fuel|read(ings?)?|report(ed)?|measure(d|ment)"
    r"|gaug(ed|ing)|sound(ed|ing)"
)
_WHEN = re.compile(r"\b(дата|время|когда|состоянию|date|time|when)|(read|ed|taken|^as) (at|on|of)$")
_APART = re.compile(r"[,(\[]")

# The ideas that headers are made of. A word belongs to the first that it matches, and `*` stands for any ending.
_IDEAS = {
    "remark": "примечан* прим коммент* замечан* заметк* пометк* remark* note notes comment*",
    "vessel": "земснаряд* землесос* земмашин* землечерп* снаряд* судн* судов плавсредств* зс объект* dredge* vessel* "
    "ship ships boat* craft земкараван* техника борт",
    "name": "наименован* назван* имя name names",
    "number": "no номер* бортовой number id ref",
    "place": "место места местонахожд* местополож* дислокац* положен* стоянк* позици* отметк* расстоян* километраж "
    "position location distance chainage mark",
    "stock": "остат* осталось налич* запас* борту танках баках имеется aboard onboard board remain* stock left "
    "level balance hand tank tanks",
    "fuel": "топлив* дт диз* соляр* гсм горюч* fuel diesel gasoil mgo mdo bunker bunkers",
    "burn": "расход* потреблен* burn* consum* usage use",
    "order": "заяв* потребност* заказ* требуе* необходим* нужно выдать выдач* запрос* запрош* заправить залить "
    "заправк* дозаправк* бункеров* доставить доставк* поставк* order* request* requir* need* demand deliver delivery "
    "refuel* bunkering supply topup",
    "idle": "простой простоя простое простои простоев idle idling downtime standby demurrage",
    "price": "цена стоимост* ставк* тариф* убыт* потери ущерб* cost costs price loss losses charge",
    "due": "срок* дедлайн позднее позже due deadline latest",
    "by": "до by",
    "date": "дата число date",
    "time": "время time",
    "fee": "штраф* санкци* неустойк* fine fee fees penalty penalties",
    "interest": "пеня пени",
    "late": "опоздан* просроч* задержк* срыв* нарушен* late lateness delay overdue",
    "output": "производительн* выработк* добыч* output production productivity throughput",
    "another substance": "масл* вод[аыуе] смазк* lub* water",
    "another figure": "выдано получено принято заправлено отпущено вчера* прошл* предыдущ* последн* минимальн* "
    "максимальн* макс неснижаем* аварийн* емкост* вместимост* плотност* тип марка класс проект капитан* командир* "
    "телефон* статус длина пробег итого delivered received issued yesterday* previous last minimum maximum max "
    "reserve capacity density type grade class master captain owner phone status length total",
    "nothing": "на в во за по от с со к у и не для при без ндс per in of on at to for the a an and excl incl vat "
    "работы работ работе реки реке хода судового судовой фарватер* лоци* базы устья river work working site base from "
    "норма нормы норматив* средн* факт* текущ* утр* сегодня замер* момент объем* количество кол размер сумма разов* "
    "фиксирован* крайн* контрольн* договор* сутки план* чч дд гггг г rate average avg actual current morning today now "
    "выполнен* исполнен* кажд* each every речн* ср удельн* "
    "amount quantity qty volume fixed flat one off contract local estimated est planned",
}
_IDEA_PATTERNS = {idea: re.compile("|".join(stems.replace("*", r"\w*").split())) for idea, stems in _IDEAS.items()}
_ABBREVIATIONS = re.compile(r"\b(top up|з снаряда?|д т|з с|т х|m v|gas oil|fuel oil|diesel oil)\b")
# "Остаток на начало суток" and "Заявка на неделю" are amounts, where "Расход на сутки" is a rate.
_PERIOD_COVERED = re.compile(
    r"(?i)^((?:остат|налич|заяв|потребн)[^,(]*?) на "
    r"(?:(?:начало|конец) \w+|(?:[0-9]+ )?(?:сут|день|дн|недел|смен|месяц|рейс)\w*)"
)
_SPELT_OUT = {
    "д т": "дт",
    "з с": "зс",
    "т х": "судно",
    "m v": "vessel",
    "top up": "topup",
    "з снаряд": "зс",
    "з снаряда": "зс",
}


class Fit(IntEnum):
    """How surely a header means its key, the surest first."""

    CHOSEN = 0  # by the user
    CHOSEN_IN_PART = 1  # the user gave the header's words without its unit
    LISTED = 2
    MEANT = 3  # every word of it is understood
    HINTED = 4  # every word is understood, but they say little
    LOOSE = 5  # some words are not understood


@dataclass(frozen=True)
class Meaning:
    """What a header says that its column holds, in what unit, and how surely."""

    key: str
    unit: Unit | None  # None if the header has a unit that cannot be read
    fit: Fit
    needs_money: bool = False  # it means its key only with a currency, since it may as well mean hours


@dataclass(frozen=True)
class Wording:
    """A header, as the ideas in it and its unit."""

    ideas: frozenset[str]  # "unknown" stands for any word that is not understood
    unit: Unit | None


@dataclass(frozen=True)
class _Rule:
    """A header means `key` if it has every idea that the rule `needs`, and no other but those that it `allows`."""

    key: str
    needs: tuple[str, ...]
    allows: tuple[str, ...] = ()
    fit: Fit = Fit.MEANT


_OF_A_DEADLINE = ("order", "fuel", "date", "time", "by")
_OF_A_FINE = ("late", "due", "order", "price", "fuel", "fee")
_RULES = (
    _Rule("remarks", ("remark",), ("order", "vessel")),
    _Rule("idle_cost", ("idle",), ("price", "fee", "vessel", "time")),
    _Rule("late_cost", ("interest",), _OF_A_FINE),
    _Rule("late_fee", ("fee",), _OF_A_FINE),
    _Rule("late_cost", ("late", "price"), _OF_A_FINE),
    _Rule("due", ("due",), (*_OF_A_DEADLINE, "late")),
    _Rule("due", ("order", "by"), _OF_A_DEADLINE),
    _Rule("due", ("delivery", "time"), _OF_A_DEADLINE, Fit.HINTED),
    _Rule("output", ("output",), ("vessel",)),
    _Rule("burn", ("burn",), ("fuel", "vessel")),
    _Rule("order", ("order",), ("fuel", "vessel")),
    _Rule("fuel", ("stock",), ("fuel", "vessel")),
    _Rule("km", ("km",), ("place", "vessel", "by")),
    _Rule("km", ("place",), ("vessel",), Fit.HINTED),
    _Rule("name", ("vessel", "name"), ("number",)),
    _Rule("name", ("vessel",), ("number",), Fit.HINTED),
    _Rule("name", ("name",), ("number",), Fit.HINTED),
    _Rule("fuel", ("fuel",), (), Fit.HINTED),
)


def suits(key: str, unit: Unit) -> bool:
    """Whether a figure of `key` can be in `unit`."""
    return unit.kind in (None, *KINDS.get(key, ())) and (key in HOURLY or not unit.hours)


def may_name_a_key(text: str) -> bool:
    """Whether `text` has any word that a header could. It is quick, and spares most cells the full reading."""
    tokens = words(text)
    for token in tokens:
        if _idea(token) not in ("unknown", "nothing") or token in _KEY_OF or is_unit_word(token):
            return True
    return "".join(tokens[:4]).startswith(tuple(_KEY_OF))


def names_a_time_of_reading(header: str) -> bool:
    """Whether `header` says no more than when a tank was read, as "Время замера" and "Read at" do."""
    tokens = words(before_unit(header))
    text = " ".join(tokens)
    return all(map(_OF_A_READING.fullmatch, tokens)) and bool(_WHEN.search(text))


def before_unit(header: str) -> str:
    """`header` up to the comma or bracket that would set its unit apart."""
    return _APART.split(header)[0]


@lru_cache(maxsize=4096)
def listed_meaning(header: str) -> Meaning | None:
    """The meaning of the longest listed name that begins `header`, if the rest is a unit or stands apart like one."""
    tokens = words(header)
    for length in range(min(len(tokens), 4), 0, -1):
        name = "".join(tokens[:length])
        if name not in _KEY_OF:
            continue
        key = _KEY_OF[name]
        unit = read_unit(tokens[length:])
        if unit or len(words(before_unit(header))) == length:
            if key not in KINDS:
                unit = NO_UNIT  # a remark, as in "Due (local time)"
            return Meaning(key, unit, Fit.LISTED, needs_money=name in _NEEDS_MONEY)
    return None


def meaning_of(ideas: frozenset[str], unit: Unit | None) -> Meaning | None:
    """The meaning that a header's `ideas` and `unit` have by the first rule that they meet, if any."""
    if ideas & {"another substance", "another figure"}:
        return None
    for rule in _RULES:
        if not ideas.issuperset(rule.needs):
            continue
        others = ideas - {*rule.needs, *rule.allows, "delivery"}
        if others - {"unknown"} or (others and rule.needs == ("fuel",)):
            continue  # "Date of the order" and "Price of fuel" are other things
        key = rule.key
        hourly = unit is not None and unit.hours is not None
        if key == "late_fee" and hourly:
            key = "late_cost"
        elif rule.needs == ("fuel",) and hourly:
            key = "burn"
        elif key == "output" and not hourly:
            others |= {"unknown"}  # it may be a total so far
        if key not in KINDS and unit != NO_UNIT:
            return None
        needs_money = key == "idle_cost" and not ideas & {"price", "fee"}
        fit = Fit.LOOSE if others else rule.fit
        return Meaning(key, unit, fit, needs_money)
    return None


@lru_cache(maxsize=4096)
def wording_of(header: str) -> Wording:
    """The ideas that the words of `header` stand for, and its unit, which is None if it cannot be read."""
    # A time of reading, as in "на 6 ч" or "at 06:00", is no part of the meaning.
    header = re.sub(r"(?i)\b(на|at) [0-9][0-9.:-]*( ?(ч|час\w*|h|am|pm)\b)?", " ", header)
    header = _PERIOD_COVERED.sub(r"\1 ", header)
    ideas = set()
    if re.search(r"(?i)[дп]оставк|delivery", header):
        ideas.add("delivery")
    units: list[str] = []
    readable = True
    for position, part in enumerate(_APART.split(header)):
        spelt = _ABBREVIATIONS.sub(lambda found: _SPELT_OUT.get(found[0], "fuel"), " ".join(words(part)))
        tokens = unit_words(spelt.split())
        found = set()
        for index, token in enumerate(tokens):
            if is_foreign_unit(token) or token in ("100", "1000"):
                readable = False
            elif is_unit_word(token) and (position > 0 or _is_unit_here(tokens, index)):
                units.append(token)
            elif not token.isdecimal():
                found.add(_idea(token))
        if position > 0 and found == {"unknown"} and len(tokens) <= 2:
            readable = False  # it stands where a unit would
        ideas |= found
    unit = read_unit(units) if readable else None
    if unit and unit.kind == "km" and unit.factor == 1:
        ideas.add("km")
    return Wording(frozenset(ideas - {"nothing"}), unit)


def _is_unit_here(tokens: list[str], index: int) -> bool:
    """Whether the word at `index` among a header's own is a unit. One letter or "min" is so only at the end."""
    token = tokens[index]
    if len(token) > 1 and token not in ("min", "мин"):
        return True
    rest = [other for other in tokens[index:] if _idea(other) != "fuel"]
    return read_unit(rest) is not None


@lru_cache(maxsize=4096)
def _idea(token: str) -> str:
    """The key in `_IDEAS` that the word `token` stands for, or "unknown"."""
    if token in ("min", "мин"):
        return "another figure"
    if token == "oil":
        return "another substance"
    return next((idea for idea, pattern in _IDEA_PATTERNS.items() if pattern.fullmatch(token)), "unknown")
