"""Each export, read back by someone else's reader and compared with closed forms."""

import re
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest
from moodle_xml_parser.parser import parse_file
from pytest import approx
from qti_package_maker.engines.bbq_text_upload.read_package import read_items_from_file

from kingpost.exports import moodle
from kingpost.exports.blackboard import in_ascii
from kingpost.exports.quizzes.groups import apportion
from kingpost.exports.quizzes.markup import line
from tests.kingpost.exports.homework import (
    BEAM,
    POINTS,
    export,
    load_in,
    numbers,
    run,
    write_homework,
)


def standing_alone(w):
    """Key and margin of each number: the slope is in mrad, and the shear is asked once."""
    Ry, _, slope, count, moment, shear, _ = numbers(w)
    keys = [Ry, 0, 1000 * slope, count, moment, shear]
    return keys, [Ry / 100, Ry / 1000, -10 * slope, 0.0005, moment / 100, shear / 100]


def test_moodle(tmp_path):
    write_homework(tmp_path, more='tolerance = "2%"\nslip_share = 0.5')
    path = export(tmp_path, "moodle", "hw.xml")
    questions = parse_file(str(path))["cloze"]
    assert len({load_in(each.text_pre_parse) for each in questions}) == 2
    for question in questions:
        # This reader lists any pair of braces, and knows a real gap's type.
        gaps = [gap for gap in question.gaps if gap.sub_type != "UNKNOWN"]
        w = load_in(question.text_pre_parse)
        assert [gap.sub_grade for gap in gaps] == [2, 2, 2, 2, 4, 2, 2, 2, 2]
        assert [gap.sub_type for gap in gaps] == ["NUMERICAL"] * 7 + ["MCV", "MULTIRESPONSE"]
        assert {gap.options[0].score for gap in gaps} == {100}
        keys, margins = zip(
            *(map(float, g.options[0].answer.split(":")) for g in gaps[:7]), strict=True
        )
        assert keys == approx(numbers(w), rel=1e-5, abs=0)
        expected = [abs(key) / 50 for key in numbers(w)]
        expected[1], expected[3] = 3 * w / 1000, 0.0005
        assert margins == approx(expected, rel=1e-5)
        reversed_sign = next(o for o in gaps[0].options if o.answer.startswith(f"-{3 * w:g}:"))
        assert reversed_sign.score == 50
        assert "sign" in reversed_sign.feedback
        assert [(o.answer, o.score) for o in gaps[7].options] == [("yes", 100), ("no", 0)]
        assert gaps[7].options[0].feedback == "It is."
        assert gaps[8].raw_content.endswith("=shear~=slope~%-100%moment}")
        assert "in rad, with a minus sign" in question.text_pre_parse
    bank = ElementTree.parse(path)
    text = bank.findtext(".//questiontext/text")
    assert "&lt;b&gt;&amp; &#123;" in text
    assert text.count("{") == text.count("}") == 9
    assert bank.findtext(".//category/text").count("/") == 4
    for field in (*bank.iter("questiontext"), *bank.iter("generalfeedback")):
        shown = re.findall(r'@@PLUGINFILE@@/([a-z0-9_]+\.png)" alt="[^"]', field.findtext("text"))
        assert shown == [file.get("name") for file in field.iter("file")] != []


@pytest.mark.parametrize(
    ("shares", "points", "weights"),
    [([0.25, 0.75], 20, [5, 15]), ([3 / 11, 8 / 11], 10, [3, 8]), ([0.5, 0.5], 2.5, [1, 1])],
)
def test_moodle_weights_are_whole(shares, points, weights):
    assert moodle.weights(shares, points) == weights


def test_a_label_keeps_its_superscript():
    assert line(r"$\Delta_{By}^{(AB)}$") == "Δ<sub>By</sub><sup>(AB)</sup>"


def test_feedback_cannot_end_a_moodle_gap(tmp_path):
    write_homework(tmp_path, BEAM.replace("It is.", "a} ~ #1 < b"))
    bank = ElementTree.parse(export(tmp_path, "moodle", "hw.xml", variants=1))
    gap = "{2:MCV:=yes#a&#125; &#126; &#35;1 &amp;lt; b~%0%no}"
    assert gap in bank.findtext(".//questiontext/text")


@pytest.mark.parametrize(
    ("parts", "total", "points"),
    [([3, 3, 1, 1, 1, 2], 10, [2, 3, 1, 1, 1, 2]), ([98, 1, 1], 3, [1, 1, 1]), ([1, 1], 0, [0, 0])],
)
def test_groups_share_out_the_points(parts, total, points):
    assert apportion([each / sum(parts) for each in parts], total) == points


def test_canvas(tmp_path):
    path = export(tmp_path, "canvas", "hw.zip")
    with zipfile.ZipFile(path) as package:
        names = package.namelist()
        (name,) = (each for each in names if re.fullmatch(r"(\w+)/\1\.xml", each))
        quiz = ElementTree.fromstring(package.read(name))
        settings = ElementTree.fromstring(
            package.read(f"{quiz[0].get('ident')}/assessment_meta.xml")
        )
    assert settings.findtext("{*}points_possible") == "20"
    groups = quiz.findall(".//{*}section/{*}section")
    assert [float(group.findtext(".//{*}points_per_item")) for group in groups] == POINTS
    for index, group in enumerate(groups):
        items = group.findall("{*}item")
        assert len(items) == 2
        for item in items:
            text = item.findtext("{*}presentation/{*}material/{*}mattext")
            assert re.search(r"FILEBASE%24/(\S+png)", text)[1] in names
            assert "part (" not in text
            assert len(item.findall(".//{*}setvar")) == 1  # a mistake would earn full marks
            if index < 6:
                key, margin = (each[index] for each in standing_alone(load_in(text)))
                found = [item.findtext(f".//{{*}}{t}") for t in ("vargte", "varequal", "varlte")]
                assert [*map(float, found)] == approx([key - margin, key, key + margin], rel=1e-5)
                assert "e" not in "".join(found).lower()


def test_canvas_by_qti2latex(tmp_path):
    path = export(tmp_path, "canvas", "hw.zip", variants=1)
    command = [sys.executable, "-m", "qti2latex", path, "-o", "out.tex", "--answer-key"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    latex = " ".join(
        (tmp_path / "out-answerkey.tex").read_text(encoding="utf-8").replace("~", " ").split()
    )
    assert [*map(int, re.findall(r"\\question\[(\d+)\]", latex))] == POINTS
    assert latex.count("includegraphics") == len(POINTS)
    keys = [float(each) for each in re.findall(r"begin{solution} (-?[0-9.]+)", latex)]
    assert keys == approx(standing_alone(load_in(latex))[0])


def test_qti_21(tmp_path):
    with zipfile.ZipFile(export(tmp_path, "qti21", "hw.zip")) as package:
        manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
        listed = {file.get("href") for file in manifest.iterfind(".//{*}file")}
        assert listed == set(package.namelist()) - {"imsmanifest.xml"}
        test = ElementTree.fromstring(package.read(manifest.find(".//{*}resource").get("href")))
        references = test.findall(".//{*}assessmentItemRef")
        items = [ElementTree.fromstring(package.read(each.get("href"))) for each in references]
    assert (len(items), test.find(".//{*}selection").get("select")) == (2, "1")
    for item in items:
        w = load_in("".join(item.find("{*}itemBody").itertext()))
        right = [each.text for each in item.iterfind(".//{*}correctResponse/{*}value")]
        assert [*map(float, right[:7])] == approx(numbers(w), rel=1e-5, abs=0)
        assert right[7:] == ["R8_1", "R9_1", "R9_2"]
        slope = item.findall(".//{*}equal")[2]
        assert slope.get("toleranceMode") == "absolute"
        assert [*map(float, slope.get("tolerance").split())] == approx([-numbers(w)[2] / 100] * 2)
        earned = [float(each.text) for each in item.iterfind(".//{*}sum/{*}baseValue")]
        assert earned == [2, 2, 2, 2, 4, 2, 2, 2]
        assert [each.get("mappedValue") for each in item.iterfind(".//{*}mapEntry")] == [
            "1",
            "1",
            "-2",
        ]


def test_blackboard(tmp_path):
    path = export(tmp_path, "blackboard", "hw.txt")
    assert path.read_bytes().isascii()
    items = [*read_items_from_file(str(path), allow_mixed=True)]
    assert [item.item_type for item in items] == ["NUM"] * 12 + ["MC"] * 2 + ["MA"] * 2
    for index, item in enumerate(items[:12]):
        key, margin = (each[index // 2] for each in standing_alone(load_in(item.question_text)))
        assert (item.answer_float, item.tolerance_float) == approx((key, margin), rel=1e-5)
        assert "A has a pin" in item.question_text
    assert "in mrad" in items[4].question_text
    assert (items[12].answer_text, items[14].answers_list) == ("yes", ["shear", "slope"])


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("Δ₁₀ + f₁₁X₁ = −2×10⁻³ kN·m², so", "Delta_10 + f_11 X_1 = -2*10^-3 kN*m^2, so"),
        ("for 0 < x < 4.5\tat 30 °C", "for x between 0 and 4.5 at 30 deg C"),
        ("Δοκός", "Δοκός"),
    ],
)
def test_blackboard_text(text, plain):
    assert in_ascii(text) == plain


@pytest.mark.parametrize(("to", "files"), [("moodle", 1), ("blackboard", 8)])
def test_a_zip_holds_a_file_for_each_pool(tmp_path, to, files):
    with zipfile.ZipFile(export(tmp_path, to, "hw.zip", variants=1)) as archive:
        assert len(archive.namelist()) == files


@pytest.mark.parametrize("to", ["moodle", "canvas", "qti21", "blackboard"])
def test_the_same_seed_gives_the_same_bytes(tmp_path, to):
    seeds = {"a.zip": 5, "b.zip": 5} | ({"c.zip": 6} if to == "blackboard" else {})
    a, b, *c = (
        export(tmp_path, to, n, "--seed", s, variants=1).read_bytes() for n, s in seeds.items()
    )
    assert a == b
    assert a not in c


def test_a_pool_takes_every_variant_before_it_runs_out(tmp_path):
    homework = write_homework(tmp_path, BEAM.replace("10..40", "10..11"))
    said = run("export", homework, "--to", "blackboard", "--variants", 9, "-o", tmp_path)
    assert "ran out at 2 different variants" in said
    assert "(M_diagram): a diagram is marked by one key ordinate" in said
    lines = (tmp_path / "hw-1-a-b-blackboard.txt").read_text().splitlines()
    assert sorted(map(load_in, lines[:2])) == [10, 11]


def test_too_many_variants_are_refused_at_once(tmp_path):
    arguments = "export", write_homework(tmp_path), "--to", "canvas", "-o", tmp_path / "hw.zip"
    assert "at most 5,000" in run(*arguments, "--variants", 5001, status=1)
    assert "either --variants" in run(*arguments, status=2)
    assert not (tmp_path / "hw.zip").exists()


@pytest.mark.parametrize(("to", "module"), [("moodle", "quizzes.markup"), ("pdf", "paper.pages")])
def test_an_interrupted_export_leaves_nothing(tmp_path, monkeypatch, to, module):
    def interrupt(variant):
        raise KeyboardInterrupt

    monkeypatch.setattr(f"kingpost.exports.{module}.solve_variant", interrupt)
    homework = write_homework(tmp_path)
    run("export", homework, "--to", to, "--variants", 1, "-o", tmp_path / "out", status=1)
    assert sorted(each.name for each in tmp_path.iterdir()) == ["beam.toml", "hw.toml"]
