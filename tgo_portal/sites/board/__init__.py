"""The board of sites by months, and the comparison of each site with its peers."""
