"""The `import_factors` command, which publishes the values in a CSV file."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandParser
from django.utils import translation

from methodologies.engine.numbers import shorten
from tgo_portal.factor_pages.actions import import_file
from tgo_portal.factors import wording
from tgo_portal.factors.csv_import import FactorImport
from tgo_portal.reports.management.base import failure, read


class Command(BaseCommand):
    help = "Publish the values in a CSV file: all of them, or none."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="with the columns that export_factors writes")
        parser.add_argument(
            "--accept-unusual",
            action="store_true",
            help="publish values that look like slips, having checked them",
        )

    @translation.override("en")
    def handle(self, *args: Any, file: Path, accept_unusual: bool, **options: Any) -> None:
        try:
            found = import_file(
                content=read(file),
                name=shorten(file.name),
                user=None,
                accept_unusual=accept_unusual,
            )
        except ValidationError as refusal:
            raise failure("Nothing was imported:", refusal.messages) from None
        self._report(found)

    def _report(self, found: FactorImport) -> None:
        plan = found.plan
        for number, _ in found.outdated:
            self.stdout.write(f"Row {number} has been superseded here, and was left out.")
        for gap in plan.gaps:
            self.stdout.write(wording.gap(*gap))
        if plan and settings.FACTOR_APPROVAL:
            self.stdout.write("Nothing is published yet: an admin must approve it in the portal.")
            return
        counts = len(plan.new), len(plan.superseded), len(plan.confirmed)
        done = "Published {}, superseded {}, confirmed {}.".format(*counts)
        self.stdout.write(done if plan else "Nothing changed.")
