import kingpost.library
from kingpost.course import people
from kingpost.course.insight import insights
from tests.kingpost.school import BY
from tests.kingpost.visitors import statements


def test_students_are_counted_once_each(school):
    assignment, problem = school.assign()
    cy, gone = school.enrol("Cy Third"), school.enrol("Di Gone")
    school.send(school.ada, problem)
    for factors in ({"M": -1}, {"M": -1, "R": 3.7}, {}):
        school.send(school.bo, problem, **factors)
    school.send(cy, problem, R=None, M=-1)
    school.send(cy, problem, M=3.7)
    school.send(gone, problem, M=-1)
    people.drop(school.db, [gone], BY)
    [insight] = insights(school.db, assignment)
    assert (insight.students, insight.best_shares) == (3, 2.5)
    assert insight.outcomes == {"R": {"first": 3}, "M": {"first": 1, "later": 1, "never": 1}}
    assert (insight.solved_at, insight.stopped_at) == ({1: 1, 3: 1}, {2: 1})
    [sign] = insight.commonest
    assert (sign.students, sign.part_ids) == (2, {"M"})
    assert "sign" in sign.message
    assert insight.parts["M"].prompt == "Find the moment at midspan."


def test_the_queries_do_not_grow_with_the_class(school, database, visitor):
    assignment, problem = school.assign()
    client, url = visitor(school.assistant), f"{school.url}/assignments/{assignment.id}/insight"
    assert "Nobody has submitted" in client.read(url)
    counts = []
    for number in range(4):
        school.send(school.enrol(f"Student {number}"), problem, M=-1)
        with statements(database) as run:
            page = client.read(url)
        counts.append(len(run))
    assert len(set(counts)) == 1
    assert "4 students submitted, and 0 reached full marks" in page


def test_a_mirror_image_shares_the_rows(school):
    assignment, problem = school.assign(kingpost.library.shipped("propped-cantilever"))
    ids = set()
    for number in range(30):
        student = school.enrol(f"Student {number}", joined=False)
        parts = school.open(student, problem).variant.parts
        school.send(student, problem, {part.id: part.answer for part in parts})
        ids |= {part.id for part in parts}
        if len(ids) > len(parts):
            break
    [insight] = insights(school.db, assignment)
    assert len(ids) > len(parts)
    assert list(insight.outcomes.values()) == [{"first": number + 1}] * len(parts)
