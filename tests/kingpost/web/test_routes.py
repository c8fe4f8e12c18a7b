"""Every route, found by itself, as every kind of visitor."""

import pytest
from sqlalchemy import select
from werkzeug.routing import AnyConverter

from kingpost.course import own_templates, questions
from kingpost.course.desk import holding, reveal_solution
from kingpost.store.database import writing
from kingpost.store.people import LogEntry
from kingpost.web.access import INSTRUCTORS, access_of
from kingpost.web.security import CONTENT_SECURITY_POLICY
from tests.kingpost.lti.rows import linked_rows
from tests.kingpost.school import BEAM, BY, School

# Adding to this list is a decision: each of these checks for itself who is asking.
PUBLIC = {
    "static",
    "typeset.static",
    "health.healthz",
    "accounts.setup",
    "accounts.sign_in",
    "accounts.sign_out",
    "accounts.reset",
    "joining.personal",
    "joining.class_link",
    "lti.jwks",
    "lti.login",
    "lti.launch",
    "lti.course_page",
}
# What students may reach, and what assistants may change. Everything else is refused them.
FOR_STUDENTS = {
    "assignments.index",
    "reference.sheet",
    "reference.as_pdf",
    "study.assignment_page",
    "study.problem_page",
    "study.answer",
    "study.draft",
    "study.problem_aid",
    "study.reveal",
    "practice.problem_page",
    "practice.new_numbers",
    "practice.problem_aid",
    "submissions.submission_page",
    "submissions.solution_page",
    "submissions.ask",
}
ASSISTANTS_MAY_POST = {
    "grade_files.index",
    "people.reset",
    "review.student_page",
    "review.work_page",
    "submissions.reply",
    "previewing.template_page",
    "previewing.template_aid",
    "previewing.problem_page",
    "previewing.problem_aid",
}


def rows_of(school):
    """A value for each argument that a route can take. A new kind of id goes here."""
    assignment, problem = school.assign(practice=True, solutions="on-request")
    submission = school.send(school.ada, problem, M=2).submission
    with holding(school.db, school.course, school.ada, problem.id, submission.variant_id) as desk:
        reveal_solution(desk)
    name = f"beam-of-{school.course.id}"
    return {
        **linked_rows(school, assignment),
        "course_id": school.course.id,
        "assignment_id": assignment.id,
        "problem_id": problem.id,
        "member_id": school.ada.id,
        "submission_id": submission.id,
        "variant_id": submission.variant_id,
        "question_id": questions.ask(school.db, submission, "Why?").id,
        "template_id": own_templates.store(school.db, school.course, name, BEAM, BY).name,
    }


def requests(app, rows):
    """Each guarded route's rule, access, method and address."""
    for rule in app.url_map.iter_rules():
        if rule.endpoint in PUBLIC:
            continue
        values = {
            name: min(converter.items) if isinstance(converter, AnyConverter) else rows[name]
            for name, converter in rule._converters.items()
        }
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
            yield rule, access_of(app, rule.endpoint), method, rule.build(values)[1]


def ask(client, method, url):
    return (client.get if method == "GET" else client.post)(url, buffered=True)


@pytest.fixture
def rows(school):
    return rows_of(school)


def test_every_route_says_who_may_use_it(app):
    access = {endpoint: access_of(app, endpoint) for endpoint in app.view_functions}
    assert [endpoint for endpoint, who in access.items() if who is None] == []
    assert {endpoint for endpoint, who in access.items() if who == "public"} == PUBLIC
    by_role = {name: who for name, who in access.items() if isinstance(who, frozenset)}
    assert {name for name, roles in by_role.items() if "student" in roles} == FOR_STUDENTS
    rules = list(app.url_map.iter_rules())
    assert {rule.endpoint for rule in rules if "course_id" in rule.arguments} == set(by_role)
    posts = {rule.endpoint for rule in rules if "POST" in rule.methods}
    assert {name for name in posts if "assistant" in by_role.get(name, ())} == ASSISTANTS_MAY_POST


def test_a_route_without_a_guard_is_not_served(app):
    app.add_url_rule("/open", "open", lambda: "secret")
    app.testing = False
    response = app.test_client().get("/open")
    assert response.status_code == 500
    assert "secret" not in response.text


def test_nobody_is_sent_to_sign_in(app, rows, visitor):
    nobody = visitor()
    for _, _, method, url in requests(app, rows):
        assert ask(nobody, method, url).location.startswith("/sign-in"), url


def test_a_post_without_its_token_changes_nothing(app, db, rows, school, visitor):
    entries = db.scalars(select(LogEntry.id)).all()
    client = visitor(school.instructor).client
    for _, _, method, url in requests(app, rows):
        if method != "GET":
            assert client.open(url, method=method).status_code == 400, url
    assert db.scalars(select(LogEntry.id)).all() == entries


def test_a_course_does_not_exist_for_outsiders_or_the_dropped(app, db, rows, school, visitor):
    with writing(db):
        school.ada.dropped = True
    for client in (visitor(School(db, "Other").instructor), visitor(school.ada)):
        for _, access, method, url in requests(app, rows):
            if isinstance(access, frozenset):
                assert ask(client, method, url).status_code == 404, url


@pytest.mark.parametrize("who", ["instructor", "assistant", "ada"])
def test_each_role_gets_its_own_pages_and_no_others(app, rows, school, visitor, who):
    member = getattr(school, who)
    client = visitor(member)
    admitted = {"user"} | ({"teacher"} if member.role in INSTRUCTORS else set())
    for _, access, method, url in sorted(requests(app, rows), key=lambda each: each[2]):
        response = ask(client, method, url)
        if not (member.role in access if isinstance(access, frozenset) else access in admitted):
            assert response.status_code == 403, url
        elif method == "GET":
            assert response.status_code in (200, 303), url
            assert response.headers["Content-Security-Policy"] == CONTENT_SECURITY_POLICY
            assert b' style="' not in response.data, url
        else:
            assert response.status_code < 500, url  # an empty form is refused, never a fault


@pytest.mark.parametrize("who", ["instructor", "ada"])
def test_no_id_reaches_into_another_course(app, db, rows, school, visitor, who):
    member, foreign = getattr(school, who), rows_of(School(db, "Other"))
    client = visitor(member)
    for name in rows.keys() - {"course_id"}:
        for rule, access, method, url in requests(app, rows | {name: foreign[name]}):
            if name in rule.arguments and member.role in access:
                assert ask(client, method, url).status_code == 404, url


def test_a_student_cannot_reach_a_classmates_work(app, rows, school, visitor):
    client = visitor(school.bo)
    for rule, access, method, url in requests(app, rows):
        if rule.arguments & {"submission_id", "variant_id"} and "student" in access:
            assert ask(client, method, url).status_code == 404, url
