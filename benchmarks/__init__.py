"""What `make bench` runs. The method is in docs/performance.md."""
