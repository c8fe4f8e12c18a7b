from datetime import timedelta

from grader.results import Rules
from kingpost.course import adjustments, clock, problems, scores
from kingpost.course.accommodations import accommodate
from kingpost.course.lti import outbox, placements
from kingpost.course.regrading import regrade
from kingpost.course.replaying import Proposal
from kingpost.lti.messages import ResourceLink
from tests.kingpost.school import BY, DUE, beam


def test_the_outbox_hears_of_every_change_inside_its_transaction(db, school, link, monkeypatch):
    heard = []

    def listen(db, assignment, member_ids):
        assert db.info["writing"] and list(member_ids) == [school.ada.id]
        heard.append((scores.assignment_scores(db, assignment)[school.ada.id], assignment.points))

    monkeypatch.setattr(outbox, "queue_scores", listen)
    assignment, problem = school.assign(due_at=DUE, late_days=1, late_penalty=0.5)
    placements.record_placement(db, link, ResourceLink("r", assignment=str(assignment.id)))
    with clock.stopped_at(DUE + timedelta(hours=1)):
        school.send(school.ada, problem, M=1.015)
    extension = DUE + timedelta(days=1)
    accommodate(db, assignment, school.ada, BY, due_at=extension)
    regrade(db, assignment, Proposal(Rules(0.02)), BY)
    adjustments.override(db, problem, school.ada, 3, "Copied", BY)
    adjustments.remove_override(db, problem, school.ada, BY)
    problems.add_problem(db, assignment, beam(), BY)
    regrade(db, assignment, Proposal(Rules(0.02), {problem.id: 30}), BY)
    accommodate(db, assignment, school.ada, BY, due_at=extension, excused=True)
    expected = [(2.5, 10), (5, 10), (10, 10), (3, 10), (10, 10), (10, 20), (30, 40), (30, 40)]
    assert heard == expected
