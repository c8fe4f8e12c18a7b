import io
import time
import tracemalloc
import zipfile

import pytest

from kingpost import InputError
from kingpost.rosters import parse_table, read_table
from tests.kingpost.rosters.files import workbook

TEXT = 'Name,Mark\n"Müller, Zoë",007\n'
CELLS = [("Name", "Mark"), ("Müller, Zoë", "007")]


def cells(data):
    return [row.cells for row in parse_table(data).rows]


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def with_sheet(rows_xml):
    with zipfile.ZipFile(io.BytesIO(workbook(A=[["x"]]))) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    sheet = f'<worksheet xmlns="{namespace}"><sheetData>{rows_xml}</sheetData></worksheet>'
    return zipped(parts | {"xl/worksheets/sheet1.xml": sheet})


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert cells(TEXT.replace("\n", line_end).encode(encoding)) == CELLS


@pytest.mark.parametrize(
    "text",
    [
        "Name;Mark\nMüller, Zoë;007",
        "Name\tMark\nMüller, Zoë\t007",
        "Name|Mark\nMüller, Zoë|007",
        "sep=;\nName;Mark\nMüller, Zoë;007",
        '\n\n Name , Mark ,,\n,,,\n "Müller, Zoë", "007"\n\n',
        'Name,Mark\n"Mu\u0308ller,\xa0Zoë\u200b","=""007"""',
        'Name,Mark\n"Müller, Zoë",\'007',
    ],
)
def test_separators_and_padding(text):
    assert cells(text) == CELLS


@pytest.mark.parametrize(
    ("names", "code_page"),
    [
        ("Zoë Müller\nSøren DeLeón\nSiobhán O’Neill", "cp1252"),
        ("Zoë Müller\nJosé María", "mac_roman"),
        ("Zoë Müller\nJosé María", "cp850"),
        ("Łukasz Wałęsa\nZofia Żółć", "cp1250"),
        ("Jiří Dvořák\nPetr Němec", "cp1250"),
        ("Ayşe Yılmaz\nÇağla Öz", "cp1254"),
        ("Иван Петров\nАнна Ли", "cp1251"),
        ("Νίκος Παππάς", "cp1253"),
        ("דוד כהן", "cp1255"),
        ("見本 太郎\n山田 花子", "cp932"),
        ("王小明\n李华", "gbk"),
        ("陳大文\n林美華", "big5"),
        ("김철수\n이영희", "cp949"),
    ],
)
def test_a_code_page_is_found_and_said_to_be_a_guess(names, code_page):
    table = parse_table(names.encode(code_page))
    assert [row.cells[0] for row in table.rows] == names.split("\n")
    assert "does not name its encoding" in table.notes[0]


@pytest.mark.parametrize(
    ("title", "separator", "cell"),
    [("", ",", "0; 45; 0"), ("Friday\n", ",", "0; 45; 0"), ("CE 301, Fall, 2031\n", ";", "1,5")],
)
def test_a_sign_in_every_row_of_data_is_no_separator(title, separator, cell):
    rows = [("Name", "P1.1", "P1.2"), *((name, cell, cell) for name in "ABCDEFGH")]
    assert cells(title + "\n".join(map(separator.join, rows)))[-9:] == rows


def test_rows_know_their_lines():
    assert [row.number for row in parse_table('sep=,\na\n\n"b\nc"\nd').rows] == [2, 4, 6]


def test_a_workbook_gives_the_text_shown_without_losing_digits():
    row = [(41207, "00000000"), (123456789, r"000\-00\-0000"), (93, '"A"0000'), 20260311.0]
    row += [0.1 + 0.2, (8.5, "0.00"), (0.004567, "0.00"), (1234.5, "#,##0.00"), (0.85, "0%")]
    expected = "00041207 123-45-6789 A0093 20260311 0.3 8.50 0.004567 1234.50 85%"
    assert cells(workbook(Sheet=[row])) == [tuple(expected.split())]


def test_other_sheets_are_mentioned():
    table = parse_table(workbook(Blank=[], One=[["a"]], Two=[["b"]]))
    assert table.notes == ("Only the sheet “One” was read.",)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "old Excel"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"<html><table><tr><td>Ada", "web page"),
        (zipped({"mimetype": "x", "content.xml": "x"}), "OpenDocument"),
        (zipped({"word/document.xml": "x"}), "not an Excel workbook"),
        (workbook(A=[["x"]])[:900], "damaged"),
        (with_sheet("<row><c>"), "damaged"),
        (b" \n,,\n", "empty"),
        (b'a,b\n"c,d\ne,f', "line 2 is never closed"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_named(data, cause):
    with pytest.raises(InputError, match=cause):
        parse_table(data)


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: b"a" * (10 * 2**20 + 1), "10 MB"),
        (lambda: b"a\n" * 30_000, "20,000 rows"),
        (lambda: b"," * 5_000_000, "cells"),
        (lambda: zipped({"xl/workbook.xml": bytes(101 * 2**20)}), "100 MB unpacked"),
        (lambda: with_sheet("<row><c><v>1</v></c></row>" * 500_000), "20,000 rows"),
        (lambda: with_sheet("<row>" + "<c><v>1</v></c>" * 500_000 + "</row>"), "too complex"),
    ],
)
def test_limits_are_refused_quickly_in_little_memory(make, limit):
    data = make()
    tracemalloc.start()
    start = time.process_time()
    try:
        with pytest.raises(InputError, match=limit):
            parse_table(data)
        assert tracemalloc.get_traced_memory()[1] < 50 * 2**20
    finally:
        tracemalloc.stop()
    assert time.process_time() - start < 3


def test_a_path_is_named_in_errors(tmp_path):
    (tmp_path / "list.csv").write_bytes(b"%PDF-")
    for name, cause in {
        "list.csv": "list.csv: This is a PDF",
        "no": "no file",
        "": "folder",
    }.items():
        with pytest.raises(InputError, match=cause):
            read_table(tmp_path / name)
