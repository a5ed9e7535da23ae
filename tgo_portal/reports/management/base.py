"""What the commands that work on files alone have in common."""

import io
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from methodologies import Refused

LARGEST_INPUT = 50 * 2**20


class FileCommand(BaseCommand):
    """A command that needs no database, and prints to standard output only if all went well."""

    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--language", choices=("en", "th"), default="en", help="of all output (default: en)"
        )

    def run(self, **options: Any) -> str:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> str:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")  # a terminal without Thai
        with translation.override(options["language"]):
            try:
                return self.run(**options)
            except Refused as refusal:
                raise failure(
                    _("The case is refused:"), refusal.lines(options["language"])
                ) from None


def failure(heading: str, causes: list[str]) -> CommandError:
    return CommandError("\n  ".join([heading, *causes]))


def read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_INPUT + 1)
    except OSError as error:
        raise cannot_read(path, error.strerror) from None
    if len(content) > LARGEST_INPUT:
        raise cannot_read(path, _("it is larger than %(size)s MB") % {"size": LARGEST_INPUT >> 20})
    return content


def cannot_read(path: Path, cause: str | None) -> CommandError:
    return CommandError(_("Cannot read %(path)s: %(cause)s.") % {"path": path, "cause": cause})


def write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        message = _("Cannot write %(path)s: %(cause)s.") % {"path": path, "cause": error.strerror}
        raise CommandError(message) from None
