"""The monitoring report, the workbook and the bundle."""
