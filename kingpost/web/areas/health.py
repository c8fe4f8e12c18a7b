"""What a monitor or a load balancer asks."""

from flask import Blueprint
from sqlalchemy.exc import SQLAlchemyError

from kingpost.store.people import Secret
from kingpost.web.access import public
from kingpost.web.context import request_db

blueprint = Blueprint("health", __name__)


@blueprint.get("/healthz")
@public
def healthz() -> tuple[dict[str, str], int]:
    try:
        request_db().get(Secret, "session")
    except SQLAlchemyError:
        return {"status": "no database"}, 503
    return {"status": "ok"}, 200
