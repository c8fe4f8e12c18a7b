"""A variant on a page, with its answer boxes. Graded, practice and staff pages all show one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from flask import jsonify, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from generator.document import Block, Document, Figure, Paragraph, to_html
from generator.solutions import solve_variant
from generator.variant import Part, Variant
from grader.marking import chosen_option
from grader.results import PartResult, Result, Rules
from kingpost.course.submissions import mark, share_of
from kingpost.web.answer_boxes import answers_from_form, preview_json, render_boxes
from kingpost.web.forms import posted, text

AID = "<any(preview, boxes):aid>"  # the last part of the route that the boxes' script calls


@dataclass(frozen=True)
class Sheet:
    variant: Variant
    points: float  # what the problem is worth here, over which its parts' points are spread
    urls: Mapping[str, str] = field(default_factory=dict)  # none: the boxes cannot be changed
    answers: Mapping[str, str] = field(default_factory=dict)
    results: Mapping[str, PartResult] = field(default_factory=dict)
    score: float | None = None  # of a try that is stored nowhere
    unreadable: bool = False

    @property
    def problem(self) -> Markup:
        return problem_html(self.variant)

    @property
    def boxes(self) -> Markup:
        results = {
            name: replace(each, score=each.score * self._scale, points=each.points * self._scale)
            for name, each in self.results.items()
        }
        variant = replace(self.variant, parts=self._scaled(self.variant.parts))
        return render_boxes(variant, self.answers, results, disabled=not self.urls, **self.urls)

    @property
    def key(self) -> tuple[Part, ...]:
        """For the redundants that were chosen, if they have one. Only staff pages print it."""
        choice = chosen_option(self.variant, self.answers)
        return self.variant.parts_for(choice if choice and choice.correct else None)

    def as_posted(self) -> "Sheet":
        return replace(self, answers=answers_from_form(self.variant, request.form))

    def tried(self, rules: Rules) -> "Sheet":
        """With the answers of this request marked, if it has any."""
        if not posted():
            return self
        sheet = self.as_posted()
        if refreshing():
            return sheet
        result = mark(self.variant, sheet.answers, rules)
        if not result.marked:
            return replace(sheet, unreadable=True)
        return replace(sheet, results=result.parts, score=share_of(result) * self.points)

    def aid(self, aid: str) -> ResponseReturnValue:
        """How a box reads, or the boxes for another choice of redundants. Neither marks."""
        if aid == "preview":
            return jsonify(preview_json(self.variant, request.form))
        return self.as_posted().boxes

    @cached_property
    def _scale(self) -> float:
        return self.points / self.variant.points if self.variant.points else 0.0

    def _scaled(self, parts: tuple[Part, ...]) -> tuple[Part, ...]:
        return tuple(
            replace(
                part,
                points=part.points * self._scale,
                options=tuple(
                    replace(each, parts=self._scaled(each.parts)) for each in part.options
                ),
            )
            for part in parts
        )


def aid_urls(endpoint: str, **values: Any) -> dict[str, str]:
    return {f"{aid}_url": url_for(endpoint, aid=aid, **values) for aid in ("preview", "boxes")}


def refreshing() -> bool:
    """The request only asks for the boxes of another choice, as a browser without script does."""
    return text("action") == "refresh"


def results_of(stored: Mapping[str, Any]) -> Mapping[str, PartResult]:
    return Result.from_dict(stored).parts


def problem_html(variant: Variant) -> Markup:
    blocks: list[Block] = [Paragraph(variant.statement)]
    if variant.figure:
        blocks.append(Figure(variant.figure, variant.description))
    return Markup(to_html(Document(variant.title, tuple(blocks))))


def solution_html(variant: Variant, answers: Mapping[str, str]) -> Markup:
    """Worked with the student's own redundants, where those leave a stable structure."""
    choice = chosen_option(variant, answers)
    return Markup(to_html(solve_variant(variant, choice if choice and choice.correct else None)))
