"""Scores as files that an LMS imports. They are made from plain data, without the database."""

from kingpost.exports.gradebooks.filling import fill_gradebook
from kingpost.exports.gradebooks.formats import FORMATS, write_gradebook
from kingpost.exports.gradebooks.grades import GradeFile, Grades, Item, Score, Scores

__all__ = [
    "FORMATS",
    "GradeFile",
    "Grades",
    "Item",
    "Score",
    "Scores",
    "fill_gradebook",
    "write_gradebook",
]
