"""Whether a browser's sign-in still stands. Only those that have ended are stored."""

from dataclasses import dataclass

from sqlalchemy import and_, bindparam, exists, select
from sqlalchemy.orm import Session

from kingpost.store.database import lock_rows, writing
from kingpost.store.people import EndedSignIn, User

# True of the signed-in user's row, given a SignIn's fields. It joins a query and costs no other.
IS_SIGNED_IN = and_(
    User.session_key == bindparam("key"),
    ~exists().where(EndedSignIn.token == bindparam("token")),
)


@dataclass(frozen=True)
class SignIn:
    key: str  # the account's session key
    token: str  # this sign-in's own


def signed_in_user(db: Session, sign_in: SignIn) -> User | None:
    return db.scalar(select(User).where(IS_SIGNED_IN), vars(sign_in))


def end_sign_in(db: Session, sign_in: SignIn) -> None:
    """A copy of its cookie stops working too. The person's other browsers stay signed in."""
    with writing(db):
        lock_rows(db, select(User.id).where(User.session_key == sign_in.key))
        if sign_in.token and (user := signed_in_user(db, sign_in)):
            db.add(EndedSignIn(token=sign_in.token, user_id=user.id))
