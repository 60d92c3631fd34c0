"""Keep the alerts of each job's answer"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade():
    op.add_column("jobs", sa.Column("alerts", sa.JSON(none_as_null=True), server_default="[]", nullable=False))
    op.alter_column("jobs", "alerts", server_default=None)


def downgrade():
    op.drop_column("jobs", "alerts")
