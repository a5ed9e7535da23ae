"""Every write of the importer: drafts, accepted imports and saved layouts."""
