"""A course's scores as the plain data that gradebook files are written from."""

from collections.abc import Collection

from kingpost.course.gradebook import Gradebook
from kingpost.course.importing import student_of
from kingpost.exports.gradebooks import Grades, Item, Score, Scores


def grades_of(book: Gradebook, assignment_ids: Collection[int] | None = None) -> Grades:
    chosen = {
        place: Item(each.title, each.points)
        for place, each in enumerate(book.assignments)
        if assignment_ids is None or each.id in assignment_ids
    }
    rows = []
    for row in book.rows:
        cells = [row.cells[place] for place in chosen]
        scores: list[Score] = ["excused" if cell.excused else cell.score for cell in cells]
        rows.append(Scores(student_of(row.student), scores))
    return Grades(list(chosen.values()), rows)
