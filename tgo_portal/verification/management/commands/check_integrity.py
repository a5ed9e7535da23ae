"""The `check_integrity` command."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError

from tgo_portal.audit import chains
from tgo_portal.core.stores.errors import StoreError
from tgo_portal.verification import integrity


class Command(BaseCommand):
    help = (
        "Check the audit chains, the submissions, the triggers and every stored file. "
        "With -v 2, also print each chain's last hash, to be kept somewhere else."
    )

    def handle(self, *args: Any, **options: Any) -> None:
        faults: list[str] = []
        try:
            faults.extend(integrity.faults())
        except StoreError as error:
            unchecked = f"The stored files could not be checked. {error}"
            raise CommandError(f"{_listed(faults)}\n{unchecked}" if faults else unchecked) from None
        if faults:
            raise CommandError(_listed(faults))
        if options["verbosity"] > 1:
            for head in map(chains.head, chains.names()):
                self.stdout.write(f"{head.chain} #{head.number} {head.hash}")
        if options["verbosity"]:
            self.stdout.write("The record is intact.")


def _listed(faults: list[str]) -> str:
    return "\n  ".join(["The record is not as it was written:", *faults])
