"""One file for many sites. Each site's part of it becomes an ordinary draft."""
