"""Putting a step on the record, and telling the other side of it."""

from collections.abc import Iterable
from typing import Any

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import actions as audit
from tgo_portal.audit import wording
from tgo_portal.audit.models import Entry
from tgo_portal.core.formats import say
from tgo_portal.notifications.actions import notify
from tgo_portal.projects.models import Project
from tgo_portal.verification.models import Certificate, Decision, Finding, Reply, Signed, Submission

# What each row's audit entry repeats. Stored entries are checked against these columns.
SEALED: dict[type[Signed], tuple[str, ...]] = {
    Submission: ("snapshot_id", "period_id", "start", "end", "reason"),
    Decision: ("submission_id", "outcome", "remarks", "statement"),
    Certificate: ("submission_id", "reference", "tonnes", "certified_on"),
    Finding: (
        "submission_id",
        "kind",
        "number",
        "activity_id",
        "key",
        "about_en",
        "about_th",
        "text",
    ),
    Reply: ("finding_id", "role", "effect", "text", "file_name", "sha256"),
}


def seal(row: Signed) -> dict[str, Any]:
    columns = {column: getattr(row, column) for column in SEALED[type(row)]}
    return columns | {"row": str(row), "by": [row.user_id, row.user_name], "when": row.at}


def sign(row: Signed, user: User, code: str, submission: Submission, **data: Any) -> Entry:
    """Save the row in this user's name, with its entry in the project's chain."""
    row.user, row.user_name = user, str(user)
    row.save()
    return record_version_event(submission, user, code, **data | seal(row))


def record_version_event(
    submission: Submission, user: User | None, code: str, /, **data: Any
) -> Entry:
    """Log something that happened to a version, under the dates that it was submitted with."""
    about = {
        "start": submission.start,
        "end": submission.end,
        "version": submission.version,
        "submission_id": submission.pk,
    }
    subject = f"period:{submission.period_id}"
    return audit.record(submission.project.chain, user, code, subject, **about | data)


def tell_developers(project: Project, entry: Entry, url: str) -> None:
    _tell(project.organisation.members(Role.DEVELOPER), project, entry, url)


def tell_verifiers(project: Project, entry: Entry, url: str) -> None:
    if engagement := project.engagements.current().first():
        _tell(engagement.verifiers(), project, entry, url)


def _tell(users: Iterable[User], project: Project, entry: Entry, url: str) -> None:
    def words() -> str:
        return " · ".join(
            filter(None, [say(project.title), entry.user_name, wording.describe(entry)])
        )

    notify(users, words, url=url)
