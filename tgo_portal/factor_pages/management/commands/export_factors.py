"""The `export_factors` command, which writes the factor library as CSV."""

import io
import sys
from typing import Any

from django.core.management.base import BaseCommand

from tgo_portal.factors.csv_format import export


class Command(BaseCommand):
    help = "Write the factor library to standard output, as CSV in UTF-8."

    def handle(self, *args: Any, **options: Any) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")  # whatever the terminal's
        self.stdout.write(export(), ending="")
