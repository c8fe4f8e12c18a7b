import csv
import io
import json
import zipfile
from dataclasses import replace
from datetime import date

import pytest
import typst
from openpyxl import Workbook
from pypdf import PdfReader

from generator.document.pdf import compile_typst, typst_preamble
from kingpost.exports.assignment import Order
from kingpost.exports.assignment_file import read_assignment
from kingpost.exports.packs.pack import read_pack
from kingpost.exports.paper import fonts, typesetting
from kingpost.exports.paper.dealing import deal
from kingpost.exports.paper.pages import _rounded, key_opening
from kingpost.rosters import Student
from tests.kingpost.exports.homework import BEAM, export, load_in, run, typed, write_homework

ROSTER = "Name,Student ID\nAda Example,007\n=Bo #Sample $x$,008\nCy Third,009\n"


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def rows_of(path):
    return [*csv.reader(path.read_text(encoding="utf-8-sig").splitlines())]


def loads(folder):
    pack = read_pack(folder)
    return [load_in(pack.variants(each)[0].statement) for each in pack.handouts]


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    (folder / "roster.csv").write_text(ROSTER)
    return export(folder, "pdf", "out", "--roster", folder / "roster.csv")


def test_sheets_key_and_solutions_agree(paper):
    sheets, key = pages(paper / "sheets.pdf"), pages(paper / "key.pdf")[0]
    for handout, w in zip(read_pack(paper).handouts, loads(paper), strict=True):
        own = [page for page in sheets if handout.code in page]
        assert all(handout.student.name in page for page in own)
        assert load_in(own[0]) == w
        assert f"= {3 * w:g} kN [2]" in key.partition(handout.code)[2][:60]
        assert load_in(pages(paper / "solutions" / f"{handout.stem}.pdf")[0]) == w
    assert rows_of(paper / "answer-sheet.csv")[2][0] == "'=Bo #Sample $x$"


def test_each_starts_on_the_front_of_a_sheet_even_across_batches(tmp_path, monkeypatch):
    monkeypatch.setattr(typesetting, "_PROBLEMS_AT_ONCE", 2)
    sections = ["one", "two #pagebreak() a #pagebreak() b", "three #pagebreak() c", "four"]
    assignment = read_assignment(str(write_homework(tmp_path)))
    typesetting.write_pdf(tmp_path / "a.pdf", assignment, sections, "", apart=True)
    assert pages(tmp_path / "a.pdf") == ["one", "", "two", "a", "b", "", "three", "c", "four"]


def test_a_line_of_the_key_is_tall_enough_for_its_fractions(paper):
    opening = key_opening(read_pack(paper).assignment)
    check = """#context {
      let fraction = $(27 P L^3) / (128 E I)$
      let (line, ink) = (box(fraction), tall(fraction)).map(each => measure(each).height)
      [#(line + 0.55em.to-absolute() > ink + 1pt)]
    }"""
    pdf = compile_typst("\n".join([typst_preamble(), opening, check]))
    assert pages(io.BytesIO(pdf))[0].endswith("true")


def test_the_key_rounds_only_recurring_decimals():
    assert _rounded("106.89474*x - 11.125*x^2") == "106.9*x - 11.125*x^2"


def test_the_same_inputs_give_the_same_files(paper):
    again = export(paper.parent, "pdf", "again", "--roster", paper.parent / "roster.csv")
    for file in (each for each in paper.rglob("*") if each.is_file()):
        assert file.read_bytes() == (again / file.relative_to(paper)).read_bytes()


def test_classmates_differ_and_a_newcomer_changes_nobody(tmp_path):
    assignment = read_assignment(str(write_homework(tmp_path, BEAM.replace("10..40", "10..13"))))
    *old, new = (Student(name) for name in ("Ada", "Bo", "Cy", "Di"))
    order = Order(assignment, "pdf", students=tuple(old))
    first, _ = deal(order, None, print)
    appended, _ = deal(replace(order, students=(*old, new)), None, print)
    inserted, warnings = deal(replace(order, students=(new, *old)), first, print)
    assert appended.handouts[:3] == first.handouts == inserted.handouts[1:]
    assert (len({each.variants for each in inserted.handouts}), warnings) == (4, [])


def test_an_export_never_destroys_an_earlier_pack_or_typed_answers(tmp_path):
    folder = export(tmp_path, "pdf", "out", variants=1)
    (folder / "answer-sheet.csv").write_text("typed by hand")
    export(tmp_path, "pdf", "out", "--seed", 2, variants=1)
    assert (folder / "earlier-1" / "answer-sheet.csv").read_text() == "typed by hand"
    assert read_pack(folder / "earlier-1").assignment.seed == 1


def test_a_missing_font_is_named(monkeypatch):
    monkeypatch.setattr(fonts, "typst_fonts", lambda: typst.Fonts(include_system_fonts=False))
    monkeypatch.setattr(fonts, "_prints", fonts._prints.__wrapped__)
    chinese, tamil = fonts.missing_fonts(["Nguyễn", "Иван", "王明", "ராம்"])
    assert "王明" in chinese
    assert "Noto Sans CJK" in chinese
    assert "Noto Sans Tamil" in tamil


def test_marking_lists_what_it_cannot_use_and_marks_the_rest(paper, tmp_path):
    header, ada, bo, cy = rows_of(paper / "answer-sheet.csv")
    ada, bo, cy = ada[:3], bo[:3], cy[:3]
    w = loads(paper)
    rows = [
        ["Collected on Friday"],
        header,
        [*ada, 1],
        [*ada, *typed(w[0])],
        ["", "8", "", "lots", *typed(w[1])[1:]],
        ["Zed Stranger", "555", "", 1],
        [*ada[:2], cy[2], *typed(w[2])],
        cy,
    ]
    with (tmp_path / "answers.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    said = run("grade", paper / "pack.kingpost", tmp_path / "answers.csv", "--to", "canvas")
    assert "The last (line 4) is marked, and not line 3" in said
    assert "Unreadable, so 0: line 5 (=Bo #Sample $x$ (008)), P1.1 'lots'" in said
    assert "line 6 (Zed Stranger (555)). Unknown student" in said
    assert f"line 7 (Ada Example (007)). The code {cy[2]} is on the sheet of Cy" in said
    assert "no score: Cy Third" in said
    marked = tmp_path / "answers-marked"
    assert [row[4] for row in rows_of(marked / "scores.csv")[1:]] == ["20", "18", ""]
    assert rows_of(marked / "scores-canvas.csv")[2][-1] == "20"
    (feedback,) = pages(marked / "feedback" / f"bo-sample-x-{bo[2]}.pdf")
    assert "18 of 20 points" in feedback
    assert "You wrote: lots" in feedback


def test_a_form_tools_workbook_of_versions(tmp_path):
    (tmp_path / "hw.toml").write_text('title = "Quiz"\nproblems = ["propped-cantilever"]')
    folder = export(tmp_path, "pdf", "out", variants=1)
    pack = read_pack(folder)
    keys = [part.key for part in pack.variants(pack.handouts[0])[0].parts]
    book = Workbook()
    questions = ["P1.2 Find D0", "Problem 1 (3)", "p1_4"]
    book.active.append(["ID", "Completion time", "Email", "Name", "Variant code", *questions])
    code = pack.handouts[0].code.lower().replace("-", " ")
    book.active.append([1, "", "anonymous", "Ada", code, 2 * keys[1], keys[2], 2 * keys[3]])
    book.active.append([2, "", "anonymous", "Bo", "Version 1", date(2031, 3, 8), keys[2], "(12)"])
    book.save(tmp_path / "form.xlsx")
    said = run("grade", folder, tmp_path / "form.xlsx", "-o", tmp_path / "marks")
    assert "turned this into a date" in said
    assert "negative number by brackets" in said
    verdicts = [(row[0], row[5]) for row in rows_of(tmp_path / "marks" / "marks.csv")[1:]]
    assert verdicts[:3] == [("Ada", "wrong"), ("Ada", "correct"), ("Ada", "follow-through")]
    assert ("Bo", "correct") in verdicts


def test_what_is_no_pack_of_today_is_refused(paper, tmp_path):
    sheet = paper / "answer-sheet.csv"
    with zipfile.ZipFile(tmp_path / "newer", "w") as archive:
        archive.writestr("pack.json", json.dumps({"format": 2}))
    assert "newer Kingpost" in run("grade", tmp_path / "newer", sheet, status=1)
    assert "not a Kingpost pack" in run("grade", sheet, paper, status=1)
    assert "No column is headed" in run("grade", paper, paper.parent / "roster.csv", status=1)
