"""The machinery that turns a definition and a case into a traced result. Not public."""
