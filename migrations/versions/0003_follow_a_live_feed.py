"""Gather news into jobs, bound what is stored, and notify other systems"""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import ARRAY

revision = "0003"
down_revision = "0002"

JSON, TIME = sa.JSON(none_as_null=True), sa.DateTime(timezone=True)
# A table, a column, its type, and what existing rows get if it may not be null
COLUMNS = [
    ("schedules", "default_options", JSON, None),
    ("schedules", "options", JSON, None),
    ("schedules", "keep_days", sa.Integer(), None),
    ("schedules", "replayed_at", TIME, None),
    ("schedules", "idempotency_digest", sa.Text(), None),
    ("schedules", "fingerprint", sa.Text(), None),
    ("jobs", "covers_version", sa.Integer(), "0"),
    ("jobs", "relies_on", ARRAY(sa.Text()), "{}"),
    ("jobs", "is_outdated", sa.Boolean(), "false"),
    ("jobs", "from_feed", sa.Boolean(), "false"),
    ("jobs", "waits_for", sa.Text(), None),
    ("proposals", "touches", ARRAY(sa.Text()), None),
    ("proposals", "may_expire", sa.Boolean(), "false"),
    ("proposals", "replaced_at", TIME, None),
]
INDEXES = [
    ("disruptions", "job_id"),
    ("jobs", "disruption_id"),
    ("jobs", "is_outdated"),
    ("jobs", "waits_for"),
    ("proposals", "replaced_at"),
]
REFERENCES = [
    ("schedule_versions", "schedule_id", "schedules"),
    ("disruptions", "schedule_id", "schedules"),
    ("jobs", "schedule_id", "schedules"),
    ("jobs", "disruption_id", "disruptions"),
]


def upgrade():
    for table, name, kind, value in COLUMNS:
        op.add_column(table, sa.Column(name, kind, server_default=value, nullable=value is None))
        op.alter_column(table, name, server_default=None)
    op.execute("UPDATE jobs SET covers_version = schedule_version")
    op.execute("""
        UPDATE schedules SET (options, replayed_at) = (
            SELECT options, CASE WHEN replay THEN now END FROM disruptions
            WHERE schedule_id = schedules.id AND NOT what_if ORDER BY position DESC LIMIT 1
        )
    """)
    op.alter_column("disruptions", "job_id", nullable=True)
    op.create_unique_constraint(op.f("schedules_idempotency_digest_unique"), "schedules", ["idempotency_digest"])
    for table, name in INDEXES:
        op.create_index(op.f(f"{table}_{name}_index"), table, [name])
    op.create_index("jobs_of_schedule_index", "jobs", ["schedule_id", "position"])
    op.drop_index("jobs_schedule_id_index")
    _set_references("CASCADE")
    _create_notification_tables()


def _set_references(on_delete):
    for table, name, target in REFERENCES:
        op.drop_constraint(op.f(f"{table}_{name}_fk"), table)
        op.create_foreign_key(op.f(f"{table}_{name}_fk"), table, target, [name], ["id"], ondelete=on_delete)


def _create_notification_tables():
    def of_schedule(**options):
        return sa.Column("schedule_id", sa.Text(), sa.ForeignKey("schedules.id", ondelete="CASCADE"), **options)

    def created(**options):
        return sa.Column("created_at", TIME, server_default=sa.text("now()"), nullable=False, **options)

    def required(name, kind, *arguments, **options):
        return sa.Column(name, kind, *arguments, nullable=False, **options)

    op.create_table("streams", of_schedule(primary_key=True), required("last_number", sa.BigInteger()))
    op.create_table(
        "notifications",
        of_schedule(primary_key=True),
        required("number", sa.BigInteger(), primary_key=True),
        created(index=True),
        required("body", JSON),
    )
    op.create_table(
        "webhooks",
        required("id", sa.Text(), primary_key=True),
        required("position", sa.BigInteger(), sa.Identity(), unique=True),
        required("url", sa.Text()),
        required("secret", sa.Text()),
        of_schedule(),
        required("types", ARRAY(sa.Text())),
        required("actor", sa.Text()),
        created(),
    )
    op.create_table(
        "deliveries",
        required("id", sa.Text(), primary_key=True),
        required("position", sa.BigInteger(), sa.Identity(), unique=True),
        required("webhook_id", sa.Text(), sa.ForeignKey("webhooks.id", ondelete="CASCADE"), index=True),
        required("notification", JSON),
        required("status", sa.Text()),
        required("attempts", JSON),
        created(index=True),
        sa.Column("next_attempt_at", TIME, index=True),
    )


def downgrade():
    for table in ("deliveries", "webhooks", "notifications", "streams"):
        op.drop_table(table)
    _set_references(None)
    op.create_index(op.f("jobs_schedule_id_index"), "jobs", ["schedule_id"])
    op.drop_index("jobs_of_schedule_index")
    for table, name in INDEXES:
        op.drop_index(f"{table}_{name}_index")
    op.execute("DELETE FROM disruptions WHERE job_id IS NULL")
    op.alter_column("disruptions", "job_id", nullable=False)
    for table, name, _, _ in COLUMNS:
        op.drop_column(table, name)
