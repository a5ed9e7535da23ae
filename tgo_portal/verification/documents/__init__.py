"""The verification statement, the verification report and the export of working papers."""
