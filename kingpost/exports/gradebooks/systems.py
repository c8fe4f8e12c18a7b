"""What each LMS does with the headers of a gradebook file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from kingpost.exports.gradebooks.grades import Grades
from kingpost.rosters.vocabulary import header_key

END_OF_LINE = "End-of-Line Indicator"
# Canvas takes a column with such a title for one of its own totals, and drops it.
CANVAS_TOTAL = re.compile(r"(?i)(current|final|override) (score|points|grade|status)")


@dataclass(frozen=True)
class System:
    name: str
    steps: str = ""
    column: str = r"(?P<title>.+)"  # the header of a column of scores
    new_column: str = "{}"
    about_new_columns: str = ""
    excused: str = ""

    def header(self, title: str) -> str:
        return self.new_column.format(
            CANVAS_TOTAL.sub(r"\1-\2", title) if self is CANVAS else title
        )

    def notes_on(self, grades: Grades) -> list[str]:
        if grades.holds("excused") and not self.excused:
            return [f"Excused work has no score in the file. Excuse it in {self.name} too."]
        return []


CANVAS = System(
    "Canvas",
    "In Canvas, open Grades, choose Import, upload the file and check the changes that it lists.",
    r"(?P<title>.+) \(\d+\)",
    about_new_columns="Canvas offers a column that matches no published assignment as a new one.",
    excused="EX",
)
MOODLE = System(
    "Moodle",
    "In Moodle, open Grades, then Import, then CSV file. Map the column that identifies students, "
    "and each column of scores to its grade item.",
    r"(?!.* total \()(?!.*\((?:Percentage|Letter|Feedback)\)$)(?P<title>.+) \([^()]+\)",
)
BRIGHTSPACE = System(
    "Brightspace",
    "In Brightspace, open Grades, then Enter Grades, choose Import and upload the file.",
    r"(?P<title>.+) Points Grade(?: <.*?(?:MaxPoints:(?P<points>[\d.,]*\d).*)?>)?",
    "{} Points Grade",
    "Let Brightspace create the grade items that it lacks, and give each its maximum points: "
    "a score above the maximum is capped.",
)
BLACKBOARD = System(
    "Blackboard",
    "In Blackboard, open the Grade Center, choose Work Offline, then Upload.",
    r"(?P<title>.+) \[Total Pts: (?P<points>[\d.,]+) [^\]]*\] ?\|\d+",
    about_new_columns="Blackboard makes each new column a text column worth 0 points. To avoid "
    "that, create the columns there, download the Grade Center and have it filled in.",
)
SPREADSHEET = System(
    "your gradebook",
    column=r"(?P<title>.+?)(?: ?[(/](?P<points>\d{1,3}(?:[.,]\d+)?) ?(?:pts|points)?\)?)?",
    excused="excused",
)


def system_of(headers: Sequence[str]) -> System:
    keys = set(map(header_key, headers))
    if keys & {"sisloginid", "sisuserid"}:
        return CANVAS
    if keys & {header_key(END_OF_LINE), "orgdefinedid"}:
        return BRIGHTSPACE
    if "lastaccess" in keys or any("[Total Pts:" in header for header in headers):
        return BLACKBOARD
    if "lastdownloadedfromthiscourse" in keys or any(h.endswith("(Real)") for h in headers):
        return MOODLE
    return SPREADSHEET
