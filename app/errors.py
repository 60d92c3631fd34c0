"""The error for a request that is refused, and the one for a command that cannot run."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.model.errors import FieldProblem
    from solver.model.proposal import Violation

# Each code's HTTP status and title.
REFUSALS = {
    "malformed_request": (400, "The request cannot be read"),
    "unauthorized": (401, "A key is needed"),
    "forbidden": (403, "Not allowed"),
    "not_found": (404, "Not found"),
    "method_not_allowed": (405, "Method not allowed"),
    "illegal_plan": (409, "The plan breaks a rule"),
    "stale_plan": (409, "The plan no longer holds"),
    "already_accepted": (409, "A plan was already accepted"),
    "what_if": (409, "The plan answers a what-if"),
    "not_revertible": (409, "The version cannot be reverted"),
    "job_finished": (409, "The job has ended"),
    "version_mismatch": (412, "The schedule has changed"),
    "too_large": (413, "Over a limit"),
    "unsupported_media_type": (415, "Unsupported format"),
    "invalid_input": (422, "The input cannot be used"),
    "idempotency_key_reused": (422, "The idempotency key belongs to another request"),
    "precondition_required": (428, "If-Match is needed"),
    "queue_full": (429, "Too many unfinished jobs"),
    "internal_error": (500, "Internal error"),
    "unavailable": (503, "A dependency is down"),
}


class Refusal(Exception):
    """A request that is turned down. `detail` is a sentence that includes the remedy."""

    def __init__(
        self, code: str, detail: str, errors: Sequence["FieldProblem"] = (), violations: Sequence["Violation"] = ()
    ) -> None:
        super().__init__(detail)
        self.status, self.title = REFUSALS[code]
        self.code, self.detail, self.errors, self.violations = code, detail, errors, violations


class SetupError(Exception):
    """A command cannot run as it is set up. The message says what to change."""


def not_found(field: str, value: str | int, remedy: str) -> Refusal:
    from solver.model.errors import (
        FieldProblem,
    )  # imported late: it loads pydantic, and every command loads this module

    message = f'no {field.removesuffix("_id")} "{value}"; {remedy}'
    return Refusal("not_found", f"There is {message}.", [FieldProblem(field, value, message)])


def key_reused(key: str) -> Refusal:
    from solver.model.errors import FieldProblem

    problem = FieldProblem("Idempotency-Key", key, "it was first sent with another body; use a new key")
    return Refusal("idempotency_key_reused", str(problem), [problem])
