"""The `deck`, `train` and `live` of a structure file."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from solvers.deck import beam_between
from solvers.model import Deck, LiveLoad, Structure, Train
from solvers.places import FORCE_UNIT, LENGTH_UNIT, LINE_UNIT
from solvers.reading.amounts import Reader, items
from solvers.reading.shape import FAULTY
from solvers.schema import MOST_AXLES

Entry = Mapping[str, Any]


def read_deck(reader: Reader, entry: Entry, frame: Structure, members_whole: bool) -> Deck:
    nodes = items(entry.get("nodes", FAULTY))
    deck = Deck(tuple(nodes), entry.get("indirect") is True)
    known = [reader.known("deck.nodes", node, frame.nodes, "node") for node in nodes]
    if not all(known) or entry.get("nodes", FAULTY) is FAULTY:
        return deck
    steps = [frame.nodes[b][0] - frame.nodes[a][0] for a, b in pairwise(nodes)]
    if not steps or any(step * steps[0] <= 0 for step in steps):
        reader.fault(
            "deck.nodes", "should be two or more nodes, each further along x than the last."
        )
    elif members_whole and entry.get("indirect", False) is False:
        for a, b in pairwise(nodes):
            if beam_between(frame, a, b) is None:
                reader.fault(
                    "deck.nodes",
                    f"no beam joins {a} and {b}. List every node on the way, or set "
                    "`indirect = true` if the load reaches the joints through a floor.",
                )
    return deck


def read_train(reader: Reader, entry: Entry) -> Train:
    given_loads, given_gaps = entry.get("loads", FAULTY), entry.get("gaps", ())
    loads = [reader.positive("train.loads", load, FORCE_UNIT) for load in items(given_loads)]
    gaps = [reader.positive("train.gaps", gap, LENGTH_UNIT) for gap in items(given_gaps)]
    if given_loads is not FAULTY and not 0 < len(loads) <= MOST_AXLES:
        reader.fault("train.loads", f"should hold 1 to {MOST_AXLES} axle loads.")
    elif loads and given_gaps is not FAULTY and len(gaps) != len(loads) - 1:
        reader.fault(
            "train.gaps", f"{len(loads)} axles need {len(loads) - 1} gaps, not {len(gaps)}."
        )
    return Train(tuple(loads), tuple(gaps), entry.get("reversible") is True)


def read_live(reader: Reader, entry: Entry) -> LiveLoad:
    sizes = {}
    for part, unit in (("w", LINE_UNIT), ("P", FORCE_UNIT)):
        sizes[part] = reader.amount(f"live.{part}", entry.get(part, 0), unit)
        if sizes[part] < 0:
            reader.fault(f"live.{part}", "acts downward already, so it should not be negative.")
    return LiveLoad(**sizes)
