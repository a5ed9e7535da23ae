"""The `verify` command, which checks a bundle."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from methodologies.engine.numbers import shorten
from tgo_portal.calculation.dossier.corrections import corrections_to
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import formats
from tgo_portal.reports import phrases, summary
from tgo_portal.reports.archive import UnreadableArchive
from tgo_portal.reports.bundle import DOCUMENTS
from tgo_portal.reports.management.base import FileCommand, cannot_read, failure
from tgo_portal.reports.verify import verify


class Command(FileCommand):
    help = "Check a bundle's hashes, recalculate it and print its fingerprint. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("bundle", type=Path, metavar="BUNDLE.zip")
        parser.add_argument(
            "--fingerprint", metavar="SHA256", help="fail unless the bundle has this fingerprint"
        )
        super().add_arguments(parser)

    def run(self, **options: Any) -> str:
        path, expected = options["bundle"], options["fingerprint"]
        try:
            with path.open("rb") as file:
                dossier, found, hashes = verify(file)
        except OSError as error:
            raise cannot_read(path, error.strerror) from None
        except UnreadableArchive as error:
            raise cannot_read(path, str(error)) from None
        if expected is not None and expected.strip().lower() != dossier.fingerprint:
            message = _("Its fingerprint is %(found)s, not the one given.")
            found.append(message % {"found": dossier.fingerprint})
        if found:
            raise failure(_("The bundle does not hold:"), found)
        return "\n".join(_lines(dossier, hashes, compared=expected is not None))


def _lines(dossier: Dossier, hashes: dict[str, str], *, compared: bool) -> Iterator[str]:
    yield shorten(formats.say(dossier.title))
    yield f"{formats.span(dossier.period)} · {phrases.status(dossier)}"
    yield from (f"{label}: {figure} tCO2e" for label, figure in summary.key_figures(dossier))
    yield ""
    yield _("The hashes match, and each case recalculates to the reported figures.")
    yield phrases.fingerprint(dossier)
    if not compared:
        yield _(
            "Compare the fingerprint with the submission's page: only that shows that "
            "this bundle was submitted."
        )
    yield from _corrections(dossier)
    yield ""
    yield _("The documents' wording is not checked. The submission's page lists their SHA-256:")
    yield from (f"{hashes[name]}  {name}" for name in DOCUMENTS.values())


def _corrections(dossier: Dossier) -> Iterator[str]:
    if corrections := corrections_to(dossier):
        yield ""
        yield _(
            "It was made, and has been checked, under the rules of release %(release)s. Today's "
            "rules would change the following, which is no failure:"
        ) % {"release": corrections.release}
        # A bundle's own words must not be able to write control characters to the terminal.
        for line in corrections.lines():
            yield "- " + "".join(letter if letter.isprintable() else " " for letter in line)
