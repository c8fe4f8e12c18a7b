"""One file for each kind of `[[parts]]` entry, each with `add(sheet, entry)`.

The file is named after the entry's key; or, for `steps = "force"`, `steps_force`.
"""
