"""Say what each job is about"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade():
    op.add_column("jobs", sa.Column("summary", sa.Text(), nullable=True))


def downgrade():
    op.drop_column("jobs", "summary")
