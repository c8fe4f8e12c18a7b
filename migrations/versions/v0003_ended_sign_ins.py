"""The sign-ins that were ended by signing out."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "ended_sign_ins",
        sa.Column("token", sa.Text(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_ended_sign_ins_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("token", name="pk_ended_sign_ins"),
    )
    op.create_index("ix_ended_sign_ins_user_id", "ended_sign_ins", ["user_id"])
