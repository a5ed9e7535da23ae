"""Running a check just before a view's first write, and so under its action's lock."""

import re
from collections.abc import Callable
from typing import Any

from django.db import connection, transaction

_WRITE = re.compile(r'\s*(?:INSERT (?:OR \w+ )?INTO|UPDATE|DELETE FROM) "?(\w+)')
_NOT_A_CHANGE = re.compile("cache|django_session")  # tables that merely drawing a page may write


class FirstWrite:
    """A database wrapper that calls `before` in the transaction of the first write.

    If that transaction is rolled back, the next write counts as the first.
    """

    def __init__(self, before: Callable[[], None]) -> None:
        self._before = before
        self._is_calling = self._is_committed = False

    @property
    def has_happened(self) -> bool:
        # Django drops a transaction's callbacks when it rolls it back.
        waiting = (callback for _savepoints, callback, _robust in connection.run_on_commit)
        return self._is_committed or self._note_commit in waiting

    def __call__(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        if not self._is_calling and _is_change(sql) and not self.has_happened:
            self._is_calling = True
            try:
                self._before()
            finally:
                self._is_calling = False
            transaction.on_commit(self._note_commit)
        return execute(sql, *arguments)

    def _note_commit(self) -> None:
        self._is_committed = True


def _is_change(sql: str) -> bool:
    written = _WRITE.match(str(sql))
    return bool(written and not _NOT_A_CHANGE.search(written[1]))
