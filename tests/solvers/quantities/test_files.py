import pytest

from solvers.quantities.errors import InputError
from solvers.quantities.files import decode_text, parse_document, read_text

TEXT = 'title = "Träger, 30 °C, Müller"\nload = "2 kN·m"\n'


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_file_reads_however_it_was_saved(encoding, line_end):
    assert decode_text(TEXT.replace("\n", line_end).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Имя,Почта\nИван Петров,ivan@example.edu\nМария Смирнова,maria@example.edu\n", "cp1251"),
        ("Imię,Nazwisko\nMałgorzata,Wiśniewska\nPaweł,Dąbrowski\nŁukasz,Zieliński\n", "cp1250"),
        ("Name\nJosé García\nFrançois Müller\nZoë Ångström\n", "mac_roman"),
    ],
)
def test_other_code_pages(text, encoding):
    assert decode_text(text.encode(encoding)) == text


def test_a_stray_byte_does_not_garble_the_rest():
    with pytest.raises(InputError, match="line 3 holds a character"):
        decode_text(TEXT.encode() + b"caf\xe9")


def test_a_binary_file_is_refused():
    with pytest.raises(InputError, match="not a text file"):
        decode_text(b"PK\x03\x04\x14\x00\x06\x00" + bytes(range(256)))


def test_toml_and_json_read_alike():
    assert parse_document("a\u00a0= [1]") == parse_document('\ufeff {"a": [1]}') == {"a": [1]}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = 1\nE = 200 GPa", "beam: line 2: .*needs quotes"),
        ("a = “pin”", "straight quotes"),
        ('{\n"a": }', "line 2: not valid JSON"),
        ('{"a": 1,}', "comma"),
        ('{"a": 1, "a": 2}', "'a' is given twice"),
        pytest.param("a = " + "[" * 5000, "nested", id="deep"),
        pytest.param("a." * 100_000 + "a = 1", "nested", id="dotted"),
        pytest.param("#" * 1_100_000, "limit of 1 MB", id="large"),
    ],
)
def test_faults_name_their_place(text, words):
    with pytest.raises(InputError, match=words):
        parse_document(text, "beam")


def test_paths_that_cannot_be_read(tmp_path):
    (tmp_path / "large").write_bytes(b"#" * 2000)
    for name, words in [("large", "over the limit"), ("missing", "no file"), ("", "folder")]:
        with pytest.raises(InputError, match=words):
            read_text(tmp_path / name, 1000)
