"""The `translations` command, which updates each app's Thai catalogue."""

from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from tgo_portal.core import catalogues


class Command(BaseCommand):
    help = "Bring the Thai catalogues up to date with the code, compile them and list the gaps."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("apps", nargs="*", help="default: all")

    def handle(self, *_: Any, apps: list[str], **__: Any) -> None:
        for app in apps or catalogues.apps():
            catalogue, path = catalogues.updated(app), catalogues.po_path(app)
            if not catalogue and not path.exists():
                continue
            po, mo = catalogues.render(catalogue)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(po)
            path.with_suffix(".mo").write_bytes(mo)
            for words in catalogues.untranslated(catalogue):
                self.stdout.write(f"{app}: {words}")
