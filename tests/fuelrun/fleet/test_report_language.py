"""All that `report` says to a fleet must pass through the catalogue. A made-up one shows what does not."""

import re

from tests.fuelrun.fleet.reporter import Reporter
from tests.fuelrun.fleet.test_report import FLAGS
from tests.made_up import speak_made_up

OTHERS = ["--served Alfa --litres 38000", "--correct 10 --fuel 4.5", "--retire Sosna", "--loaded 5 --time 9:00"]
CHANGES = ["--change Kedr --set speed_out=11 --set price=900", "--change river --set upstream=rising"]
AS_TYPED = r"fuelrun report.*|--[a-z-]+|Kedr|Sosna|Alfa|Bravo|Charlie|low water"


def test_a_report_shows_no_english(run, monkeypatch):
    report = Reporter(run)
    speak_made_up(monkeypatch)
    answers = [report.attempt(line, 5) for line in [*FLAGS, *OTHERS, *CHANGES]] + [report.attempt("--undo")]
    text = "".join(done.out + done.err for done in answers)
    assert len(re.findall("[а-я]+", text)) > 100
    assert re.findall("[A-Za-z]+", re.sub(AS_TYPED, "", text)) == []
