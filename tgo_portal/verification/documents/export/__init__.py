"""A body's working papers on a period, as a ZIP that opens without the portal."""
