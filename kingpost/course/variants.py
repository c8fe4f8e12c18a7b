"""Drawing a student's variant from the course's secret, and storing it whole."""

import json
import zlib
from collections.abc import Iterator
from functools import lru_cache
from itertools import count

from generator.generate import generate
from generator.variant import Variant
from kingpost.course.courses import conventions_of
from kingpost.course.gallery import template_of
from kingpost.course.tokens import signed
from kingpost.store.assignments import Assignment, Problem
from kingpost.store.people import Course

SEED_BYTES = 6  # few enough to be exact in JSON, whoever reads it


def pack(variant: Variant) -> bytes:
    return zlib.compress(json.dumps(variant.to_dict(), separators=(",", ":")).encode())


@lru_cache(maxsize=512)
def unpack(data: bytes) -> Variant:
    return Variant.from_dict(json.loads(zlib.decompress(data)))


def draws(
    course: Course, assignment: Assignment, problem: Problem, purpose: str
) -> Iterator[Variant]:
    """Endless variants, fixed by `purpose`, whose seeds cannot be told without the secret."""
    template, conventions = template_of(problem), conventions_of(course)
    for number in count():
        seed = int.from_bytes(signed(course, f"{problem.id} {purpose} {number}")[:SEED_BYTES])
        yield generate(template, seed, assignment.units, conventions)
