"""The database: its tables, its sessions and its upgrades. Only `kingpost.course` writes to it."""
