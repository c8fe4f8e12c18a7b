import csv
import io
import json
import subprocess
import sys
from dataclasses import asdict

import pytest

import kingpost
from kingpost.rosters import ColumnsNeeded, Student, match_students, parse_roster
from tests.kingpost.rosters.files import ROSTERS, workbook

EXPECTED = json.loads((ROSTERS / "expected.json").read_text(encoding="utf-8"))["files"]
NAMES = [("Ada Exampleton",), ("Sam Specimen",)]
BOTH = [("Ada Exampleton", "a@x.edu"), ("Sam Specimen", "s@x.edu")]
NUMBERS = [("Ada Exampleton", "00093"), ("Sam Specimen", "20458")]
ADDRESSES = [("a@x.edu", "a@x.edu"), ("s@x.edu", "s@x.edu")]


def details(data):
    students = parse_roster(data).students
    return [tuple(filter(None, (s.name, s.email, s.login, s.id))) for s in students]


@pytest.mark.parametrize("name", EXPECTED)
def test_exports_of_each_lms(name):
    students = kingpost.read_roster(ROSTERS / name)
    assert [asdict(student) for student in students] == EXPECTED[name]["students"]


@pytest.mark.parametrize("name", EXPECTED)
def test_the_same_as_a_workbook_with_a_title_and_capital_headers(name):
    facts = EXPECTED[name]
    encoding = "utf-16" if "16" in facts["encoding"] else "utf-8-sig"
    text = io.StringIO((ROSTERS / name).read_text(encoding=encoding))
    header, *rows = csv.reader(text, delimiter=facts["separator"])
    data = workbook(List=[["CE 301"], [], [cell.upper() for cell in header], *rows, ["Total", 7]])
    assert [asdict(student) for student in parse_roster(data).students] == facts["students"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ada Exampleton\nSam Specimen", NAMES),
        ("Exampleton, Ada\nSpecimen, Sam", NAMES),
        ("Students\nName\nExampleton, Ada\nSpecimen, Sam\nTotal: 2", NAMES),
        ("CE 301 class list\n1. Ada Exampleton\n2. Sam Specimen", NAMES),
        ("ID,Name\n1,Ada Exampleton\n2,Sam Specimen", NAMES),
        ("a@x.edu\ns@x.edu", ADDRESSES),
        ("a@x.edu; s@x.edu,", ADDRESSES),
        ("Ada Exampleton <a@x.edu>\nSpecimen, Sam <s@x.edu>", BOTH),
        ('To: Ada Exampleton <a@x.edu>; "Specimen, Sam" <s@x.edu>', BOTH),
        ("Name    Email\nAda Exampleton  a@x.edu\nSam Specimen  s@x.edu", BOTH),
        ("a@x.edu\tAda Exampleton\ns@x.edu\tSam Specimen", BOTH),
        ("Name,Email\nExampleton, Ada,a@x.edu\nSpecimen, Sam,s@x.edu", BOTH),
        ("Fall, 2026\n\nNAME;E-MAIL\nAda Exampleton;a@x.edu\n\nSam Specimen;s@x.edu\nSum;2", BOTH),
        ("Name,Email\nAda Exampleton,a@x.edu\nName,Email\nSam Specimen,s@x.edu\n2 students", BOTH),
        ("Name,Email\nAda Exampleton,a@x.edu\nSam Specimen,s@x.edu\nAda Exampleton,A@x.edu", BOTH),
        ("Nom,Prénom,Courriel\nExampleton,Ada,a@x.edu\nSpecimen,Sam,s@x.edu", BOTH),
        ("Nombre,Apellidos,Correo\nAda,Exampleton,a@x.edu\nSam,Specimen,s@x.edu", BOTH),
        ("Name,Advisor email\nAda Exampleton,p@x.edu\nSam Specimen,q@x.edu", NAMES),
        ("Name,Role\nAda Exampleton,Student\nPat Prof,Teacher\nSam Specimen,Student", NAMES),
        ("Name,Status\nAda Exampleton,Enrolled\nBo Li,Dropped\nSam Specimen,", NAMES),
        ("Name;Vorname;Matrikelnr.\nExampleton;Ada;00093\nSpecimen;Sam;20458.0", NUMBERS),
        ("学籍番号,氏名\n00093,Ada Exampleton\n20458,Sam Specimen", NUMBERS),
        ("Exampleton, Ada\t00093\nSpecimen, Sam\t20458", NUMBERS),
        ("Name,ID,HW\nAda Exampleton,00093,3\nSam Specimen,20458,5\nAverage,,4\nMax,,5", NUMBERS),
        ("Last,First\nSum,Amy\nNull,Bob", [("Amy Sum",), ("Bob Null",)]),
        ("King, Jr., Martin", [("Martin King Jr.",)]),
        ("Sam Specimen\nSam Specimen", [("Sam Specimen",)] * 2),
    ],
)
def test_lists_as_people_write_them(text, expected):
    assert details(text) == expected


def test_what_is_left_out_is_said():
    assert parse_roster((ROSTERS / "canvas-gradebook.csv").read_bytes()).notes == [
        "Left out line 2, “Points Possible”: it is a summary.",
        "Left out line 10, “Student, Test, 6099”: it is Canvas's test student.",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Exampleton,Ada\nSpecimen,Sam",
        "Ada Exampleton, Sam Specimen",
        "Who,Where\nAda Exampleton,a@x.edu\nSam Specimen,s@x.edu",
        "Who,Email\nAda Exampleton,a@x.edu\nSam Specimen,s@x.edu",
        "Name,Email,Email\nAda Exampleton,a@x.edu,b@x.edu",
        "Bridges\nAda Exampleton,a@x.edu\nSam Specimen,s@x.edu",
    ],
)
def test_an_ambiguous_list_asks_for_its_columns(text):
    with pytest.raises(ColumnsNeeded, match="Say what each column holds"):
        parse_roster(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Name,ID\nAda E,12345\nBo Li,12345", "line 3: Bo Li .* same student number as Ada E"),
        ("Name,ID\nAda E,2.02603E+07", "line 2: a spreadsheet has rounded"),
        ("Name,Email\nAda E,ada at x", "line 2: “ada at x” is not an email address"),
        ('Name,Email\n"Ada E,a@x.edu\nBo Li",b@x.edu', "line 2: a quotation mark"),
        (f"Name,Email\n{'a' * 201},a@x.edu", "200 characters"),
        ("Name,Email\n", "no students"),
    ],
)
def test_faults_name_their_line(text, cause):
    with pytest.raises(kingpost.InputError, match=cause):
        parse_roster(text)


def test_the_limit_counts_students():
    text = "Email\n" + "".join(f"s{number}@x.edu\n" for number in range(20_000))
    assert len(parse_roster(text).students) == 20_000
    with pytest.raises(kingpost.InputError, match="20,000 rows"):
        parse_roster(text + "one.more@x.edu")


def test_options_settle_what_a_file_leaves_open(tmp_path):
    path = tmp_path / "list"
    path.write_bytes("Who,Badge\nErdős,007".encode("cp1250"))
    read = kingpost.read_roster(path, columns={"name": "who", "id": "Badge"}, encoding="cp1250")
    assert read == [Student("Erdős", id="007")]
    path.write_bytes(workbook(A=[["Name"], ["Ada E"]], B=[["Name"], ["Bo Li"]]))
    assert kingpost.read_roster(path, sheet="B") == [Student("Bo Li")]
    with pytest.raises(kingpost.InputError, match="the sheets “A”, “B”"):
        kingpost.read_roster(path)


@pytest.mark.parametrize(
    ("listed", "known", "matches"),
    [
        ([Student("Ada New", email="A@x.edu")], [Student("Ada Old", email="a@x.edu")], {0: 0}),
        ([Student("Ada E", id="93")], [Student("Ada E", id="00093")], {0: 0}),
        ([Student("Muller Zoe")], [Student("Bo Li"), Student("Zoë Müller", id="1")], {0: 1}),
        ([Student("Sam S", id="1")], [Student("Sam S", id="2")], {}),
        ([Student("Sam S")], [Student("Sam S", id="1"), Student("Sam S", id="2")], {}),
        ([Student("Sam S"), Student("Sam S")], [Student("Sam S")], {}),
        ([Student("Bo Li", id="7")], [Student("Ada E", id="7")], {}),
    ],
)
def test_matching(listed, known, matches):
    assert match_students(listed, known) == matches


def test_reading_needs_no_service():
    code = (
        "import sys, kingpost, kingpost.exports.gradebooks; kingpost.read_roster(sys.argv[1]);"
        "assert not {'flask', 'sqlalchemy', 'openpyxl'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, ROSTERS / "moodle-grades.csv"], check=True)
