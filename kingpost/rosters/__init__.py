"""Tables as people bring them, and the class lists in them. Nothing here needs the service."""

from kingpost.rosters.columns import ColumnsNeeded, Layout
from kingpost.rosters.matching import match_students
from kingpost.rosters.reading import Roster, parse_roster, read_roster, roster_in
from kingpost.rosters.students import Person, Student
from kingpost.rosters.table import Row, Table
from kingpost.rosters.table_files import parse_table, parse_tables, read_bytes, read_table

__all__ = [
    "ColumnsNeeded",
    "Layout",
    "Person",
    "Roster",
    "Row",
    "Student",
    "Table",
    "match_students",
    "parse_roster",
    "parse_table",
    "parse_tables",
    "read_bytes",
    "read_roster",
    "read_table",
    "roster_in",
]
