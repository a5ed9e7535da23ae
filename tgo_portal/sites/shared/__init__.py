"""The pages on which values and evidence are given once for all the sites."""
