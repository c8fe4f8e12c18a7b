"""Answer sheets as a spreadsheet saves them, and marking one again."""

import csv

import pytest

from kingpost.exports.packs.answer_sheet import read_filled
from kingpost.exports.packs.pack import read_pack
from tests.kingpost.exports.homework import export, load_in, run, typed

NAMES = ("Ada Example", "Bo Sample", "Cy Third")


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    (folder / "roster.csv").write_text("\n".join(["Name", *NAMES]))
    return export(folder, "pdf", "out", "--roster", folder / "roster.csv")


def marked(paper, folder, answers, *options):
    """The command's output, and each student's total."""
    with (folder / "answers.csv").open("w", newline="", encoding="utf-8") as file:
        header = ["Name", *(f"P1.{part}" for part in range(1, 9))]
        rows = ([name, *cells] for name, cells in zip(NAMES, answers, strict=False))
        csv.writer(file).writerows([header, *rows])
    said = run("grade", paper, folder / "answers.csv", *options)
    with (folder / "answers-marked" / "scores.csv").open(encoding="utf-8-sig") as file:
        return said, [row["Total"] for row in csv.DictReader(file)]


def test_every_student_has_typed_a_diagram_with_semicolons(paper, tmp_path):
    pack = read_pack(paper)
    answers = [typed(load_in(pack.variants(each)[0].statement)) for each in pack.handouts]
    assert marked(paper, tmp_path, answers)[1] == ["20", "20", "20"]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        *((each, "a date") for each in ("3/8/2031", "03.08.2031", "8-Mar", "Mar-08", "08. Mar")),
        *((each, "a formula") for each in ("#NAME?", "#VALUE!", "Err:509")),
    ],
)
def test_what_a_spreadsheet_spoilt_is_named(paper, tmp_path, cell, cause):
    said, _ = marked(paper, tmp_path, [[cell]])
    assert f"{cause}. Format the cell as text" in said


def test_a_fraction_is_no_date_and_no_answers_are_no_total(paper, tmp_path):
    said, totals = marked(paper, tmp_path, [["3/8/2"]])
    assert "Unreadable" not in said
    assert totals == ["0", "", ""]


def test_a_sheet_that_is_not_filled_in_is_refused(paper):
    assert "no answers yet" in run("grade", paper, paper / "answer-sheet.csv", status=1)


def test_a_file_for_an_lms_does_not_outlive_its_scores(paper, tmp_path):
    folder = tmp_path / "answers-marked"
    marked(paper, tmp_path, [["", "lots"]], "--to", "canvas")
    marked(paper, tmp_path, [["", "lots"]])
    assert (folder / "scores-canvas.csv").exists()
    marked(paper, tmp_path, [["", "0"]])
    assert [*folder.rglob("scores-*")] == [folder / "earlier-1" / "scores-canvas.csv"]


def test_a_faulty_gradebook_is_named(paper, tmp_path):
    marked(paper, tmp_path, [["1"]])
    (tmp_path / "book.csv").write_text("")
    arguments = paper, tmp_path / "answers.csv", "--gradebook", tmp_path / "book.csv"
    assert "book.csv: The file is empty" in run("grade", *arguments, status=1)


@pytest.mark.parametrize(
    ("separator", "other", "read"),
    [
        (";", "0,25", "-4.845"),
        (";", "0.25", "-4,845"),
        (";", "3", "-4,845"),
        ("\t", "0,25", "-4,845"),
    ],
)
def test_only_a_sheet_of_decimal_commas_settles_a_doubtful_comma(tmp_path, separator, other, read):
    rows = ("Name", "P1.1", "P1.2"), ("Ada", "-4,845", other)
    (tmp_path / "a.csv").write_text("\n".join(map(separator.join, rows)))
    filled = read_filled(tmp_path / "a.csv")
    assert filled.entries[0].answers == {(1, 1): read, (1, 2): other}
    assert bool(filled.notes) == ("." in read)
