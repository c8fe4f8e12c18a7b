"""The gradebook as a plain table."""

from collections.abc import Iterator

from kingpost.course.gradebook import Cell, Gradebook
from kingpost.course.scores import points_text
from kingpost.exports.sheets import SheetCell, csv_bytes


def gradebook_csv(book: Gradebook) -> bytes:
    return csv_bytes(gradebook_table(book))


def gradebook_table(book: Gradebook) -> Iterator[list[SheetCell]]:
    """A blank score is work not submitted. Excused work counts in neither total."""
    titles = [f"{each.title} ({points_text(each.points)})" for each in book.assignments]
    yield ["Name", "Student number", "Login", "Email", *titles, "Total", "Out of"]
    for row in book.rows:
        student = row.student
        identity = [student.name, student.student_id, student.login, student.email]
        yield [*identity, *map(_score, row.cells), _rounded(row.score), _rounded(row.points)]


def _score(cell: Cell) -> SheetCell:
    if cell.excused:
        return "excused"
    return None if cell.score is None else _rounded(cell.score)


def _rounded(points: float) -> float:
    rounded = round(points, 2)
    return int(rounded) if rounded == int(rounded) else rounded
