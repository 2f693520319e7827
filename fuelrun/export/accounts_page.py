"""A fleet's accounts for the manager, as one printable HTML page or as plain text."""

from collections.abc import Iterator, Sequence
from html import escape

from rich.cells import cell_len

from fuelrun.accounts.balance_words import title_of, wrapped
from fuelrun.accounts.manager_words import Block, Item, Totalled, manager_sections
from fuelrun.accounts.statement import FleetAccounts
from fuelrun.export.page import page
from fuelrun.wording.language import Language, translated
from fuelrun.wording.table import Table
from scenarios.formats.own_output import sealed_text
from scenarios.text.messages import layout


def accounts_page(accounts: FleetAccounts, language: Language) -> str:
    """The whole HTML document."""
    body = []
    for heading, blocks in manager_sections(accounts, language):
        if heading:
            body.append(f"<h2>{_html(heading, language)}</h2>")
        for block in blocks:
            if isinstance(block, str) and not body:
                body.append(f'<p class="lead">{_html(block, language)}</p>')
            else:
                body += _block_html(block, language)
    return page(translated(title_of(accounts.books), language), language, body)


def _html(text: str, language: Language) -> str:
    return escape(translated(text, language))


def _block_html(block: Block, language: Language) -> Iterator[str]:
    if isinstance(block, str):
        yield f"<p>{_html(block, language)}</p>"
    elif isinstance(block, Item):
        yield f"<figure><p><b>{_html(block.head, language)}</b></p><ul>"
        yield from (f"<li>{_html(point, language)}</li>" for point in block.points)
        yield "</ul></figure>"
    elif isinstance(block, Totalled):
        yield from _table_html(block.table, language, has_totals=True)
    else:
        yield from _table_html(block, language, has_totals=False)


def _table_html(table: Table, language: Language, *, has_totals: bool) -> Iterator[str]:
    """Each row is a body of its own, since a body is never broken across pages."""

    def cells(tag: str, texts: Sequence[str]) -> str:
        found = []
        for column, text in zip(table.columns, texts, strict=True):
            style = "" if column.holds_numbers else ' class="text"'
            found.append(f"<{tag}{style}>{_html(text, language)}</{tag}>")
        return "".join(found)

    yield f"<table>\n<thead><tr>{cells('th', [column.title for column in table.columns])}</tr></thead>"
    for number, row in enumerate(table.rows, 1):
        style = ' class="total"' if has_totals and number == len(table.rows) else ""
        yield f"<tbody><tr{style}>{cells('td', row)}</tr></tbody>"
    yield "</table>"


def accounts_text(accounts: FleetAccounts, language: Language) -> str:
    """The same as text. Its last line is a seal, by which it may be written over while nobody has changed it."""
    lines = wrapped(title_of(accounts.books), language)
    for heading, blocks in manager_sections(accounts, language):
        if heading:
            title = translated(heading, language)
            lines += ["", title, "-" * cell_len(title)]
        for block in blocks:
            lines += _block_lines(block, language)
    spaced = [line for line, before in zip([*lines, ""], ["", *lines], strict=True) if line or before]
    return sealed_text("\ufeff" + "".join(f"{line}\r\n" for line in spaced))


def _block_lines(block: Block, language: Language) -> list[str]:
    if isinstance(block, str):
        return wrapped(block, language)
    if isinstance(block, Item):
        points = [wrapped(layout("- {point}", point=point), language, indent="  ") for point in block.points]
        return [*wrapped(block.head, language), *(line for lines in points for line in lines), ""]
    if isinstance(block, Totalled):
        block = block.table
    return [*_table_lines(block, language), ""]


def _table_lines(table: Table, language: Language) -> Iterator[str]:
    titles = [column.title for column in table.columns]
    rows = [[translated(cell, language) for cell in row] for row in (titles, *table.rows)]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = []
        for cell, width, column in zip(row, widths, table.columns, strict=True):
            padding = " " * (width - cell_len(cell))
            cells.append(padding + cell if column.holds_numbers else cell + padding)
        yield "  ".join(cells).rstrip()
