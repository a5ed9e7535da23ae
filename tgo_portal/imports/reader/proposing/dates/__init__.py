"""The order of day and month, missing years, and the days that a row's figure is for."""
