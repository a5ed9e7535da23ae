"""The `recover_account` command, for a user who is locked out."""

from typing import Any

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.core.management.base import BaseCommand, CommandError, CommandParser

from tgo_portal.accounts.actions import turn_off_two_factor
from tgo_portal.accounts.adapter import reset_link
from tgo_portal.accounts.models import User


class Command(BaseCommand):
    help = "Print a link with which a user who is locked out can choose a new password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument(
            "--lost-phone", action="store_true", help="also turn off their two-step sign-in"
        )

    def handle(self, *_: Any, email: str, lost_phone: bool, **__: Any) -> None:
        user = User.objects.filter(email=email.strip().lower(), is_active=True).first()
        if not user:
            raise CommandError(f"No user has the address {email}.")
        if lost_phone:
            turn_off_two_factor(user=user)
            self.stdout.write("Two-step sign-in is off.")
        key = f"{user_pk_to_url_str(user)}-{default_token_generator.make_token(user)}"
        self.stdout.write(f"Give this link to {user} alone. It works once, within 3 days:")
        self.stdout.write(reset_link(key))
