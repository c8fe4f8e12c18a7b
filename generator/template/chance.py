"""Draws that are the same on every platform, because each is a hash and nothing else.

A value's draw depends on its own name alone, so adding one does not disturb the others.
"""

import hashlib
from dataclasses import dataclass


@dataclass(frozen=True)
class Chance:
    seed: int
    system: str
    attempt: int = 0

    def index(self, name: str, count: int) -> int:
        digest = hashlib.sha256(f"{self.seed}/{self.system}/{self.attempt}/{name}".encode())
        return int.from_bytes(digest.digest()[:16], "big") % count
