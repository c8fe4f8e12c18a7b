"""Renders the boxes, and answers the page's script."""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from generator.document import inline_html, maths_html, prose_html
from generator.variant import Ordinate, Variant
from grader.marking import chosen_option
from grader.results import PartResult
from kingpost.course.scores import points_text
from kingpost.web.answer_boxes.boxes import boxes_of, follow_the_choice
from kingpost.web.answer_boxes.fields import Form, answers_from_form, cell_fields, field_name
from kingpost.web.answer_boxes.readouts import NOTHING, Readout, box_readout, cell_readout


def _as_filter(typeset: Callable[[str], str]) -> Callable[[str], Markup]:
    # Classmates' prompts are mostly the same, and typesetting is most of a page's work.
    return lru_cache(maxsize=2048)(lambda text: Markup(typeset(text)))


@cache
def _template() -> Template:
    pages = Environment(
        loader=PackageLoader("kingpost.web", "pages/answer_boxes"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    pages.filters.update(
        prose=_as_filter(prose_html),
        inline=_as_filter(inline_html),
        maths=_as_filter(maths_html),
        points=points_text,
    )
    return pages.get_template("boxes.html")


def render_boxes(
    variant: Variant,
    answers: Mapping[str, str] | None = None,
    results: Mapping[str, PartResult] | None = None,
    preview_url: str = "",
    boxes_url: str = "",
    disabled: bool = False,
) -> Markup:
    """Markup to stand inside a form. Pass only the results that the reader may see."""
    boxes = boxes_of(variant, answers or {}, results or {})
    return Markup(
        _template().render(
            boxes=boxes, preview_url=preview_url, boxes_url=boxes_url, disabled=disabled
        )
    )


def _readout(variant: Variant, form: Form) -> Readout:
    field, answers = form.get("preview", ""), answers_from_form(variant, form)
    choice = chosen_option(variant, answers)
    waiting = [] if choice else follow_the_choice(variant)
    for part in variant.parts_for(choice):
        if field == field_name(part) and part.id not in waiting:
            return box_readout(part, answers.get(part.id, ""))
        cells = cell_fields(part, part.diagram) if part.diagram else {}
        for cell, own in cells.items():
            if own == field and isinstance(cell, Ordinate):
                return cell_readout(part, cell, form.get(field, "").strip())
    return NOTHING


def preview_json(variant: Variant, form: Form) -> dict[str, str | bool | float | None]:
    """How one box reads. `form` is the whole form, with that box's field named in `preview`."""
    readout = _readout(variant, form)
    return {"html": str(readout.html), "unreadable": readout.unreadable, "value": readout.value}
