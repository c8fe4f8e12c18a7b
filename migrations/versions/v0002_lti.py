"""LMS registrations, linked courses and the outbox of scores."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _create_registrations()
    _create_course_tables()
    for table, columns in {
        "lti_logins": ("platform_id", "expires_at"),
        "lti_launches": ("platform_id",),
        "lti_identities": ("user_id",),
        "lti_course_links": ("course_id",),
        "lti_enrolments": ("course_id", "member_id"),
        "lti_placements": ("course_id", "assignment_id"),
        "lti_scores": ("course_id", "enrolment_id", "due_at"),
    }.items():
        for column in columns:
            op.create_index(f"ix_{table}_{column}", table, [column])


def _create_registrations() -> None:
    _create_numbered(
        "lti_platforms",
        ("issuer", "client_id"),
        *_texts("name", "issuer", "client_id"),
        sa.Column("deployments", sa.JSON(), nullable=False),
        sa.Column("sites", sa.JSON(), nullable=False),
        *_texts("auth_url", "token_url", "keys_url", "audience"),
        sa.Column("paused_until", sa.DateTime(), nullable=True),
    )
    op.create_table(
        "lti_logins",
        *_texts("state", "nonce"),
        _owner("lti_logins", "platform_id", "lti_platforms"),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("state", name="pk_lti_logins"),
    )
    op.create_table(
        "lti_launches",
        *_texts("token"),
        _owner("lti_launches", "platform_id", "lti_platforms"),
        sa.Column("claims", sa.JSON(), nullable=False),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("token", name="pk_lti_launches"),
    )
    _create_numbered(
        "lti_identities",
        ("platform_id", "subject"),
        _owner("lti_identities", "platform_id", "lti_platforms"),
        *_texts("subject"),
        _owner("lti_identities", "user_id", "users"),
    )


def _create_course_tables() -> None:
    _create_numbered(
        "lti_course_links",
        ("platform_id", "deployment", "context"),
        _owner("lti_course_links", "course_id", "courses"),
        _owner("lti_course_links", "platform_id", "lti_platforms"),
        *_texts("deployment", "context", "title"),
        sa.Column("roster_url", sa.Text(), nullable=True),
        sa.Column("synced_at", sa.DateTime(), nullable=True),
    )
    _create_numbered(
        "lti_enrolments",
        ("link_id", "subject"),
        _owner("lti_enrolments", "course_id", "courses"),
        _owner("lti_enrolments", "link_id", "lti_course_links"),
        _owner("lti_enrolments", "member_id", "members"),
        *_texts("subject", "role"),
        sa.Column("settled", sa.Boolean(), nullable=False),
    )
    assignment = sa.ForeignKey(
        "assignments.id", name="fk_lti_placements_assignment_id", ondelete="SET NULL"
    )
    _create_numbered(
        "lti_placements",
        ("link_id", "resource"),
        _owner("lti_placements", "course_id", "courses"),
        _owner("lti_placements", "link_id", "lti_course_links"),
        *_texts("resource", "title", "requested"),
        sa.Column("assignment_id", sa.Integer(), assignment, nullable=True),
        sa.Column("line_item", sa.Text(), nullable=True),
    )
    _create_numbered(
        "lti_scores",
        ("placement_id", "enrolment_id"),
        _owner("lti_scores", "course_id", "courses"),
        _owner("lti_scores", "placement_id", "lti_placements"),
        _owner("lti_scores", "enrolment_id", "lti_enrolments"),
        *_texts("state"),
        sa.Column("due_at", sa.DateTime(), nullable=True),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("forced", sa.Boolean(), nullable=False),
        sa.Column("leased_until", sa.DateTime(), nullable=True),
        sa.Column("score", sa.Double(), nullable=True),
        sa.Column("maximum", sa.Double(), nullable=True),
        sa.Column("stamped_at", sa.DateTime(), nullable=True),
        sa.Column("delivered", sa.Boolean(), nullable=False),
        sa.Column("failures", sa.Integer(), nullable=False),
        *_texts("error"),
    )


def _create_numbered(table: str, unique: tuple[str, ...], *columns: sa.Column[Any]) -> None:
    op.create_table(
        table,
        sa.Column("id", sa.Integer(), nullable=False),
        *columns,
        sa.PrimaryKeyConstraint("id", name=f"pk_{table}"),
        sa.UniqueConstraint(*unique, name=f"uq_{table}_{'_'.join(unique)}"),
        sqlite_autoincrement=True,
    )


def _texts(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text(), nullable=False) for name in names]


def _owner(table: str, column: str, target: str) -> sa.Column[int]:
    key = sa.ForeignKey(f"{target}.id", name=f"fk_{table}_{column}", ondelete="CASCADE")
    return sa.Column(column, sa.Integer(), key, nullable=False)
