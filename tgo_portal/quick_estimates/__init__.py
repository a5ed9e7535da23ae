"""Quick estimates: is a project worth it? None is ever counted as credits."""
