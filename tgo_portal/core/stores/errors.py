"""The ways in which the store of files fails, in words for the user and for the operator."""

import errno
from enum import StrEnum

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop


class Cause(StrEnum):
    FULL = gettext_noop("The disk is full.")
    READ_ONLY = gettext_noop("The disk is read-only.")
    FORBIDDEN = gettext_noop("The portal is not permitted to use its folder of files.")
    WRONG_KEY = gettext_noop("The file store refused the portal's key.")
    NO_BUCKET = gettext_noop("The file store has no bucket of the name that the portal was given.")
    UNREACHABLE = gettext_noop("The file store cannot be reached.")
    STALLED = gettext_noop("The file store did not answer in time.")
    OTHER = gettext_noop("The file store reported an error.")

    @property
    def message(self) -> str:
        cause, advice = _(self.value), _("Tell the site's operator, and try again later.")
        return f"{cause} {advice}"


_DISK_CAUSES: dict[int | None, Cause] = {
    errno.ENOSPC: Cause.FULL,
    errno.EDQUOT: Cause.FULL,
    errno.EROFS: Cause.READ_ONLY,
    errno.EACCES: Cause.FORBIDDEN,
    errno.EPERM: Cause.FORBIDDEN,
}
_DATABASE_CAUSES = {
    "SQLITE_FULL": Cause.FULL,
    "SQLITE_READONLY": Cause.READ_ONLY,
    "53100": Cause.FULL,  # PostgreSQL's disk_full
}


class StoreError(Exception):
    """The store failed, which says nothing about any file in it.

    Its text is for the operator. Users are shown `message`, which names no path or address.
    """

    def __init__(self, cause: Cause, detail: str) -> None:
        super().__init__(cause, detail)
        self.cause, self.detail = cause, detail

    def __str__(self) -> str:
        return f"{self.cause} {self.detail}"

    @property
    def message(self) -> str:
        return self.cause.message


class DamagedFile(Exception):
    """A stored file no longer has its hash. The argument names it."""

    @property
    def message(self) -> str:
        message = _("The stored file “%(name)s” has been altered. Tell the site's operator.")
        return message % {"name": self}


class MissingFile(DamagedFile):
    """The store works, and does not have the file."""

    @property
    def message(self) -> str:
        message = _("The stored file “%(name)s” is missing. Tell the site's operator.")
        return message % {"name": self}


def disk_error(error: OSError, place: str) -> StoreError:
    return StoreError(_DISK_CAUSES.get(error.errno, Cause.OTHER), f"In {place}: {error}")


def as_store_error(error: BaseException) -> StoreError | None:
    """Recognise a failed store, and a full or read-only disk wherever else it was met."""
    if isinstance(error, StoreError):
        return error
    if isinstance(error, OSError):
        cause = _DISK_CAUSES.get(error.errno)
    else:
        driver_error = error.__cause__  # Django wraps the database's own
        code = getattr(driver_error, "sqlite_errorname", getattr(driver_error, "sqlstate", ""))
        cause = _DATABASE_CAUSES.get(code)
    return StoreError(cause, str(error)) if cause and cause != Cause.FORBIDDEN else None
