"""Telling a file that we wrote, and that nobody has worked on since, from a person's own table.

The words below are written out, and not taken from the catalogue, since what earlier releases wrote must be known too.
When an output gains a title or a column, add it here and keep the old ones.
"""

import csv
import hashlib
import io
import re
import zipfile
import zlib

_BYTE_ORDER_MARK = "\ufeff"
_DOCUMENT = re.compile(r'format = \d+\nname = |{\n "format": \d+,\n "kind": ')  # a scenario, or any of our JSON
_ORDER_TITLES = (
    *("Voyage order", "Рейсовое задание", "Уточнённое рейсовое задание"),
    *("Brief", "Справка о рейсе", "Справка об остатке рейса"),
)
_VERDICTS = ("Verified", "NOT verified", "Проверено", "НЕ проверено")
_ORDER_COLUMNS = {
    *("No.", "Dredger", "Way", "Km", "Arrives", "Completes", "Arrives, min", "Completes, min"),
    *("Deliver, L", "Fuel left in tanker, L", "Dredger's fuel on arrival, L"),
    *("№", "Земснаряд", "Рейс", "Км", "Подход", "Окончание", "Подход, мин", "Окончание, мин"),
    *("Выдать, л", "Остаток на танкере, л", "Остаток на земснаряде, л"),
    *("Deliver, t", "Deliver, kg", "Deliver, m³", "Part of the order", "Waits until", "Waits until, min"),
    *("Before this call", "Remarks from the sheet"),
    *("Выдать, т", "Выдать, кг", "Выдать, м³", "Часть заявки", "Ждать до", "Ждать до, мин"),
    *("Перед этой выдачей", "Примечание из сводки"),
    *("Trip", "Номер рейса", "Dredger's fuel afterwards, L", "Станет на земснаряде, л"),
}
_HISTORY_HEADER = (
    "trainee,drill,title,version,finished_at,mode,hints,take_backs,outbound,score,first_mistake,first_exam"
)
_STUDY_HEADER = "size,seed,method,variant,reference,points,seconds,deviation,recall,hypervolume_ratio"
_SECOND_HISTORY_HEADER = f"{_HISTORY_HEADER},id,started_at,rule,decided,kinds,hints_read"
_HISTORY_HEADERS = (_HISTORY_HEADER, _SECOND_HISTORY_HEADER, f"{_SECOND_HISTORY_HEADER},unnamed_tries,rehearsed")
# Around two criteria's keys.
_FRONT_HEADER = re.compile(r"outbound(\tsplit|\ttrips|\ttrips of the plan)?\t[^\t]+\t[^\t]+(\ttotal|\tsum of both)?")
_FIGURES = re.compile(r"(?:, |[\d,.-]|tanker |; tanker | out | back | split )*")  # with the words of a cell of trips

_PROPERTIES = "docProps/core.xml"
_PROPERTIES_END = b"</cp:coreProperties>"
_SEAL = re.compile(rb"<dc:identifier>fuelrun:(\w+)</dc:identifier>")
# Workbooks from before the seal. A program that saves one again changes its author, its times or its version.
_NEVER_SAVED_AGAIN = re.compile(
    rb"<dc:creator></dc:creator><cp:lastModifiedBy></cp:lastModifiedBy>"
    rb"<dcterms:created [^>]*>([^<]+)</dcterms:created><dcterms:modified [^>]*>\1</dcterms:modified>" + _PROPERTIES_END
)
_UNSEALED_SHEETS = (["Order", "Front"], ["Задание", "Фронт"])
_PART_BYTES = 2**16
ZIP_DAMAGE = (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, LookupError, ValueError)


def is_own_output(data: bytes) -> bool:
    """Whether `data` is an order, front, history, register, scenario or plan as we write it. No template is."""
    if data.startswith(b"PK"):
        return _is_order_workbook(data)
    try:
        text = data.decode("utf-8").replace("\r\n", "\n")
        if text.startswith(_BYTE_ORDER_MARK):
            return _is_sealed_text(text) or _is_own_csv(text.removeprefix(_BYTE_ORDER_MARK))
    except (UnicodeDecodeError, csv.Error):
        return False
    return bool(_DOCUMENT.match(text)) or _is_order_text(text.splitlines())


def _is_order_text(lines: list[str]) -> bool:
    """Whether `lines` are a voyage order or a brief, from its title to its verdict."""
    if not lines or any("\t" in line for line in lines):
        return False
    return lines[0].startswith(_ORDER_TITLES) and lines[-1].startswith(_VERDICTS)


def _is_own_csv(text: str) -> bool:
    """Whether `text` is our table of a history, a study, a front or an order, with nothing added to it."""
    separator = ";" if re.match(r"[^,\n]*;", text) else ","
    rows = list(csv.reader(io.StringIO(text), delimiter=separator))
    if not rows or not rows[0]:
        return False
    header, *body = rows
    if ",".join(header) in (*_HISTORY_HEADERS, _STUDY_HEADER):
        return all(len(row) == len(header) for row in body)
    if _FRONT_HEADER.fullmatch("\t".join(header)):
        return all(len(row) == len(header) and _FIGURES.fullmatch("".join(row)) for row in body)
    return _is_order_table(header, body)


def _is_order_table(header: list[str], body: list[list[str]]) -> bool:
    """Whether a table is a voyage order: numbered stops, the totals, an empty line, and remarks.

    Excel pads the last two when it saves the file, and it is then not ours.
    """
    if [] not in body[1:]:
        return False
    gap = body.index([], 1)
    *stops, totals = body[:gap]
    remarks = body[gap + 1 :]
    if any(len(row) != len(header) for row in (*stops, totals)) or any(len(row) != 1 for row in remarks):
        return False
    # A criterion's column may have any title, but it has a total, which a column that someone has added lacks.
    criteria_totals = [total for title, total in zip(header, totals, strict=True) if title not in _ORDER_COLUMNS]
    return (
        len(criteria_totals) <= 2
        and all(criteria_totals)
        and all(row[0] == str(number) for number, row in enumerate(stops, 1))
        and _is_order_text([row[0] for row in remarks])
    )


def sealed_text(text: str) -> str:
    """The CSV `text` with a digest of it as a last line. It is then known whatever its words, and any change shows."""
    return f"{text}{_text_seal(text)}\r\n"


def _is_sealed_text(text: str) -> bool:
    body, line_end, seal = text.removesuffix("\n").rpartition("\n")
    return seal == _text_seal(body + line_end)


def _text_seal(text: str) -> str:
    return "fuelrun " + hashlib.sha256(text.replace("\r\n", "\n").encode()).hexdigest()[:12]


def sealed(workbook: bytes) -> bytes:
    """The workbook with a digest of its parts among its properties. Any later change to it breaks the seal."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(result, "w") as copy:
        seal = b"<dc:identifier>fuelrun:%s</dc:identifier>" % _digest(source)
        for part in source.infolist():
            content = source.read(part)
            if part.filename == _PROPERTIES:
                content = content.replace(_PROPERTIES_END, seal + _PROPERTIES_END)
            copy.writestr(part, content)
    return result.getvalue()


def _digest(archive: zipfile.ZipFile) -> bytes:
    """A digest of the name, size and checksum of each part of a workbook, but for the part that holds the seal."""
    parts = sorted((part.filename, part.file_size, part.CRC) for part in archive.infolist())
    listing = "".join(f"{name} {size} {crc}\n" for name, size, crc in parts if name != _PROPERTIES)
    return hashlib.sha256(listing.encode()).hexdigest().encode()


def _is_order_workbook(data: bytes) -> bool:
    """Whether `data` is a workbook with its seal unbroken, or an untouched order from before there were seals."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            properties = _start_of(archive, _PROPERTIES)
            if seal := _SEAL.search(properties):
                return seal[1] == _digest(archive)
            sheets = re.findall(r'<sheet name="([^"]*)"', _start_of(archive, "xl/workbook.xml").decode())
            return (
                sheets in _UNSEALED_SHEETS
                and _NEVER_SAVED_AGAIN.search(properties) is not None
                and b"<AppVersion>12.0000<" in _start_of(archive, "docProps/app.xml")
                and any(title.encode() in _start_of(archive, "xl/sharedStrings.xml") for title in _ORDER_TITLES)
            )
    except ZIP_DAMAGE:
        return False


def _start_of(archive: zipfile.ZipFile, name: str) -> bytes:
    with archive.open(name) as part:
        return part.read(_PART_BYTES)
