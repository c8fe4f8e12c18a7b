"""Hashing and checking passwords."""

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from solvers.quantities.errors import InputError

SHORTEST, LONGEST = 10, 200
# OWASP's Argon2id setting of 19 MiB, so that a class signing in together fits in memory.
HASHER = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def hash_password(password: str) -> str:
    if not SHORTEST <= len(password) <= LONGEST:
        raise InputError(f"A password needs from {SHORTEST} to {LONGEST} characters.")
    return HASHER.hash(password)


def matches(password: str, stored: str | None) -> bool:
    if stored is None:
        HASHER.hash(password)  # take as long as for a real account
        return False
    try:
        return HASHER.verify(stored, password)
    except VerificationError:
        return False
