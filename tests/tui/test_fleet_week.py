"""A dispatcher's week with 18 dredgers and two tankers, through the commands and in Russian."""

import re
import shlex
import shutil

import pytest

from tests.samples import DATA

MONDAY_S_TRIP = """
10.08 06:00 --aboard 70000 --tanker Кама
10.08 06:00 --aboard 20000 --tanker Вятка
10.08 06:00 --stock 200000
10.08 06:30 --left --tanker Кама
10.08 08:50 --served 102 --litres 8900
"""
THE_SLIP = "10.08 11:00 --served 104 --litres 1010"
SIX_HOURS_MORE = """
10.08 13:20 --served 106 --litres 11000
10.08 16:50 --served 208 --litres 16000
"""
URGENT_CALL_AND_TAKEOVER = """
10.08 18:20 --served 109 --litres 4000
10.08 19:40 --served 310 --litres 7000
10.08 20:00 --broken --until "11.08 08:00"
10.08 20:00 --moved 112 --to 1604
10.08 10:00 --left --tanker Вятка
10.08 21:00 --km 1577 --tanker Вятка
10.08 21:45 --transferred 13000 --into Вятка
11.08 01:00 --served 112 --litres 9000
11.08 03:30 --served 214 --litres 12500
"""
REPAIR_CLOSURE_AND_ORDER = """
11.08 10:00 --repaired
11.08 14:00 --home --tanker Вятка
11.08 16:30 --home
11.08 17:00 --change шлюз:1542 --set "closed=12.08 8:00-18:00"
11.08 18:00 --order 117 --litres 6000 --due "13.08 06:00"
12.08 09:00 --order 117 --litres 9200 --due "13.08 12:00"
"""
WEDNESDAY_S_TRIP = """
12.08 14:00 --left --tanker Кама
12.08 14:00 --loaded 60000 --tanker Кама
12.08 15:40 --served 101 --litres 7900
12.08 17:45 --served 203 --litres 12000
13.08 02:00 --served 111 --litres 8100
13.08 04:30 --served 113 --litres 7000
13.08 09:00 --served 117 --litres 9200
13.08 09:00 --stopped 117
13.08 11:00 --served 218 --litres 12900
13.08 23:00 --home
"""


@pytest.fixture
def say(run, monkeypatch):
    """Runs a command, which must succeed, answer in Russian and raise no doubt."""
    monkeypatch.setenv("FUELRUN_LANG", "ru")

    def command(line):
        done = run(*shlex.split(line))
        assert done.status == 0, done.err
        assert not re.search("[Сс]омнени|Проверьте|Внимание", done.out + done.err), line
        assert not re.search("[A-Za-z]{2,}", re.sub(r"kama(\.fleet)?|`fuelrun plan`", "", done.out + done.err)), line
        return done.out

    return command


def report(say, lines):
    for line in lines.strip().splitlines():
        day, time, flags = line.split(" ", 2)
        answer = say(f'report --time "{day}.2026 {time}" {flags}')
    return answer


def test_every_mishap_of_a_week_is_entered_and_the_accounts_balance(run, say):
    for day in ("monday", "tuesday", "friday"):
        shutil.copy(DATA / "days" / f"{day}.xlsx", ".")
    assert run("fleet", "monday.xlsx", "kama.fleet", "--base-km", 1480, "--lock", "1542:40@05:00-22:00").status == 0
    report(say, MONDAY_S_TRIP)
    slip = re.search("запись ([0-9]+)", report(say, THE_SLIP))[1]
    report(say, SIX_HOURS_MORE)
    say(f"report --correct {slip} --litres 10100")
    report(say, URGENT_CALL_AND_TAKEOVER)

    assert "заявок нет" in say("fleet tuesday.xlsx")
    status = run("status", "--time", "2026-08-11T06:00", "--json").json
    tankers = [(one["km"], one["aboard"], one["away"], one["broken"]) for one in status["tankers"]]
    assert tankers == [(1577, 0, True, True), (1618, 11500, True, False)]
    assert (len(status["dredgers"]), status["orders"]) == (18, [])

    report(say, REPAIR_CLOSURE_AND_ORDER)
    orders = run("status", "--time", "2026-08-12T10:00", "--json").json["orders"]
    assert orders == [{"dredger": "ЗС-117", "litres": 9200, "delivered": 0, "due": "2026-08-13T12:00"}]
    report(say, WEDNESDAY_S_TRIP)
    say("fleet friday.xlsx")
    assert "ЗС-106, 14 авг 18:34" in say("status --time 2026-08-14T06:00").splitlines()[1]  # 1,760 L at 140 an hour

    say("register")
    accounts = run("register", "--json").json
    keys = ("opening", "loaded", "transferred", "delivered", "difference", "closing", "trips", "hours_away")
    assert [[tanker[key] for key in keys] for tanker in accounts["tankers"]] == [
        [70000, 60000, -13000, 114100, 0, 2900, 2, 67],
        [45000, 0, 13000, 21500, -25000, 11500, 1, 28],  # taken to be full, until its gauge
    ]
    assert accounts["base"] == {"opening": 200000, "received": 0, "loaded": 60000, "difference": 0, "closing": 140000}
    for one in accounts["dredgers"]:
        assert (one["difference"], one["hours_dry"]) == (0, 0), one["name"]
        assert one["opening"] + one["delivered"] - one["burnt"] == one["closing"]
    assert sum(one["delivered"] for one in accounts["dredgers"]) == 114100 + 21500
    assert accounts["cost"] == (67 - 14) * 6500 + 28 * 4800  # the 14 hours out of service cost nothing
