"""The audit entries about a log and its rows."""

import hashlib
import json
from collections.abc import Sequence

from methodologies.logs import ParsedRow, write_row
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences
from tgo_portal.evidence.models import Evidence

from .models import Log, LogRow


def row_subject(row: LogRow) -> str:
    """Return the subject under which the audit log keeps this row's history."""
    return f"log_row:{row.pk}"


def _cells(log: Log, row: ParsedRow) -> dict[str, str]:
    return write_row(log.definition, row._replace(id=""))


def correction_event(stored: LogRow, new: ParsedRow, source: str, reason: str) -> audit.Event:
    changes = differences(_cells(stored.log, stored.parsed), _cells(stored.log, new))
    return row_event("log_row.corrected", stored, reason, changes=changes, source=source)


def log_event(log: Log, code: str, **data: object) -> audit.Event:
    about = {"activity": log.activity.name, "method": log.method} | log.key._asdict()
    return audit.Event(code, about | data, f"log:{log.pk}")


def row_event(code: str, row: LogRow, reason: str, **data: object) -> audit.Event:
    about = {"day": row.day, "ref": row.ref, "reason": reason.strip()}
    return log_event(row.log, code, **about, **data)._replace(subject=row_subject(row))


def added_event(log: Log, added: Sequence[LogRow], source_file: Evidence | None) -> audit.Event:
    """Make one entry for all the new rows, with a hash of what they said."""
    said = [(r.pk, str(r.day), r.time, str(r.end), r.numbers, r.ref, r.note) for r in added]
    content = json.dumps(said, sort_keys=True)
    return log_event(
        log,
        "log.rows_added",
        count=len(added),
        start=min(row.day for row in added),
        end=max(row.end for row in added),
        file=source_file.name if source_file else "",
        sha256=hashlib.sha256(content.encode()).hexdigest(),
    )


def many_voided_event(rows: Sequence[LogRow], reason: str) -> audit.Event:
    """Make one entry for all the rows, as when a logger's file is withdrawn."""
    ids = json.dumps(sorted(row.pk for row in rows))
    return log_event(
        rows[0].log,
        "log.rows_voided",
        count=len(rows),
        start=min(row.day for row in rows),
        end=max(row.end for row in rows),
        reason=reason.strip(),
        sha256=hashlib.sha256(ids.encode()).hexdigest(),
    )
