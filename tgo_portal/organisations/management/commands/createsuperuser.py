"""Django's `createsuperuser` command, replaced by a pointer to `invite`."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError


class Command(BaseCommand):
    help = "The portal has no superuser. For an admin: invite EMAIL ORGANISATION --role admin"

    def handle(self, *_: Any, **__: Any) -> None:
        raise CommandError(self.help)
