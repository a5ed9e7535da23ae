"""The web portal: a Django project with one app for each noun."""
