"""A course linked to an LMS that is never called, for tests of other things."""

from kingpost.course.lti import identities, links, platforms
from kingpost.course.lti.admission import admit
from kingpost.lti.messages import Launch, Participant, ResourceLink

SITE = "https://lms.invalid"


def linked_rows(school, assignment):
    db, urls = school.db, [f"{SITE}/{name}" for name in ("auth", "token", "keys")]
    platform = platforms.register(
        db, platforms.Registration("LMS", SITE, f"tool-{school.course.id}", ["1"], [SITE], *urls)
    )
    resource = ResourceLink("link", "Homework", str(assignment.id))
    launch = Launch(Participant("ines", "instructor"), "1", "course", "Structures", "", resource)
    identities.adopt_account(db, platform, "ines", school.owner)
    link = links.link_course(db, platform, launch, school.course.id)
    placement = admit(db, platform, link, launch).placement
    return {"platform_id": platform.id, "link_id": link.id, "placement_id": placement.id}
