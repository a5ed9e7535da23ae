"""Finding the tables on a sheet, and the saved table that each one is."""
