"""The answer boxes of the problem page: their markup, their form fields and their previews."""

from kingpost.web.answer_boxes.fields import answers_from_form
from kingpost.web.answer_boxes.markup import preview_json, render_boxes

__all__ = ["answers_from_form", "preview_json", "render_boxes"]
