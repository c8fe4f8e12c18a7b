"""`kingpost.solve`, from mapping to answer, against other frame programs and against itself."""

import math
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import kingpost
from benchmarks import peers, structures
from benchmarks.measuring import ROOM_FOR_NOISE, Row, milliseconds
from benchmarks.structures import File

FRAME_PEERS = {"anaStruct": peers.with_anastruct, "PyNite": peers.with_pynite}


def rows() -> Iterator[Row]:
    beams = {
        "propped cantilever": structures.continuous_beam(1, "fixed"),
        "three spans": structures.continuous_beam(3),
    }
    others = {"braced panel": structures.braced_panel(), "swaying portal": structures.portal()}
    for work, file in (beams | others).items():
        for name, peer in FRAME_PEERS.items():
            yield _race(work, file, name, partial(peer, file), 1)
        if work in beams:
            yield _race(work, file, "PyCBA", partial(peers.with_pycba, file), 2)
    yield from _tied_arch()
    yield _influence_line()
    for method in ("force", "stiffness"):
        yield from _growth("continuous beam", method, *map(structures.continuous_beam, (20, 200)))
        yield from _growth("frame", method, *map(structures.portal, (7, 70)))
    # Both of these are swept, whereas 20 members are solved whole.
    yield from _growth("continuous beam", "force", *map(structures.continuous_beam, (100, 500)))


def _race(work: str, file: File, name: str, peer: Callable[[], float], limit: float) -> Row:
    (answer,) = kingpost.solve(file).values()
    if not math.isclose(abs(answer), peer(), rel_tol=1e-4):
        raise SystemExit(f"{work}: Kingpost gives {answer}, and {name} {peer()}")
    ours, theirs = milliseconds(partial(kingpost.solve, file), peer)
    return Row(work, ours, name, theirs, limit)


def _tied_arch() -> Iterator[Row]:
    """Each peer gets the fewest chords, in steps of four, that bring its thrust within 1e-4."""
    thrust = structures.tied_arch_thrust()
    for name, peer in FRAME_PEERS.items():
        for count in range(8, 200, 4):
            chords = structures.tied_arch_in_chords(count)
            if math.isclose(peer(chords), thrust, rel_tol=1e-4):
                break
        label = f"{name}, {count} chords"
        yield _race("tied arch", structures.tied_arch(), label, partial(peer, chords), 1 / 20)


def _influence_line() -> Row:
    file = structures.continuous_beam(2)
    asks = [f"IL(M(n0n1, 3), {0.12 * i:.2f})" for i in range(101)]
    moving = {**file, "loads": [], "deck": {"nodes": list(file["nodes"])}, "ask": asks}
    peer = partial(peers.influence_with_pycba, file, 0.12, 3.0)
    ordinates = zip(kingpost.solve(moving).values(), peer(), strict=True)
    if max(abs(ours - theirs) for ours, theirs in ordinates) > 1e-6:
        raise SystemExit("The influence lines of Kingpost and PyCBA differ")
    ours, theirs = milliseconds(partial(kingpost.solve, moving), peer)
    return Row("101 influence ordinates", ours, "PyCBA", theirs, 1 / 10)


def _growth(kind: str, method: str, small: File, large: File) -> Iterator[Row]:
    work = f"{kind}, {len(large['members'])} members, {method} method"
    name = f"{len(small['members'])} members"
    limit = ROOM_FOR_NOISE * len(large["members"]) / len(small["members"])
    solves = [partial(kingpost.solve, file, method) for file in (large, small)]
    more, less = milliseconds(*solves)
    yield Row(work, more, name, less, limit)
    more, less = map(_peak_megabytes, solves)
    yield Row(f"{work}: memory", more, name, less, limit, "MB")


def _peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
