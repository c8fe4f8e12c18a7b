"""What every page can use."""

from datetime import datetime

from flask import Blueprint, Flask, g
from jinja2 import StrictUndefined
from markupsafe import Markup

from generator.document import STATIC, inline_html, maths_html
from kingpost.course import clock
from kingpost.course.scores import points_text
from kingpost.web.navigation import menu
from solvers.quantities.words import counted


def install(app: Flask) -> None:
    pages = app.jinja_env
    pages.trim_blocks = pages.lstrip_blocks = True
    pages.undefined = StrictUndefined
    pages.globals.update(menu=menu, now=clock.now)
    pages.filters.update(
        when=_when, local=_local, points=points_text, percent=_percent, counted=counted
    )
    pages.filters["prose"] = lambda text: Markup(inline_html(text))
    pages.filters["maths"] = lambda latex: Markup(maths_html(latex))
    # The stylesheet and fonts that worked solutions are set in.
    app.register_blueprint(Blueprint("typeset", __name__, STATIC, static_url_path="/typeset"))
    app.context_processor(lambda: {"visit": g.get("visit")})


def _when(moment: datetime) -> str:
    return clock.moment_text(moment, g.visit.course.zone)


def _local(moment: datetime | None, pattern: str) -> str:
    return clock.in_zone(moment, g.visit.course.zone).strftime(pattern) if moment else ""


def _percent(share: float) -> str:
    return f"{100 * share:g}"
