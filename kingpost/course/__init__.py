"""What people do in a course. This is the only code that writes to the database.

A function takes the session first. One that changes anything commits before it returns, unless
the caller holds `writing(db)`, and raises `InputError` having changed nothing. `by` is the name
that the course's log gives for the change. Callers decide who may call what.
"""
