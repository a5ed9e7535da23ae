"""Whether the spreadsheets that are attached to a reading contain it."""
