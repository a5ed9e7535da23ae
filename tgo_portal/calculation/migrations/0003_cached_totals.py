from django.db import migrations, models


class Migration(migrations.Migration):
    """Rename the model and one field. The table and its columns keep their names."""

    dependencies = [("calculation", "0002_briefs")]

    operations = [
        migrations.AlterModelTable("outcome", "calculation_outcome"),
        migrations.RenameModel("Outcome", "CachedTotals"),
        migrations.AlterField(
            "cachedtotals", "brief", models.TextField(db_column="brief", default="")
        ),
        migrations.RenameField("cachedtotals", "brief", "abridged_record"),
    ]
