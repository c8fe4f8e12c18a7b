"""The reference sheet for a server, worked once in a child process so that sympy stays out."""

import threading
from contextlib import closing
from dataclasses import dataclass
from functools import cache, partial
from typing import get_args

from generator.document.pdf import Paper
from generator.reference.printing import sheet_pdf
from generator.reference.sheet import Sheet
from generator.variant import Conventions
from kingpost.store.people import EndMoments
from kingpost.workers import Worker

_SECONDS = 120.0
_WORKING = threading.Lock()  # so that a class arriving together starts one child


@dataclass(frozen=True)
class Reference:
    sheet: Sheet
    pdfs: dict[Paper, bytes]


def reference(end_moments: EndMoments) -> Reference:
    with _WORKING:
        return _from_a_child(end_moments)


@cache
def _from_a_child(end_moments: EndMoments) -> Reference:
    with closing(Worker()) as worker:
        return worker.call(partial(_worked, end_moments), _SECONDS)


def _worked(end_moments: EndMoments) -> Reference:
    from generator.reference.working import work_sheet

    sheet = work_sheet(Conventions(end_moments=end_moments))
    return Reference(sheet, {paper: sheet_pdf(sheet, paper) for paper in get_args(Paper)})
