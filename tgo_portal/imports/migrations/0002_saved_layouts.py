import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("evidence", "0002_layout_descriptions"),
        ("imports", "0001_initial"),
        ("projects", "0002_methods"),
    ]

    operations = [
        migrations.AddField(
            model_name="draft",
            name="complete_until",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="draft",
            name="corrects_rows",
            field=models.BooleanField(null=True),
        ),
        migrations.AddField(
            model_name="draft",
            name="decisions",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="draft",
            name="outcome",
            field=models.CharField(
                blank=True,
                choices=[("accepted", "Accepted"), ("discarded", "Discarded")],
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="draft",
            name="uses_saved_layout",
            field=models.BooleanField(default=True),
        ),
        migrations.AddField(
            model_name="draft",
            name="voids_rows",
            field=models.BooleanField(null=True),
        ),
        migrations.AddField(
            model_name="import",
            name="description",
            field=models.OneToOneField(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="evidence.layoutdescription",
            ),
        ),
        migrations.AddField(
            model_name="import",
            name="log_changes",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="import",
            name="row_count",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="import",
            name="sheets",
            field=models.JSONField(default=list),
        ),
        migrations.CreateModel(
            name="SavedLayout",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("headers_digest", models.CharField(max_length=64)),
                ("file_name", models.CharField(max_length=255)),
                ("layout", models.JSONField()),
                ("saved_at", models.DateTimeField(auto_now_add=True)),
                (
                    "activity",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="saved_layouts",
                        to="projects.activity",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("activity", "headers_digest"), name="one_saved_layout"
                    )
                ],
            },
        ),
    ]
