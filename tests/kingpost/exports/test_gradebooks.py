import csv
import io
import json

import pytest
from openpyxl import load_workbook

from kingpost import InputError, read_roster
from kingpost.exports.gradebooks import (
    FORMATS,
    Grades,
    Item,
    Scores,
    fill_gradebook,
    write_gradebook,
)
from kingpost.rosters import Student
from tests.kingpost.rosters.files import ROSTERS, workbook

FILES = json.loads((ROSTERS / "expected.json").read_text(encoding="utf-8"))["files"]
ADA = Student("Ada Exampleton", "Ada", "Exampleton", "ada@x.edu", "ada", "00093", "5114")
BO = Student("Bo Li", "Bo", "Li", "bo@x.edu", "bo", "20458")
CY = Student("Cy Nameonly")
GRADES = Grades(
    [Item("HW 1", 10), Item("HW 2", 7.5)],
    [Scores(ADA, (25 / 3, 0.0)), Scores(BO, (None, "excused")), Scores(CY, (1, 2))],
)


def rows(data, encoding="utf-8-sig", separator=","):
    return list(csv.reader(io.StringIO(data.decode(encoding)), delimiter=separator))


def one_score(student, score=4, title="HW 1 Beams", points=10):
    return Grades([Item(title, points)], [Scores(student, [score])])


@pytest.mark.parametrize(
    ("format", "expected", "unmatched"),
    [
        (
            "canvas",
            """Student,ID,SIS User ID,SIS Login ID,Section,HW 1,HW 2
    Points Possible,,,,,10,7.5
"Exampleton, Ada",5114,00093,ada,,8.33,0
"Li, Bo",,20458,bo,,,EX
Cy Nameonly,,,,,1,2""",
            [],
        ),
        (
            "moodle",
            "Email address,Name,HW 1,HW 2\nada@x.edu,Ada Exampleton,8.33,0\nbo@x.edu,Bo Li,,",
            [CY],
        ),
        (
            "brightspace",
            "OrgDefinedId,Username,HW 1 Points Grade,HW 2 Points Grade,End-of-Line Indicator\n"
            "#00093,#ada,8.33,0,#\n#20458,#bo,,,#",
            [CY],
        ),
        (
            "blackboard",
            '"Last Name","First Name","Username","Student ID","HW 1","HW 2"\n'
            '"Exampleton","Ada","ada","00093","8.33","0"\n"Li","Bo","bo","20458","",""',
            [CY],
        ),
    ],
)
def test_the_columns_that_each_lms_imports(format, expected, unmatched):
    made = write_gradebook(GRADES, format)
    assert made.data.decode("utf-8-sig").splitlines() == expected.splitlines()
    assert [student for student, _ in made.unmatched] == unmatched
    assert ("Excuse it in" in " ".join(made.report())) == (format != "canvas")


def test_a_workbook_holds_numbers_and_keeps_zeros():
    data = write_gradebook(GRADES, "xlsx").data
    assert list(load_workbook(io.BytesIO(data)).active.values)[:3] == [
        ("Name", "Student number", "Login", "Email", "HW 1 (10)", "HW 2 (7.5)", "Total", "Out of"),
        ("Ada Exampleton", "00093", "ada", "ada@x.edu", 8.33, 0, 8.33, 17.5),
        ("Bo Li", "20458", "bo", "bo@x.edu", None, "excused", 0, 10),
    ]
    assert data == write_gradebook(GRADES, "xlsx").data


def test_options_and_titles_that_canvas_would_misread():
    items = [Item("Final Score", 1.5), Item("HW", 1), Item("HW", 1)]
    grades = Grades(items, [Scores(ADA, (0.5, None, "excused"))]).with_zeros()
    table = rows(write_gradebook(grades, "canvas", ",").data, separator=";")
    expected = [["Final-Score", "HW", "HW - 2"], ["1,5", "1", "1"], ["0,5", "0", "EX"]]
    assert [row[5:] for row in table] == expected


def test_students_whom_the_lms_cannot_find():
    with pytest.raises(InputError, match="Blackboard finds students by their login"):
        write_gradebook(one_score(CY), "blackboard")
    twins = Grades([Item("HW", 1)], [Scores(CY, [1]), Scores(CY, [0])])
    assert len(write_gradebook(twins, "canvas").unmatched) == 2


@pytest.mark.parametrize("format", [*FORMATS, "filled"])
@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "-2+3", " +1+1", "＝1"])
def test_no_cell_becomes_a_formula(format, text):
    grades = one_score(Student(text, text, text, text, text, text), title=text)
    if format == "filled":
        made = fill_gradebook(f"Name,Email,Note\nAda E,a@x.edu,{text}".encode(), grades)
    else:
        made = write_gradebook(grades, format)
    if format == "xlsx":
        sheet = load_workbook(io.BytesIO(made.data)).active
        assert sheet["A2"].value == text
        assert all(cell.data_type != "f" for row in sheet for cell in row)
    else:
        cells = [cell.lstrip() for row in rows(made.data) for cell in row]
        assert any(text.strip() in cell for cell in cells)
        assert not any(cell.startswith(tuple("=+-@＝")) for cell in cells)


@pytest.mark.parametrize("name", FILES)
def test_filling_in_changes_one_cell_and_nothing_else(name):
    data, facts = (ROSTERS / name).read_bytes(), FILES[name]
    [ada] = [each for each in read_roster(ROSTERS / name) if each.first == "Ada"]
    grades = Grades([Item("hw 1 beams", 10)], [Scores(ada, [6.25]), Scores(CY, [1])])
    made = fill_gradebook(data, grades)
    saved_as = ("utf-16" if "16" in facts["encoding"] else "utf-8-sig", facts["separator"])
    before, after = rows(data, *saved_as), rows(made.data, *saved_as)
    if name == "moodle-participants.csv":
        before = [[*row, "" if index else "hw 1 beams"] for index, row in enumerate(before)]
    [column] = [at for at, header in enumerate(before[0]) if "hw 1" in header.lower()]
    [row] = [row for row in before if "Exampleton" in "".join(row)]
    row[column] = "6,25" if facts["separator"] == ";" else "6.25"
    assert after == before
    assert made.data.startswith((b"\xff\xfe", b"\xef\xbb\xbf")) == facts["bom"]
    assert made.data.count(b"\r") == data.count(b"\r")
    assert made.suffix == name[-4:]
    assert made.unmatched == [(CY, "No row matches.")]


@pytest.mark.parametrize(
    "name", ["canvas-gradebook.csv", "brightspace-grades.csv", "blackboard-grade-center.csv"]
)
def test_scores_are_scaled_to_the_columns_maximum(name):
    grades = one_score(Student("Ada Exampleton"), 12.5, points=20)
    made = fill_gradebook((ROSTERS / name).read_bytes(), grades)
    assert [row.count("6.25") for row in rows(made.data) if "6.25" in row] == [1]
    assert "out of 20 here and 10 in the file" in made.notes[0]


def test_a_new_column_goes_before_brightspaces_end_mark():
    data = (ROSTERS / "brightspace-grades.csv").read_bytes()
    table = rows(fill_gradebook(data, one_score(Student("Ada Exampleton"), title="HW 2")).data)
    assert table[0][-2:] == ["HW 2 Points Grade", "End-of-Line Indicator"]
    assert [row[-2:] for row in table[2:4]] == [["", "#"], ["4", "#"]]


def test_missing_work_leaves_a_grade_and_namesakes_get_none():
    data = "sep=;\r\nName;HW\r\nZoë Müller;9\r\nSam S;1\r\nSam S;2\r\n".encode("cp1252")
    scores = [Scores(Student("Zoë Müller"), [None]), Scores(Student("Sam S"), [5])]
    made = fill_gradebook(data, Grades([Item("HW", 10)], scores))
    assert made.data == data
    assert "nothing shows that it is the same student" in made.unmatched[0][1]
    with pytest.raises(InputError, match="has no “Δ”"):
        fill_gradebook(data, one_score(ADA, title="Δ"))


def test_a_workbook_keeps_its_own_formulas_and_other_sheets():
    marks = [["Name", "ID", "HW 1 Beams", "Sum"], ["Ada Exampleton", (93, "00000"), 1, "=C2*2"]]
    made = fill_gradebook(workbook(Notes=[["Hello"]], Marks=marks), one_score(ADA))
    book = load_workbook(io.BytesIO(made.data))
    assert list(book["Marks"].values)[1] == ("Ada Exampleton", 93, 4, "=C2*2")
    assert book["Notes"]["A1"].value == "Hello"
