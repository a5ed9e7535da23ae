"""The register of the errors that a body has found in a period, over all its versions."""
