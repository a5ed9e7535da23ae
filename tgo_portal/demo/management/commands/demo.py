"""The `demo` command, which loads the fictional site."""

from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from tgo_portal.accounts.models import User
from tgo_portal.demo import story
from tgo_portal.demo.actions import PASSWORD


class Command(BaseCommand):
    help = "Fill a site that has no users with fictional projects, and print the sign-ins."

    def handle(self, *_: Any, **__: Any) -> None:
        if settings.PRODUCTION:
            raise CommandError("The demo's passwords are public, so it is not for an https site.")
        if not User.objects.exists():
            self.stdout.write("Loading the fictional demo …")
            story.load()
        emails = set(User.objects.values_list("email", flat=True))
        accounts = [account for account in story.ACCOUNTS if account.email in emails]
        if not accounts:
            self.stdout.write("This site has its own users, so the demo was not loaded.")
            return
        self.stdout.write("\nDemo sign-ins:")
        for account in accounts:
            job = account.job or account.role
            self.stdout.write(f"  {job:<10} {account.email:<23} password: {PASSWORD}")
