import codecs
import html
import io
import re

import pytest

from kingpost import authoring, library
from kingpost.authoring import trials
from kingpost.course import gallery, own_templates
from solvers.quantities.errors import InputError
from tests.kingpost.school import BEAM, BY, beam
from tests.kingpost.visitors import words

FIXED = BEAM.replace('"4..12 by 0.5 m"', '"6 m"').replace('"11..59 by 2 kN/m"', '"20 kN/m"')


@pytest.fixture
def author(school, visitor):
    return visitor(school.instructor)


@pytest.fixture
def send(author, school):
    def send(action, source=BEAM, at="/templates/new", **fields):
        form = {"action": action, "name": "mine", "source": source.replace("\n", "\r\n")}
        return author.post(school.url + at, form | fields, follow=True)

    return send


def text_in(response):
    box = re.search(r'name="source".*?>\n(.*?)</textarea>', response.text, re.DOTALL)
    return html.unescape(box[1]).replace("\r\n", "\n")


def field(response, name):
    return re.search(f'name="{name}" value="(.*?)"', response.text)[1]


def stored(db, school):
    db.expire_all()
    return {each.id: each.source for each in gallery.own_listings(db, school.course)}


def test_it_starts_from_the_example_or_a_copy(author, school):
    assert text_in(author.get(f"{school.url}/templates/new")) == library.example()
    copy = author.get(f"{school.url}/gallery/tied-arch/copy")
    assert text_in(copy) == library.source_of("tied-arch")[1]
    assert field(copy, "name") == "tied-arch-2"
    assert author.get(f"{school.url}/gallery/tied-arch/edit").status_code == 404
    assert "parts" in author.get(f"{school.url}/templates/schema.json").json["properties"]


def test_the_preview_has_the_figure_keys_and_solution(send):
    response = send("preview", FIXED)
    assert "<svg" in response.text
    shown = words(response)
    assert "reaction at A. 60 kN" in shown and "midspan. 90 kN·m" in shown
    assert "Worked solution" in shown
    assert "Seed 8, US units" in words(send("new-numbers", seed="7", units="us"))


@pytest.mark.parametrize("action", ["preview", "check", "save"])
def test_every_fault_is_at_its_line_and_the_text_is_kept(db, school, send, action):
    source = BEAM.replace("topic =", "topik =").replace('"=L"', '"=Length"') + "# </textarea>"
    response = send(action, source)
    lines = [source[: source.index(word)].count("\n") + 1 for word in ("topik", "=Length")]
    assert set(lines) <= set(map(int, re.findall(r'data-line="(\d+)"', response.text)))
    assert text_in(response) == source
    assert stored(db, school) == {}


def test_markup_in_a_template_stays_text(send):
    tag = "<script>alert(1)</script>"
    source = BEAM.replace("Simple beam", tag).replace("The beam", tag).replace("Find the", tag)
    response = send("preview", source)
    assert "Questions and keys" in response.text and tag not in response.text


@pytest.mark.parametrize(
    ("mark", "encoding"), [(codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le")]
)
def test_a_file_from_notepad_opens(send, mark, encoding):
    source = BEAM.replace("Simple beam", "Poutre à deux appuis")
    data = mark + source.replace("\n", "\r\n").encode(encoding)
    response = send("upload", "old", file=(io.BytesIO(data), "My Beam.toml.txt"))
    assert (text_in(response), field(response, "name")) == (source, "my-beam")


@pytest.mark.parametrize(
    ("data", "why"), [(b"PK\x03\x04", "not a text file"), (b"#" * 1_100_000, "limit of 1 MB")]
)
def test_a_file_that_is_refused_leaves_the_text(send, data, why):
    response = send("upload", file=(io.BytesIO(data), "beam.docx"))
    response.request.input_stream.close()  # the test client spools a large body to a file
    assert why in words(response) and text_in(response) == BEAM


def test_unsaved_text_downloads_faults_and_all(send):
    response = send("download", "title = é\n")
    assert response.data == "title = é\n".encode()
    assert "mine.toml" in response.headers["Content-Disposition"]


def test_saving_replaces_nothing_unasked(db, school, send, author):
    first = send("save")
    assert stored(db, school) == {"mine": BEAM}
    assert "Choose another name" in words(send("save", FIXED))
    assert "The catalog has" in words(send("save", name="tied-arch"))
    assert "small letters" in words(send("save", name="My beam"))
    at, version = "/gallery/mine/edit", field(first, "version")
    send("save", FIXED, at, version=version)
    stale = send("save", BEAM + "# later", at, version=version)
    assert stale.status_code == 409 and stored(db, school) == {"mine": FIXED}
    send("save", text_in(stale), at, version=field(stale, "version"))
    assert stored(db, school) == {"mine": BEAM + "# later"}

    author.post(f"{school.url}/gallery/mine/delete")
    assert stored(db, school) == {}
    send("save", BEAM, at, version=version)  # from a tab that was still open
    assert stored(db, school) == {"mine": BEAM}


def test_a_correction_leads_to_the_regrade(db, school, send, author):
    wrong = beam(('"w*L^2/8"', '"w*L^2/4"'), ('- w*L/2*L/4"', '"'))
    own_templates.store(db, school.course, wrong.id, wrong.source, BY)
    assignment, problem = school.assign(wrong)
    school.send(school.ada, problem)
    at = f"/gallery/{wrong.id}/edit"
    opened = author.get(school.url + at)
    assert "Regrade Homework" not in opened.text
    saved = send("save", BEAM, at, version=field(opened, "version"))
    link = re.search(r'href="([^"]*)">Regrade Homework', saved.text)[1]
    assert f'<option value="{wrong.id}" selected>' in author.get(link).text
    form = {"tolerance": 1, "follow_through_share": 100, "slip_share": 0, "remedy": "credit"}
    form[f"template-{problem.id}"] = wrong.id
    assert school.score(school.ada, assignment) == 5
    author.post(link, form | {"previewed": field(author.post(link, form), "previewed")})
    db.expire_all()
    assert school.score(school.ada, assignment) == 10
    assert "Regrade Homework" not in author.read(school.url + at)


def test_the_check_runs_from_the_page(send):
    source = BEAM.replace('- w*L/2*L/4"', '"')
    assert "The check fails" in words(send("check", source))
    hurried = trials.check(BEAM, "beam", seconds=0)
    assert (hurried.passed, hurried.seeds, hurried.judged_variety) == (True, 3, False)
    assert ("Keys", "earn full marks in all 6 variants") in hurried.rows


def test_the_text_outlasts_the_sign_in(school, visitor, author):
    url, form = f"{school.url}/templates/new", {"source": BEAM, "action": "save"}
    for response in (visitor().post(url, form), author.client.post(url, data=form)):
        assert "Your text was not saved" in response.text and text_in(response) == BEAM


def test_a_slow_template_is_stopped_or_refused(monkeypatch, send):
    monkeypatch.setattr(trials, "SLOWEST_SECONDS", -1)
    with pytest.raises(InputError, match="too slow for a class"):
        trials.vet(BEAM, "beam")
    monkeypatch.setattr(authoring, "VET_SECONDS", 0.001)
    response = send("save", library.example())
    assert "stopped after" in words(response) and text_in(response) == library.example()
