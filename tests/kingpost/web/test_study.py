import re
from datetime import timedelta

import pytest
from sqlalchemy import event, func, select
from sqlalchemy.exc import OperationalError

from kingpost.course import adjustments, clock, joining
from kingpost.course.accounts import Credentials
from kingpost.store.work import Submission
from solvers.quantities.numbers import format_number
from tests.kingpost.school import BY, DUE, beam
from tests.kingpost.visitors import statements, together, words


def submitted(db):
    return db.scalar(select(func.count(Submission.id)))


def page_of(school, problem):
    return f"{school.url}/problems/{problem.id}"


def test_a_submission_is_marked_and_listed(school, visitor):
    assignment, problem = school.assign()
    ada = visitor(school.ada)
    page = ada.post(page_of(school, problem), school.form(school.ada, problem, M=3), follow=True)
    for expected in ("Attempt 1 earned 5 / 10", "Correct", "Wrong", "4 attempts left"):
        assert expected in words(page)
    assert "5 / 10" in ada.read(school.url)
    assert "1 attempt used" in ada.read(f"{school.url}/assignments/{assignment.id}")


def test_an_unreadable_box_keeps_the_text_and_shows_no_verdict(db, school, visitor):
    _, problem = school.assign()
    form = school.form(school.ada, problem) | {"part.M": "<b>lots\0"}
    page = visitor(school.ada).post(page_of(school, problem), form)
    assert (page.status_code, submitted(db)) == (422, 0)
    assert f'value="{form["part.R"]}"' in page.text and "&lt;b&gt;lots" in page.text
    assert "Cannot be read" in page.text and "Correct," not in words(page)


def test_no_key_or_seed_reaches_the_student_before_its_time(school, visitor):
    heavy = beam(("4..12 by 0.5 m", "6 m"), ("11..59 by 2 kN/m", "1234.5 kN/m"))
    _, problem = school.assign(heavy, due_at=DUE)
    ada, url = visitor(school.ada), page_of(school, problem)
    with clock.stopped_at(DUE):
        desk = school.open(school.ada, problem)
        form = {"variant": desk.issued.id, "part.R": "0.001", "preview": "part.R"}
        pages = [ada.get(url), ada.post(url, form, follow=True), ada.post(f"{url}/preview", form)]
        pages += [ada.post(f"{url}/boxes", form), ada.get(f"{school.url}/submissions/1")]
        pages += [ada.post(f"{url}/solution", form, follow=True)]
        assert ada.get(f"{school.url}/variants/{desk.issued.id}/solution").status_code == 404
    assert "not been released" in pages[-1].text
    secrets = [str(desk.variant.seed), "3703", "3704", "5555"]  # wL/2 and wL²/8
    for page in pages:
        assert page.status_code == 200
        printed = re.sub(r'name="csrf_token" value="[^"]*"', "", page.text)
        assert not [secret for secret in secrets if secret in printed]


def test_marks_can_wait_for_the_deadline(school, visitor):
    assignment, problem = school.assign(due_at=DUE, feedback="after-deadline")
    ada = visitor(school.ada)
    urls = [school.url, f"{school.url}/assignments/{assignment.id}", page_of(school, problem)]
    with clock.stopped_at(DUE):
        submission = school.send(school.ada, problem, M=3).submission
        urls.append(f"{school.url}/submissions/{submission.id}")
        for text in map(ada.read, urls):
            assert "/ 10" not in text and "Correct" not in text and "Wrong" not in text
        assert ada.post(f"{urls[-1]}/question", {"question": "Is it right?"}).status_code == 422
    with clock.stopped_at(DUE + timedelta(minutes=1)):
        assert all("5 / 10" in text for text in map(ada.read, urls))


def test_the_solution_is_for_the_students_own_numbers(school, visitor):
    _, problem = school.assign(solutions="on-request")
    form = school.form(school.ada, problem)
    page = visitor(school.ada).post(f"{page_of(school, problem)}/solution", form, follow=True)
    assert format_number(float(form["part.M"])) in words(page)


def test_a_double_click_counts_once(db, school, visitor):
    _, problem = school.assign(attempts=1)
    form, tabs = school.form(school.ada, problem), [visitor(school.ada) for _ in range(3)]
    responses = together(*(lambda t=t: t.post(page_of(school, problem), form) for t in tabs))
    assert [response.status_code for response in responses] == [303] * 3
    assert submitted(db) == 1


def test_tabs_racing_for_the_last_attempt_count_once(db, school, visitor):
    _, problem = school.assign(attempts=1)
    tabs = {visitor(school.ada): school.form(school.ada, problem, M=k) for k in (1, 2, 3)}
    url = page_of(school, problem)
    responses = together(*(lambda t=t, f=f: t.post(url, f) for t, f in tabs.items()))
    assert sorted(response.status_code for response in responses) == [303, 422, 422]
    assert submitted(db) == 1


def test_answers_for_replaced_numbers_cost_nothing(db, school, visitor):
    _, problem = school.assign()
    form = school.form(school.ada, problem)
    adjustments.give_new_numbers(db, problem, school.ada, BY)
    assert "given new numbers" in words(visitor(school.ada).post(page_of(school, problem), form))
    assert submitted(db) == 0


def test_a_draft_follows_the_student_to_another_browser(db, school, visitor):
    _, problem = school.assign()
    url, form = page_of(school, problem), school.form(school.ada, problem) | {"part.M": "12 +"}
    assert visitor(school.ada).post(f"{url}/draft", form).status_code == 204
    assert 'value="12 +"' in visitor(school.ada).get(url).text
    assert submitted(db) == 0


def test_answers_are_kept_through_an_expired_sign_in(db, school, visitor):
    _, problem = school.assign()
    student, account = school.enrol("Cy", joined=False), {"username": "cy", "password": "x" * 10}
    joining.join(db, student.join_token, Credentials.of(**account))
    expired, form = visitor(), school.form(student, problem) | {"part.M": "123.45 kNm"}
    asked = expired.client.post(page_of(school, problem), data=form, follow_redirects=True)
    assert "kept but not submitted" in words(asked)
    assert 'value="123.45 kNm"' in expired.post(asked.request.full_path, account, follow=True).text
    assert submitted(db) == 0


@pytest.mark.parametrize("failing", ["INSERT INTO submissions", "SELECT"])
def test_a_failed_write_says_so_and_keeps_what_was_typed(database, db, school, visitor, failing):
    _, problem = school.assign()
    ada, url = visitor(school.ada), page_of(school, problem)
    form = school.form(school.ada, problem)

    def fail(connection, cursor, statement, *_):
        if statement.startswith(failing):
            raise OperationalError(statement, None, OSError("database or disk is full"))

    event.listen(database.engine, "before_cursor_execute", fail)
    page, health = ada.post(url, form), ada.get("/healthz")
    event.remove(database.engine, "before_cursor_execute", fail)
    assert page.status_code == 503 and "Your work was not saved" in page.text
    assert health.status_code == (503 if failing == "SELECT" else 200)
    for name, value in form.items():
        assert f'name="{name}" value="{value}"' in page.text
    assert submitted(db) == 0
    assert "Attempt 1 earned 10 / 10" in words(ada.post(url, form, follow=True))


def test_a_submission_takes_few_statements(database, school, visitor):
    _, problem = school.assign()
    ada, form = visitor(school.ada), school.form(school.ada, problem)
    with statements(database) as run:
        assert ada.post(page_of(school, problem), form).status_code == 303
    assert len(run) == 5  # who, the lock, their desk, its update, the submission


def test_too_large_a_request_is_refused_with_its_limit(school, visitor):
    _, problem = school.assign()
    response = visitor(school.ada).post(page_of(school, problem), {"part.R": "1" * 300_000})
    assert response.status_code == 413 and "0.256 MB" in response.text


def test_practice_is_marked_and_recorded_nowhere(db, school, visitor):
    _, problem = school.assign(practice=True)
    ada, url = visitor(school.ada), f"{page_of(school, problem)}/practice"
    first = ada.read(url)
    assert "earn 0 / 10" in words(ada.post(url, {"variant": "1-1", "part.R": "0.001"}))
    assert "Worked solution" in ada.read(f"{url}?solution=1")
    assert words(ada.post(f"{url}/new", follow=True)) != first
    assert "earlier practice numbers" in words(ada.post(url, {"variant": "1-1"}, follow=True))
    assert submitted(db) == 0
