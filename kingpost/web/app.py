"""The app factory."""

import pkgutil
from datetime import timedelta
from importlib import import_module

from flask import Flask
from flask_wtf.csrf import CSRFProtect
from werkzeug.routing import BaseConverter, IntegerConverter

from kingpost.course.gallery import TEMPLATE_ID
from kingpost.course.tokens import shared_secret
from kingpost.store.database import Database
from kingpost.web import access, areas, context, errors, frames, rendering, security
from kingpost.web.forms import SMALL_NUMBER

SIGN_IN_LIFETIME = timedelta(days=7)


class IdConverter(IntegerConverter):
    regex = SMALL_NUMBER


class TokenConverter(BaseConverter):
    regex = r"[0-9a-f]{32}"


class NameConverter(BaseConverter):
    regex = TEMPLATE_ID


def create_app(database: Database, public_url: str | None = None) -> Flask:
    """`public_url` is the address that people use, where a proxy stands in front."""
    app = Flask(__name__, template_folder="pages")
    with database.session() as db:
        secret = shared_secret(db, "session")
    app.config.update(
        SECRET_KEY=secret,
        SESSION_COOKIE_NAME="kingpost",
        SESSION_COOKIE_SAMESITE="Lax",
        PERMANENT_SESSION_LIFETIME=SIGN_IN_LIFETIME,
        WTF_CSRF_TIME_LIMIT=None,  # a problem may lie open all evening
    )
    app.url_map.converters.update(id=IdConverter, token=TokenConverter, name=NameConverter)
    context.install(app, database)
    security.install(app, public_url)
    frames.install(app)
    access.install(app)
    CSRFProtect(app)
    errors.install(app)
    rendering.install(app)
    for module in pkgutil.iter_modules(areas.__path__):
        app.register_blueprint(import_module(f"{areas.__name__}.{module.name}").blueprint)
    return app
