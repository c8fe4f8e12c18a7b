import re
from pathlib import Path

from kingpost.store.upgrading import all_tables

PAGE = Path(__file__).parents[3] / "docs" / "privacy.md"


def test_every_table_is_accounted_for():
    named = re.findall(r"`(\w+)`", PAGE.read_text(encoding="utf-8"))
    assert set(named) == set(all_tables().tables)
