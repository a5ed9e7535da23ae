"""The `remind_clerks` command, for cron."""

from typing import Any

from django.core.management.base import BaseCommand
from django.utils import timezone

from tgo_portal.clerks.actions.reminders import remind_clerks


class Command(BaseCommand):
    help = "Tell each clerk what is missing at their sites, unless they were told this month."

    def handle(self, *_: Any, **__: Any) -> None:
        self.stdout.write(f"Clerks reminded: {remind_clerks(today=timezone.localdate())}")
