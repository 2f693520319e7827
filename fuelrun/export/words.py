"""The words of a voyage order, in each of its languages."""

from fuelrun.wording.language import Language

_WORDS = {
    "order": ("Voyage order", "Рейсовое задание"),
    "rest": ("Voyage order for the rest of the trip", "Рейсовое задание на остаток рейса"),
    "departs": ("Departure", "Отход"),
    "from": ("From", "Начиная с"),
    "home": ("Home", "Возвращение"),
    "load": ("Fuel to deliver, L", "Топливо к выдаче, л"),
    "minute": ("minute {}", "минута {}"),
    "stop": ("No.", "№"),
    "dredger": ("Dredger", "Земснаряд"),
    "direction": ("Way", "Рейс"),
    "out": ("out", "туда"),
    "back": ("back", "обратно"),
    "km": ("Km", "Км"),
    "arrives": ("Arrives", "Подход"),
    "completes": ("Completes", "Окончание"),
    "min": ("min", "мин"),
    "litres": ("Deliver, L", "Выдать, л"),
    "left": ("Fuel left in tanker, L", "Остаток на танкере, л"),
    "aboard": ("Dredger's fuel on arrival, L", "Остаток на земснаряде, л"),
    "total": ("Total", "Итого"),
    "dry": ("{} runs dry at {}, for {} min.", "{}: топливо кончится {}, простой {} мин."),
    "dry again": ("{} runs dry after its delivery, at {}.", "{}: после выдачи топливо кончится {}."),
    "delay": ("Allowed for: leg {}, {}, takes {} min longer.", "Учтено: участок {}, {}, дольше на {} мин."),
    "slow": ("Allowed for: serving {} takes {} min longer.", "Учтено: бункеровка {} дольше на {} мин."),
    "halt": ("Allowed for: no movement from {}, for {} min.", "Учтено: стоянка с {}, {} мин."),
    "verified": (
        "Verified: the simulator confirms every time and penalty.",
        "Проверено: симулятор подтвердил все времена и штрафы.",
    ),
    "not verified": (
        "NOT verified: the plan differs from the simulator (mismatches: {}). The figures here are the simulator's.",
        "НЕ проверено: план расходится с симулятором (расхождений: {}). Здесь приведены данные симулятора.",
    ),
    "diagram": ("Time and distance", "График движения"),
    "base": ("Base", "База"),
    "legend": (
        "Thick lines are services. A cross marks a dredger running dry.",
        "Жирные отрезки — бункеровка. Крест — у земснаряда кончилось топливо.",
    ),
    "order sheet": ("Order", "Задание"),
    "front sheet": ("Front", "Фронт"),
    "plan": ("Plan", "План"),
    "outbound": ("Served outbound", "По пути туда"),
    "this plan": ("this order", "это задание"),
    "incomplete": ("This front is not proven complete.", "Полнота фронта не доказана."),
}
# The criteria and units that `import` and the bundled scenarios name. Any other name is the user's, and stays.
_RUSSIAN_NAMES = {
    "Idle cost": "Стоимость простоя",
    "Late cost": "Штрафы за опоздание",
    "Lost output": "Потери добычи",
    "Waiting": "Ожидание",
    "RUB": "руб",
    "t": "т",
    "min": "мин",
}


def word(key: str, language: Language, *values: object) -> str:
    return _WORDS[key][language == "ru"].format(*values)


def criterion_title(name: str, unit: str, language: Language) -> str:
    return ", ".join(_RUSSIAN_NAMES.get(part, part) if language == "ru" else part for part in (name, unit) if part)
