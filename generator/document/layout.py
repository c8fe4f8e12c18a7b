"""How equations and tables are cut up for setting, which both back ends share."""

import re

from generator.document.blocks import Cell, Maths, Table
from generator.document.equations import Balance, Equation
from generator.document.latex import Atom, Row, parse_latex, pieces
from generator.document.prose import Cells, Line, read_line
from generator.document.terms import Term
from solvers.quantities.numbers import format_number

_EQUALS = Atom("=")
_IS_ZERO = parse_latex("= 0")
_RANGE = re.compile(r"[0-9.]+ to [0-9.]+( \w+)?")
_GAPS = (Atom(r"\quad"), Atom(r"\qquad"))

# A piece is never broken. The flag says that its first sign joins it to the piece before.
Piece = tuple[Row, bool]


def maths_row(block: Maths | Equation | Balance) -> Row:
    return parse_latex(block.latex if isinstance(block, Maths) else " = ".join(block.steps))


def sides(row: Row) -> list[list[Piece]]:
    """A line breaks before an equals sign if it can, and within a side only if it must."""
    found: list[list[Piece]] = []
    last: Row = ()
    cut = list(pieces(row))
    if len(cut) > 1 and cut[-1] == _IS_ZERO:  # too little to stand on a line alone
        cut[-2:] = [cut[-2] + cut[-1]]
    for piece in cut:
        if not found or piece[0] == _EQUALS:
            found.append([])
        found[-1].append((piece, bool(last) and last[-1] not in _GAPS))
        last = piece
    return found


def table_cells(table: Table) -> Cells:
    rows = [table.header, *table.rows, *([table.footer] if table.footer else [])]
    rules = {index + 1 for index in table.rules} | ({len(rows) - 1} if table.footer else set())
    width = max(map(len, rows))
    lines = tuple((*map(_cell, row), *[()] * (width - len(row))) for row in rows)
    return Cells(lines, read_line(table.caption), frozenset(rules))


def _cell(cell: Cell) -> Line:
    if isinstance(cell, str):
        return read_line(
            cell.replace(" ", "\N{NO-BREAK SPACE}") if _RANGE.fullmatch(cell) else cell
        )
    return (parse_latex(cell.latex()),) if isinstance(cell, Term) else (format_number(cell),)
