"""QTI 2.1: an item for each variant, and a test that selects one of each problem."""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from xml.etree.ElementTree import Element, fromstring

from kingpost.exports.archives import XML_HEAD, Archive, tag, xml_bytes
from kingpost.exports.quizzes.boxes import Abilities, Box, Number, Pick, plain
from kingpost.exports.quizzes.markup import Pictures, line, passages, text_html
from kingpost.exports.quizzes.quiz import Pool, Question, Quiz, QuizFormat

_QTI = "http://www.imsglobal.org/xsd/imsqti_v2p1"
_PACKAGE = "http://www.imsglobal.org/xsd/imscp_v1p1"
_MATHML = "http://www.w3.org/1998/Math/MathML"
_LONGEST_ALT = 256  # the schema's limit


def write(quiz: Quiz, path: Path, ending: str) -> list[str]:
    pools: dict[int, list[str]] = {}
    images: dict[str, list[str]] = {}
    with Archive(path) as archive:
        for pool in quiz.pools:
            for question in quiz.questions(pool):
                pictures = Pictures(question.name, "images/")
                item = _item(question, pool, pictures)
                archive.add(f"{question.name}.xml", XML_HEAD + xml_bytes(item))
                for name, png in pictures.files.items():
                    archive.add(f"images/{name}", png)
                pools.setdefault(pool.number, []).append(question.name)
                images[question.name] = [f"images/{name}" for name in pictures.files]
        archive.add(f"{quiz.name}.xml", XML_HEAD + xml_bytes(_test(quiz, pools)))
        archive.add("imsmanifest.xml", XML_HEAD + xml_bytes(_manifest(quiz.name, images)))
    return [
        "Import the file, without unzipping it, as a QTI 2.1 test. In OpenOLAT that is "
        "Authoring > Import file. Canvas, Moodle and Blackboard each need their own export.",
        "Preview the test: it draws one variant of each problem.",
        "Show feedback only after the due time: it is the worked solution.",
    ]


def _item(question: Question, pool: Pool, pictures: Pictures) -> Element:
    named = {f"R{number}": box for number, box in enumerate(question.boxes, 1)}
    points = {name: box.share * pool.problem.points for name, box in named.items()}
    body = pictures.statement(question.variant)
    body += "".join(_interaction(name, box, pictures) for name, box in named.items())
    feedback = _parsed("modalFeedback", pictures.solution(question.variant, "mathml"))
    feedback.attrib = {"outcomeIdentifier": "FEEDBACK", "identifier": "worked", "showHide": "show"}
    return tag(
        "assessmentItem",
        *(_response(name, box.answer, points[name]) for name, box in named.items()),
        _outcome("SCORE", 0.0),
        _outcome("MAXSCORE", pool.problem.points),
        tag(
            "outcomeDeclaration", identifier="FEEDBACK", cardinality="single", baseType="identifier"
        ),
        _parsed("itemBody", body),
        tag(
            "responseProcessing",
            _set("SCORE", tag("baseValue", "0", baseType="float")),
            *(_scoring(name, box.answer, points[name]) for name, box in named.items()),
            _set("FEEDBACK", tag("baseValue", "worked", baseType="identifier")),
        ),
        feedback,
        xmlns=_QTI,
        identifier=question.name,
        title=pool.title,
        adaptive="false",
        timeDependent="false",
    )


def _parsed(name: str, html: str) -> Element:
    # MathML's namespace has to stand on each <math>, without a prefix.
    element = fromstring(f"<{name}>{re.sub(r'<math[^>]*>', '<math>', html)}</{name}>")
    for maths in element.iter("math"):
        maths.set("xmlns", _MATHML)
        maths[:] = [tag("mstyle", *maths, displaystyle="true")]
    for parent in list(element.iter()):
        for index, child in reversed(list(enumerate(parent))):
            image = child.find("img") if child.tag == "p" else None
            if image is not None and len(words := image.attrib["alt"]) > _LONGEST_ALT:
                image.set("alt", words.partition(". ")[0][:_LONGEST_ALT])
                if name == "itemBody":
                    parent.insert(index + 1, tag("p", tag("small", f"In words: {words}")))
    return element


def _interaction(name: str, box: Box, pictures: Pictures) -> str:
    prompt, answer = passages(box.prompt), box.answer
    if isinstance(answer, Number):
        entry = f'<textEntryInteraction responseIdentifier="{name}" expectedLength="12"/>'
        return f"{prompt}<p>{line(answer.label)} {entry} {escape(answer.unit)}</p>"
    choices = "".join(
        f'<simpleChoice identifier="{name}_{number}">{line(option.text)}</simpleChoice>'
        for number, option in enumerate(answer.options, 1)
    )
    return (
        f'{prompt}{pictures.sketches(answer)}<choiceInteraction responseIdentifier="{name}" '
        f'shuffle="false" maxChoices="{int(not answer.several)}">{choices}</choiceInteraction>'
    )


def _response(name: str, answer: Number | Pick, points: float) -> Element:
    declaration = tag("responseDeclaration", identifier=name, cardinality="single")
    if isinstance(answer, Number):
        declaration.set("baseType", "float")
        declaration.append(tag("correctResponse", tag("value", plain(answer.key.value))))
        return declaration
    declaration.set("baseType", "identifier")
    options = {f"{name}_{number}": option for number, option in enumerate(answer.options, 1)}
    right = (tag("value", key) for key, option in options.items() if option.correct)
    declaration.append(tag("correctResponse", *right))
    if answer.several:
        declaration.set("cardinality", "multiple")
        entries = (
            tag("mapEntry", mapKey=key, mappedValue=plain(points * answer.share_of(option)))
            for key, option in options.items()
        )
        declaration.append(tag("mapping", *entries, lowerBound="0", defaultValue="0"))
    return declaration


def _scoring(name: str, answer: Number | Pick, points: float) -> Element:
    given, right = tag("variable", identifier=name), tag("correct", identifier=name)
    earned = tag("baseValue", plain(points), baseType="float")
    if isinstance(answer, Number):
        # Never relative: one engine's interval is then empty for a negative key.
        margin = plain(answer.key.margin)
        test = tag("equal", right, given, toleranceMode="absolute", tolerance=f"{margin} {margin}")
    elif answer.several:
        test, earned = tag("not", tag("isNull", given)), tag("mapResponse", identifier=name)
    else:
        test = tag("match", given, right)
    add = _set("SCORE", tag("sum", tag("variable", identifier="SCORE"), earned))
    return tag("responseCondition", tag("responseIf", test, add))


def _set(outcome: str, value: Element) -> Element:
    return tag("setOutcomeValue", value, identifier=outcome)


def _outcome(name: str, value: float) -> Element:
    default = tag("defaultValue", tag("value", plain(value)))
    kind = {"cardinality": "single", "baseType": "float"}
    return tag("outcomeDeclaration", default, identifier=name, **kind)


def _test(quiz: Quiz, pools: Mapping[int, Sequence[str]]) -> Element:
    modes = {"navigationMode": "nonlinear", "submissionMode": "individual"}
    total = tag("sum", tag("testVariables", variableIdentifier="SCORE"))
    return tag(
        "assessmentTest",
        _outcome("SCORE", 0.0),
        _outcome("MAXSCORE", quiz.assignment.points),
        tag("testPart", *_sections(quiz, pools), identifier="part1", **modes),
        tag("outcomeProcessing", _set("SCORE", total)),
        xmlns=_QTI,
        identifier=quiz.name,
        title=quiz.assignment.title,
    )


def _sections(quiz: Quiz, pools: Mapping[int, Sequence[str]]) -> Iterator[Element]:
    for pool in quiz.pools:
        section = tag("assessmentSection", tag("selection", select="1"), visible="true")
        section.attrib |= {"identifier": f"problem{pool.number}", "title": pool.title}
        if pool.number == 1 and quiz.assignment.instructions:
            section.append(_parsed("rubricBlock", text_html(quiz.assignment.instructions)))
            section[-1].set("view", "candidate")
        names = pools[pool.number]
        section.extend(tag("assessmentItemRef", identifier=n, href=f"{n}.xml") for n in names)
        yield section


def _manifest(name: str, images: Mapping[str, Sequence[str]]) -> Element:
    def resource(name: str, kind: str, *more: Element) -> Element:
        file = f"{name}.xml"
        return tag("resource", tag("file", href=file), *more, identifier=name, type=kind, href=file)

    items = (
        resource(item, "imsqti_item_xmlv2p1", *(tag("file", href=file) for file in files))
        for item, files in images.items()
    )
    needs = (tag("dependency", identifierref=item) for item in images)
    return tag(
        "manifest",
        tag("metadata", tag("schema", "QTIv2.1 Package"), tag("schemaversion", "1.0.0")),
        tag("organizations"),
        tag("resources", resource(name, "imsqti_test_xmlv2p1", *needs), *items),
        xmlns=_PACKAGE,
        identifier=f"{name}_manifest",
    )


FORMAT = QuizFormat(
    "QTI 2.1",
    (".zip",),
    Abilities(linked=True, small_numbers=True),
    write,
    ("A QTI test gives no follow-through marks, and names no mistakes.",),
)
