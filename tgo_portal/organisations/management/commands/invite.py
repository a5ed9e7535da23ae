"""The `invite` command, with which an operator gives an organisation an owner."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction
from django.utils import translation

from tgo_portal.accounts.models import OWNER_ROLES, Organisation
from tgo_portal.organisations.actions import invitations, members
from tgo_portal.organisations.models import LIFETIME


class Command(BaseCommand):
    help = "Print a link that makes someone an owner of an organisation, which is created if new."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument("organisation", help="its name")
        parser.add_argument("--role", choices=list(OWNER_ROLES), required=True)

    @translation.override("en")
    def handle(self, *_: Any, email: str, organisation: str, role: str, **__: Any) -> None:
        try:
            with transaction.atomic():
                found = members.named(organisation) or self.create(organisation)
                invited = invitations.invite(
                    organisation=found, email=email, role=role, is_owner=True, user=None
                )
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from None
        self.stdout.write(
            f"This link makes {invited.invitation.email} an owner of {found} ({role})."
        )
        self.stdout.write(f"It works once, within {LIFETIME.days} days:")
        self.stdout.write(invited.link())

    def create(self, name: str) -> Organisation:
        return members.create_organisation(name=name, user=None)
