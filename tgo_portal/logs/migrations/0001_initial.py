import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("evidence", "0001_initial"),
        ("monitoring", "0002_derived_readings"),
        ("projects", "0002_methods"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Log",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("parameter", models.CharField(max_length=60)),
                ("item", models.CharField(blank=True, max_length=80)),
                ("method", models.CharField(max_length=20)),
                ("units", models.JSONField(default=dict)),
                ("settings", models.JSONField(default=dict)),
                ("complete_until", models.DateField(null=True)),
                ("row_count", models.PositiveIntegerField(default=0)),
                (
                    "activity",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="logs",
                        to="projects.activity",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="LogMonth",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slot", models.CharField(max_length=7)),
                ("values", models.JSONField()),
                ("filled", models.BooleanField()),
                ("uncovered", models.JSONField()),
                ("fault", models.JSONField(null=True)),
                ("row_count", models.PositiveIntegerField()),
                ("rows_without_evidence", models.PositiveIntegerField()),
                (
                    "log",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="months",
                        to="logs.log",
                    ),
                ),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="monitoring.monitoringperiod",
                    ),
                ),
            ],
            options={
                "ordering": ["slot"],
            },
        ),
        migrations.CreateModel(
            name="LogRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField()),
                ("time", models.CharField(blank=True, max_length=8)),
                ("end", models.DateField()),
                ("numbers", models.JSONField()),
                ("ref", models.CharField(blank=True, max_length=200)),
                ("note", models.TextField(blank=True)),
                ("source", models.TextField(blank=True)),
                ("voided", models.BooleanField(default=False)),
                ("revision", models.PositiveIntegerField(default=0)),
                ("added_at", models.DateTimeField()),
                (
                    "added_by",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "log",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="rows",
                        to="logs.log",
                    ),
                ),
                (
                    "source_file",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="imported_rows",
                        to="evidence.evidence",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="LogAttachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "evidence",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="log_attachments",
                        to="evidence.evidence",
                    ),
                ),
                (
                    "log",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="logs.log",
                    ),
                ),
                (
                    "row",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="logs.logrow",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddConstraint(
            model_name="log",
            constraint=models.UniqueConstraint(
                fields=("activity", "parameter", "item", "method"), name="one_log"
            ),
        ),
        migrations.AddConstraint(
            model_name="logmonth",
            constraint=models.UniqueConstraint(
                fields=("log", "period", "slot"), name="one_log_month"
            ),
        ),
        migrations.AddIndex(
            model_name="logrow",
            index=models.Index(fields=["log", "day", "time"], name="rows_by_day"),
        ),
        migrations.AddIndex(
            model_name="logrow",
            index=models.Index(
                condition=models.Q(("ref", ""), _negated=True),
                fields=["log", "ref"],
                name="rows_by_ref",
            ),
        ),
        migrations.AddConstraint(
            model_name="logattachment",
            constraint=models.UniqueConstraint(
                fields=("row", "evidence"), name="one_row_attachment"
            ),
        ),
        migrations.AddConstraint(
            model_name="logattachment",
            constraint=models.UniqueConstraint(
                condition=models.Q(("row", None)),
                fields=("log", "evidence"),
                name="one_log_attachment",
            ),
        ),
    ]
