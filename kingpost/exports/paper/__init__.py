"""Paper: students' sheets, the marker's key, worked solutions, and the pack to mark against."""
