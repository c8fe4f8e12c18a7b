"""What an LMS's launches, class lists and gradebook change in the database."""
