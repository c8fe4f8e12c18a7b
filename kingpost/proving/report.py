"""What proving a template found."""

from collections import Counter
from dataclasses import dataclass, field

# The share of pairs in which another variant's answers may earn full marks.
COPY_LIMIT = 0.01
EASY_COPY_LIMIT = 0.20
_LISTED = 3


@dataclass
class Findings:
    """Each kind of finding once, with the variants that show it."""

    places: dict[str, list[str]] = field(default_factory=dict)

    def add(self, finding: str, place: str = "") -> None:
        self.places.setdefault(finding, []).append(place)

    def __bool__(self) -> bool:
        return bool(self.places)

    def lines(self) -> list[str]:
        lines = []
        for finding, places in list(self.places.items())[: 2 * _LISTED]:
            more = f" and {len(places) - 1} more" if len(places) > 1 else ""
            lines.append(f"{finding} ({places[0]}{more})" if places[0] else finding)
        unlisted = len(self.places) - len(lines)
        return [*lines, f"and {unlisted} more"] if unlisted else lines


@dataclass
class Report:
    id: str
    seeds: int
    systems: tuple[str, ...]
    easy_to_copy: bool
    made: int = 0
    draws: int = 0  # for those variants, with the draws that failed a condition or were unfair
    spent: float = 0.0  # the share of its allowance of draws, summed over the seeds
    routes: set[str] = field(default_factory=set)
    rejections: Counter[str] = field(default_factory=Counter)
    distinct: dict[str, int] = field(default_factory=dict)  # by unit system
    layouts: int = 0
    solutions: int = 0
    pairs: int = 0
    copied_in_full: int = 0
    copied_share: float = 0.0  # of the points, summed over the pairs
    keys: Findings = field(default_factory=Findings)
    values: Findings = field(default_factory=Findings)
    labels: Findings = field(default_factory=Findings)
    maths: Findings = field(default_factory=Findings)
    copying: Findings = field(default_factory=Findings)
    notes: Findings = field(default_factory=Findings)  # worth a look, but no failure

    @property
    def passed(self) -> bool:
        return not any((self.keys, self.values, self.labels, self.maths, self.copying))

    @property
    def copy_limit(self) -> float:
        return EASY_COPY_LIMIT if self.easy_to_copy else COPY_LIMIT

    @property
    def rejected_share(self) -> float:
        rejected = self.rejections.total()
        return rejected / (rejected + self.made) if rejected else 0.0

    def __str__(self) -> str:
        systems = " and ".join(system.upper() for system in self.systems)
        verdict = "passes" if self.passed else "FAILS"
        lines = [f"{self.id} {verdict}: {self.seeds} seeds in {systems} units"]
        lines += [f"  {name:<13} {text}".replace("\n", f"\n{'':<18}") for name, text in self.rows()]
        return "\n".join(lines)

    def rows(self) -> list[tuple[str, str]]:
        """Each subject, with what was found."""
        rows = [("Values", self.values, "fair and plausible in every variant")]
        if self.made:
            rows = [
                ("Second route", Findings(), "; ".join(sorted(self.routes)) or "none needed"),
                ("Keys", self.keys, f"earn full marks in all {self.made} variants"),
                *rows,
                ("Rejected", Findings(), self._rejected()),
                ("Labels", self.labels, "clear"),
                ("Maths", self.maths, f"compiles, with {self.solutions} worked solutions"),
                ("Variety", Findings(), self._variety()),
                ("Copying", self.copying, self.copied()),
            ]
        found = [
            (name, line)
            for name, faults, otherwise in rows
            for line in [f"FAULT: {fault}" for fault in faults.lines()] or [otherwise]
        ]
        return [*found, *(("Note", line) for line in self.notes.lines())]

    def _rejected(self) -> str:
        reasons = "".join(
            f"\n{count} × {reason}" for reason, count in self.rejections.most_common(_LISTED)
        )
        unmet = max(1 - (self.made + self.rejections.total()) / self.draws, 0)
        return (
            f"{unmet:.0%} of draws by the conditions, "
            f"and {self.rejected_share:.0%} of the rest as unfair{reasons}"
        )

    def _variety(self) -> str:
        counts = ", ".join(f"{count} {system.upper()}" for system, count in self.distinct.items())
        return f"distinct variants: {counts}; layouts: {self.layouts}"

    def copied(self) -> str:
        if not self.pairs:
            return "not tried, with one seed"
        return (
            f"another variant's answers earn full marks in {self.copied_in_full / self.pairs:.1%} "
            f"of {self.pairs:,} pairs (limit {self.copy_limit:.0%}"
            f"{', easy to copy' if self.easy_to_copy else ''}), "
            f"and {self.copied_share / self.pairs:.0%} of the points on average"
        )
