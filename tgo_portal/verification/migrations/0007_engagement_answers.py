"""Bodies answer their invitations. Existing engagements and bodies carry on as they were."""

import django.db.models.deletion
import django.utils.timezone
from django.apps.registry import Apps
from django.conf import settings
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

import tgo_portal.core.models


def leave_review_off(apps: Apps, _editor: BaseDatabaseSchemaEditor) -> None:
    """Give each body that exists a profile without independent review, until it chooses."""
    organisations = apps.get_model("accounts", "Organisation").objects
    profile = apps.get_model("verification", "BodyProfile")
    is_body = models.Q(memberships__role="verifier") | models.Q(engagements__isnull=False)
    profile.objects.bulk_create(
        profile(body=body, requires_review=False)
        for body in organisations.filter(is_body).distinct()
    )


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_clerks"),
        ("verification", "0006_samples_and_visits"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="engagement",
            name="is_accepted",
            field=models.BooleanField(default=True),  # for those that exist
        ),
        migrations.AlterField(
            model_name="engagement", name="is_accepted", field=models.BooleanField(default=False)
        ),
        migrations.CreateModel(
            name="BodyProfile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "accreditation_number",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="Accreditation number"
                    ),
                ),
                (
                    "accreditor",
                    models.CharField(blank=True, max_length=200, verbose_name="Accredited by"),
                ),
                ("scope", models.TextField(blank=True, verbose_name="Scope of accreditation")),
                (
                    "requires_review",
                    models.BooleanField(default=True, verbose_name="Independent review"),
                ),
                (
                    "body",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organisation",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="EngagementAnswer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("user_name", models.CharField(max_length=254)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("is_accepted", models.BooleanField()),
                ("materiality", tgo_portal.core.models.ExactDecimalField(null=True)),  # type: ignore[misc]
                ("reason", models.TextField(blank=True)),
                (
                    "engagement",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="answer",
                        to="verification.engagement",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Team",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("user_name", models.CharField(max_length=254)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("lead_name", models.CharField(max_length=254)),
                ("members", models.JSONField()),
                ("reason", models.TextField(blank=True)),
                (
                    "engagement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="teams",
                        to="verification.engagement",
                    ),
                ),
                (
                    "lead",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Declaration",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("user_name", models.CharField(max_length=254)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("words", models.TextField()),
                ("note", models.TextField(blank=True)),
                (
                    "engagement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="declarations",
                        to="verification.engagement",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("engagement", "user"), name="one_declaration")
                ],
            },
        ),
        migrations.RunPython(leave_review_off, migrations.RunPython.noop),
    ]
