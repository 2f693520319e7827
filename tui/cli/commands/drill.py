"""fuelrun drill"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.drill_documents import drill_document
from fuelrun.training.debrief import debrief
from fuelrun.training.drills import load_course, load_drill
from fuelrun.training.game import answered
from fuelrun.training.recorder import finish
from fuelrun.training.situation import goal_sentence
from fuelrun.training.trainees import trainee_name
from fuelrun.wording.text import safe
from scenarios.formats.course import is_course
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr
from tui.cli.commands.dashboard import open_dashboard
from tui.cli.options import Criteria, Json, source, with_pair
from tui.cli.output import show, show_json, warn
from tui.dashboard.launch import Launch


def command(
    drill: Annotated[
        str | None,
        source(tr("[DRILL]"), tr("A drill or course file, a bundled drill, practice-LEVEL-SEED, or a scenario.")),
    ] = None,
    answers: Annotated[
        str | None, Option(metavar="1,3", help=tr("Grade serving these on the way out, with no screen."))
    ] = None,
    trainee: Annotated[str | None, Option(metavar=tr("NAME"), help=tr("Record the attempt under this name."))] = None,
    exam: Annotated[bool, Option("--exam", help=tr("Play it with no hints and no taking back, under a name."))] = False,
    criteria: Criteria = None,
    as_json: Json = False,
) -> None:
    """Open a drill or a course in the dashboard or, given `answers`, grade them and print the debrief."""
    if trainee is not None:
        trainee = trainee_name(trainee)
    if answers is None and as_json:
        raise InputError(tr("--json prints a grade, and so needs --answers"))
    if exam and answers is not None:
        raise InputError(tr("an --exam is played in the dashboard, and so takes no --answers"))
    if drill is None or is_course(drill):
        if exam or answers is not None or criteria is not None:
            raise InputError(tr("name the drill, as in `fuelrun drill fog --answers 1,2`"))
        open_dashboard(_course_launch(drill, trainee))
        return
    loaded = load_drill(drill, warn)
    paired = with_pair(loaded.scenario, criteria)
    if loaded.goal and paired.pair != loaded.scenario.pair:
        raise InputError(tr("--criteria: this drill's goal already names its two criteria"), source=drill)
    loaded = replace(loaded, scenario=paired)
    if answers is None:
        open_dashboard(Launch(tab="drill", drill=(drill, loaded), trainee=trainee, exam=exam))
        return
    grade, not_recorded = finish(answered(drill, loaded, answers, warn), trainee)
    if as_json:
        show_json(drill_document(loaded, grade))
    else:
        show([safe(loaded.name), goal_sentence(loaded), "", *debrief(loaded, grade)])
    if not_recorded:
        warn(joined(" ", not_recorded.lines()))


def _course_launch(path: str | None, trainee: str | None) -> Launch:
    if path is None:
        return Launch(tab="drill", trainee=trainee)
    return Launch(tab="drill", trainee=trainee, course=load_course(Path(path)))
