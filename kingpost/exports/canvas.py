"""Canvas QTI 1.2: a quiz with a question group for each part, which draws one variant.

Canvas imports every numeric condition as fully correct, so no mistake is ever written.
"""

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from html import escape
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element

from kingpost.exports.archives import XML_HEAD, Archive, opening_of, tag, xml_bytes
from kingpost.exports.quizzes.boxes import Abilities, Box, Number, Pick, plain
from kingpost.exports.quizzes.groups import STANDS_ALONE, Groups
from kingpost.exports.quizzes.markup import Pictures, line, passages, ruled, text_html
from kingpost.exports.quizzes.quiz import Pool, Quiz, QuizFormat

_IMAGES = "%24IMS-CC-FILEBASE%24/images/"
_RESPONSE = "response1"
_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_PACKAGE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_SETTINGS = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


def write(quiz: Quiz, path: Path, ending: str) -> list[str]:
    with Archive(path) as archive, tempfile.TemporaryFile() as spool:
        attempts = tag("qtimetadata", _metadata("cc_maxattempts", "1"))
        spool.write(XML_HEAD + f'<questestinterop xmlns="{_QTI}">\n'.encode())
        title = quiz.assignment.title
        spool.write(opening_of(tag("assessment", attempts, ident=quiz.name, title=title)))
        spool.write(b'<section ident="root_section">\n')
        for pool in quiz.pools:
            _write_groups(quiz, pool, archive, spool)
        spool.write(b"</section></assessment></questestinterop>\n")
        images = archive.namelist()
        archive.add(f"{quiz.name}/{quiz.name}.xml", spool)
        archive.add(f"{quiz.name}/assessment_meta.xml", XML_HEAD + xml_bytes(_settings(quiz)))
        archive.add("imsmanifest.xml", XML_HEAD + xml_bytes(_manifest(quiz.name, images)))
    return [
        "In the course, open Settings > Import Course Content, choose 'QTI .zip file', and "
        "upload the file without unzipping it.",
        "Open the new quiz under Quizzes, set its dates, preview it, and publish it.",
        "After the due time, tick 'Let Students See Their Quiz Responses': each question's "
        "general comment is the worked solution.",
    ]


def _write_groups(quiz: Quiz, pool: Pool, archive: Archive, spool: IO[bytes]) -> None:
    groups = Groups.of(pool)
    with ExitStack() as stack:
        items = [stack.enter_context(tempfile.TemporaryFile()) for _ in groups.points]
        for question in quiz.questions(pool):
            pictures = Pictures(question.name, _IMAGES)
            statement = pictures.statement(question.variant)
            solution = ruled(pictures.solution(question.variant, "tex"))
            for index, box in enumerate(question.boxes):
                place = groups.place(index, len(question.boxes))
                html = ruled(statement + _asking(box, pictures))
                item = tag("item", ident=f"{question.name}_{index + 1}")
                item.set("title", f"{question.title}, {box.part}")
                item.extend(_item(item.attrib["ident"], box, groups.points[place], html, solution))
                items[place].write(xml_bytes(item))
            for name, png in pictures.files.items():
                archive.add(f"images/{name}", png)
        for number, (points, written) in enumerate(zip(groups.points, items, strict=True), 1):
            spool.write(opening_of(_group(quiz, pool, number, points)))
            written.seek(0)
            shutil.copyfileobj(written, spool)
            spool.write(b"</section>\n")


def _group(quiz: Quiz, pool: Pool, number: int, points: float) -> Element:
    worth = tag("selection_extension", tag("points_per_item", plain(points)))
    return tag(
        "section",
        tag("selection_ordering", tag("selection", tag("selection_number", "1"), worth)),
        ident=f"{quiz.name}_p{pool.number}_g{number}",
        title=f"Problem {pool.number}, part {number}",
    )


def _asking(box: Box, pictures: Pictures) -> str:
    if isinstance(box.answer, Pick):
        return passages(box.prompt) + pictures.sketches(box.answer)
    return f"{passages(box.prompt)}<p>{line(box.answer.label)} ? {escape(box.answer.unit)}</p>"


def _item(name: str, box: Box, points: float, html: str, solution: str) -> Iterator[Element]:
    if isinstance(box.answer, Number):
        kind, response, right = _numerical(box.answer)
    else:
        kind, response, right = _choice(box.answer, name)
    fields = _metadata("question_type", kind), _metadata("points_possible", plain(points))
    yield tag("itemmetadata", tag("qtimetadata", *fields))
    yield tag("presentation", _material(html), response)
    score = tag("decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    always = tag("conditionvar", tag("other"))
    feedback = tag("displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    full = tag("setvar", "100", action="Set", varname="SCORE")
    yield tag(
        "resprocessing",
        tag("outcomes", score),
        tag("respcondition", always, feedback, continue_="Yes"),
        tag("respcondition", tag("conditionvar", right), full, continue_="No"),
    )
    yield tag("itemfeedback", tag("flow_mat", _material(solution)), ident="general_fb")


def _numerical(number: Number) -> tuple[str, Element, Element]:
    box = tag("render_fib", tag("response_label", ident="answer1"), fibtype="Decimal")
    value, margin = number.key.value, number.key.margin
    within = _test("vargte", plain(value - margin)), _test("varlte", plain(value + margin))
    return (
        "numerical_question",
        tag("response_str", box, ident=_RESPONSE, rcardinality="Single"),
        tag("or", _test("varequal", plain(value)), tag("and", *within)),
    )


def _choice(pick: Pick, name: str) -> tuple[str, Element, Element]:
    options = {f"{name}_{number}": option for number, option in enumerate(pick.options, 1)}
    labels = (tag("response_label", _material(line(o.text)), ident=i) for i, o in options.items())
    response = tag("response_lid", tag("render_choice", *labels), ident=_RESPONSE)
    response.set("rcardinality", "Multiple" if pick.several else "Single")
    if not pick.several:
        right = next(ident for ident, option in options.items() if option.correct)
        return "multiple_choice_question", response, _test("varequal", right)
    ticks = (
        _test("varequal", ident) if option.correct else tag("not", _test("varequal", ident))
        for ident, option in options.items()
    )
    return "multiple_answers_question", response, tag("and", *ticks)


def _test(name: str, value: str) -> Element:
    return tag(name, value, respident=_RESPONSE)


def _material(html: str) -> Element:
    return tag("material", tag("mattext", html, texttype="text/html"))


def _metadata(label: str, entry: str) -> Element:
    return tag("qtimetadatafield", tag("fieldlabel", label), tag("fieldentry", entry))


def _settings(quiz: Quiz) -> Element:
    note = "Each question has its own numbers. Read its givens afresh."
    settings = {
        "title": quiz.assignment.title,
        "description": text_html(f"{quiz.assignment.instructions}\n{note}"),
        "shuffle_answers": "false",
        "scoring_policy": "keep_highest",
        "quiz_type": "assignment",
        "points_possible": plain(sum(round(pool.problem.points, 2) for pool in quiz.pools)),
        "show_correct_answers": "false",
        # Otherwise the first to submit could pass the worked solutions round.
        "hide_results": "always",
        "allowed_attempts": "1",
        "available": "false",
    }
    fields = (tag(name, value) for name, value in settings.items())
    namespace = "http://canvas.instructure.com/xsd/cccv1p0"
    return tag("quiz", *fields, identifier=quiz.name, xmlns=namespace)


def _manifest(name: str, images: Sequence[str]) -> Element:
    def resource(identifier: str, kind: str, file: str, *more: Element) -> Element:
        listed = tag("file", href=file)
        return tag("resource", listed, *more, identifier=identifier, type=kind, href=file)

    needs = tag("dependency", identifierref=f"{name}_meta")
    resources = tag(
        "resources",
        resource(name, "imsqti_xmlv1p2", f"{name}/{name}.xml", needs),
        resource(f"{name}_meta", _SETTINGS, f"{name}/assessment_meta.xml"),
        *(resource(f"{name}_image{n}", "webcontent", file) for n, file in enumerate(images, 1)),
    )
    about = tag("metadata", tag("schema", "IMS Content"), tag("schemaversion", "1.1.3"))
    contents = about, tag("organizations"), resources
    return tag("manifest", *contents, identifier=f"{name}_manifest", xmlns=_PACKAGE)


FORMAT = QuizFormat(
    "Canvas",
    (".zip",),
    Abilities(linked=False, small_numbers=False),
    write,
    (STANDS_ALONE, "Canvas gives no follow-through marks, and names no mistakes."),
)
