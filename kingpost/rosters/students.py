"""A student, as a class list gives them."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

IDENTIFIERS = {
    "id": "student number",
    "lms_id": "Canvas ID",
    "email": "email address",
    "login": "login",
}
ADDRESS = r"[^\s@<>(),;:\"]{1,64}@[^\s@<>(),;:\"']{1,190}\.\w{2,24}"
SUFFIX = re.compile(r"(?i)[js]r\.?|ii|iii|iv")


@dataclass(frozen=True, slots=True)
class Person:
    """`id` is the institution's student number, and `lms_id` the LMS's own."""

    name: str
    first: str | None = None
    last: str | None = None
    email: str | None = None
    login: str | None = None
    id: str | None = None
    lms_id: str | None = None


@dataclass(frozen=True, slots=True)
class Student(Person):
    """Someone on a class list.

    What the list does not give is None, except that an identifier stands in for a missing name.
    """

    @property
    def has_name(self) -> bool:
        return self.name not in (self.email, self.login, self.id, self.lms_id)

    @property
    def label(self) -> str:
        """The name, with whatever tells them from a namesake."""
        identifier = self.id or self.email or self.login or self.lms_id
        return f"{self.name} ({identifier})" if identifier and self.has_name else self.name


def some_labels(students: Sequence[Student], most: int) -> str:
    labels = ", ".join(student.label for student in students[:most])
    return f"{labels} and {len(students) - most:,} more" if len(students) > most else labels


def is_address(text: str) -> bool:
    return re.fullmatch(ADDRESS, text) is not None


def split_name(text: str) -> tuple[str, str, str]:
    """The name in speaking order, and its first and last parts if a comma shows them."""
    parts = [part.strip() for part in text.split(",") if part.strip()]
    suffixes = [part for part in parts[1:] if SUFFIX.fullmatch(part)]
    names = [part for part in parts if part not in suffixes]
    if len(names) != 2:
        return ", ".join(parts), "", ""
    first, last = names[1], " ".join([names[0], *suffixes])
    return f"{first} {last}", first, last


def words_of(text: str) -> list[str]:
    """Its words without case, accents or punctuation, for comparing."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = re.sub("[\u0300-\u036f'’]", "", letters).replace("ı", "i")
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFC", plain))
