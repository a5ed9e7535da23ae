"""Where stored files are kept: in a folder or in a bucket. Neither ever deletes one."""
