"""fuelrun history"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.history import export_history, history_document, history_suffix
from fuelrun.store.settings import Settings
from fuelrun.training.classroom import class_report
from fuelrun.training.drills import course_drills
from fuelrun.training.history import Recorded, attempts, history_path, record, rename_trainee
from fuelrun.training.other_histories import read_history
from fuelrun.training.progress_words import history_report
from fuelrun.training.results import class_results, set_drills
from fuelrun.training.trainees import name_key, trainee_name
from scenarios.formats.course import bundled_course, read_course
from scenarios.formats.files import check_writable
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import plural, tr
from tui.cli.options import Json, Lang
from tui.cli.output import notice, show, show_json
from tui.cli.output_paths import Force


def command(
    trainee: Annotated[str | None, Option(metavar=tr("NAME"), help=tr("Only this trainee."))] = None,
    rename: Annotated[
        str | None, Option(metavar=tr("NAME"), help=tr("Give that trainee's attempts this name, new or another's."))
    ] = None,
    merge: Annotated[
        list[Path] | None,
        Option(metavar=tr("FILE"), help=tr("Add another computer's export or database. May be repeated.")),
    ] = None,
    of_class: Annotated[
        bool, Option("--class", help=tr("Show trainees against drills, and their commonest mistakes."))
    ] = False,
    course: Annotated[
        Path | None, Option(metavar=tr("FILE"), help=tr("Count passes by this course, and not the bundled one."))
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar=tr("FILE"), help=tr("Write it as .csv, .xlsx or .json."))
    ] = None,
    language: Lang = "en",
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Merge any other histories into this computer's, and then print or export the attempts."""
    sources = merge or []
    if trainee is not None:
        trainee = trainee_name(trainee)
    if rename is not None and trainee is None:
        raise InputError(tr("--rename needs the present name, as in --trainee Ana --rename Anna"))
    if rename is not None:
        rename = trainee_name(rename)
    if course:
        chosen = read_course(course)
    else:
        chosen = bundled_course()
    drills = set_drills(chosen, course_drills(chosen))
    if output:
        history_suffix(output, of_class=of_class)
        inputs = [history_path(), *sources]
        if course:
            inputs.append(course)
        check_writable(output, force=force, inputs=inputs)
    merged = None
    if sources:
        merged = _merge(sources)
    if trainee and rename:
        _rename(trainee, rename)
    found = attempts(rename or trainee)
    results = None
    if of_class:
        results = class_results(chosen, drills, found)
    if output:
        export_history(found, output, results, language=language, force=force)
        notice(
            plural(
                "Wrote {count:,} attempt to {path}", "Wrote {count:,} attempts to {path}", len(found), path=str(output)
            )
        )
    if as_json:
        document = history_document(found, results)
        if merged:
            document["merged"] = merged._asdict()
        show_json(document)
    elif results and not output:
        show(class_report(results))
    elif not output:
        show(history_report(drills, found))


def _merge(sources: list[Path]) -> Recorded:
    """Add the attempts in `sources` to the history, and say how many were new.

    Every file is read first, so that a fault in one leaves the history as it was.
    """
    incoming = [attempt for path in sources for attempt in read_history(path)]
    merged = record(*incoming)
    notice(
        tr(
            "Merged: {added:,} new, {updated:,} brought up to date, {known:,} already here.",
            added=merged.added,
            updated=merged.updated,
            known=len(incoming) - merged.added - merged.updated,
        )
    )
    return merged


def _rename(trainee: str, name: str) -> None:
    """Give the attempts of `trainee` to `name`, and the dashboard's remembered name too if it is that one."""
    count = rename_trainee(trainee, name)
    settings = Settings()
    if name_key(settings.text("trainee")) == name_key(trainee):
        settings.keep("trainee", name)
    notice(
        plural(
            "{count:,} attempt of {old} is now under {new}.",
            "{count:,} attempts of {old} are now under {new}.",
            count,
            old=quoted(trainee),
            new=quoted(name),
        )
    )
