"""Putting a step on the record, and telling the other side of it."""

from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import actions as audit
from tgo_portal.audit import wording
from tgo_portal.audit.models import Entry
from tgo_portal.core.formats import say
from tgo_portal.notifications.actions import notify
from tgo_portal.projects.models import Project
from tgo_portal.verification.models import (
    Declaration,
    EngagementAnswer,
    Signed,
    Submission,
    Team,
    WorkingPaper,
)


def seal(row: Signed) -> dict[str, Any]:
    columns = {column: getattr(row, column) for column in row.sealed}
    return columns | {"row": str(row), "by": [row.user_id, row.user_name], "when": row.at}


def sign(row: Signed, user: User, code: str, submission: Submission, **data: Any) -> Entry:
    """Save the row in this user's name, with its entry in the project's chain."""
    row.user, row.user_name = user, str(user)
    row.save()
    return record_version_event(submission, user, code, **data | seal(row))


def sign_for_engagement(
    row: EngagementAnswer | Team | Declaration, user: User, code: str, **data: Any
) -> Entry:
    """Save an engagement's row in this user's name, with its entry in the project's chain."""
    row.user, row.user_name = user, str(user)
    row.save()
    engagement = row.engagement
    data |= {"body": engagement.body.name, **seal(row)}
    return audit.record(engagement.project.chain, user, code, f"engagement:{engagement.pk}", **data)


def file_paper(paper: WorkingPaper, user: User) -> None:
    """Save a working paper in this user's name, with its entry in the body's own chain."""
    paper.user, paper.user_name = user, str(user)
    paper.save()
    audit.record(paper.engagement.papers_chain, user, "working_paper.filed", **seal(paper))


def file_papers(papers: Sequence[WorkingPaper], user: User) -> None:
    """File many papers of one kind and one engagement, in a few queries."""
    if not papers:
        return
    for paper in papers:
        paper.user, paper.user_name = user, str(user)
    type(papers[0])._default_manager.bulk_create(papers, batch_size=500)
    events = [audit.Event("working_paper.filed", seal(paper)) for paper in papers]
    audit.record_all(papers[0].engagement.papers_chain, user, events)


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
    tell(project.organisation.members(Role.DEVELOPER), project, entry, url)


def tell_developers_of_findings(project: Project, entries: Sequence[Entry], url: str) -> None:
    """Send one notification for findings that were raised together."""
    names = ", ".join(entry.data["finding"] for entry in entries)
    together = copy(entries[0])
    together.data = together.data | {"finding": names}
    tell_developers(project, together, url)


def tell_verifiers(project: Project, entry: Entry, url: str) -> None:
    if engagement := project.engagements.in_force().first():
        tell(engagement.verifiers(), project, entry, url)


def tell(users: Iterable[User], project: Project, entry: Entry, url: str) -> None:
    def words() -> str:
        return " · ".join(
            filter(None, [say(project.title), entry.user_name, wording.describe(entry)])
        )

    notify(users, words, url=url)
