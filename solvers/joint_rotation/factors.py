"""Distribution factors, with the stiffness modified for a pinned far end and for symmetry."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from solvers.joint_rotation.skeleton import Joint, Skeleton
from solvers.joint_rotation.spans import End

Symmetry = Literal["symmetric", "antisymmetric"]
FarEnd = Literal["fixed", "pinned", "symmetric", "antisymmetric", "spring"]
MODIFIER = {"fixed": 1.0, "pinned": 0.75, "symmetric": 0.5, "antisymmetric": 1.5}
# A clockwise moment's mirror image is counter-clockwise.
IMAGE_SIGN: dict[Symmetry, float] = {"symmetric": -1.0, "antisymmetric": 1.0}


@dataclass(frozen=True)
class Factor:
    kind: FarEnd
    stiffness: float  # the modified EI/L: a quarter of the moment that turns the end one radian
    share: float

    @property
    def carry(self) -> float:
        return 0.5 if self.kind == "fixed" else 0.0


@dataclass(frozen=True)
class Scheme:
    """The joints to balance. With symmetry they are the left half's, and `images` the rest."""

    joints: tuple[Joint, ...]
    factors: Mapping[End, Factor]
    symmetry: Symmetry | None = None
    images: Mapping[End, End] = field(default_factory=dict)  # right-hand end -> left-hand end


def whole_scheme(skeleton: Skeleton) -> Scheme:
    return Scheme(skeleton.joints, _factors(skeleton, skeleton.joints, {}))


def half_scheme(skeleton: Skeleton, loadings: Sequence[Mapping[End, float]]) -> Scheme | None:
    """Half the frame, if a span crosses its axis and all these moments mirror in the same way."""
    mirror = _mirror(skeleton)
    if mirror is None or not loadings:
        return None
    nodes = skeleton.structure.nodes
    left = {node for node, image in mirror.items() if node and nodes[node][0] < nodes[image][0]}
    joints = tuple(joint for joint in skeleton.joints if joint.node in left)
    crossing = [end for joint in joints for end in joint.ends if end.far == mirror[end.near]]
    if not crossing:
        return None
    images = {
        End(mirror[end.near], mirror[end.far]): end for end in loadings[0] if end.near in left
    }
    for symmetry, sign in IMAGE_SIGN.items():
        if all(_mirrored(loading, images, sign) for loading in loadings):
            factors = _factors(skeleton, joints, dict.fromkeys(crossing, symmetry))
            return Scheme(joints, factors, symmetry, images)
    return None


def _factors(
    skeleton: Skeleton, joints: Sequence[Joint], crossing: Mapping[End, Symmetry]
) -> dict[End, Factor]:
    factors: dict[End, Factor] = {}
    for joint in joints:
        stiffnesses: dict[End, tuple[FarEnd, float]] = {}
        for end in joint.ends:
            kind: FarEnd = "pinned" if end.opposite in skeleton.pinned else "fixed"
            kind = crossing.get(end, kind)
            stiffnesses[end] = kind, MODIFIER[kind] * skeleton.span_at[end].stiffness
        if joint.spring:
            stiffnesses[End(joint.node, "")] = "spring", joint.spring / 4
        total = sum(k for _, k in stiffnesses.values())
        factors |= {end: Factor(kind, k, k / total) for end, (kind, k) in stiffnesses.items()}
    return factors


def _mirror(skeleton: Skeleton) -> dict[str, str] | None:
    """Each node's image in a vertical axis that passes through none, if stiffnesses mirror too."""
    places = {end.near: skeleton.structure.nodes[end.near] for end in skeleton.span_at}
    across = min(x for x, _ in places.values()) + max(x for x, _ in places.values())
    slack = 1e-9 * skeleton.structure.size
    mirror = {"": ""}
    for node, (x, y) in places.items():
        found = [other for other, at in places.items() if math.dist(at, (across - x, y)) < slack]
        if len(found) != 1 or found == [node]:
            return None
        mirror[node] = found[0]
    springs = {joint.node: joint.spring for joint in skeleton.joints}
    for end, span in skeleton.span_at.items():
        image = End(mirror[end.near], mirror[end.far])
        crosses = (2 * places[end.near][0] - across) * (2 * places[end.far][0] - across) < 0
        if (
            image not in skeleton.span_at
            or (crosses and image != end.opposite)
            or not math.isclose(span.EI, skeleton.span_at[image].EI, rel_tol=1e-12)
            or (end in skeleton.pinned) != (image in skeleton.pinned)
            or springs.get(end.near) != springs.get(image.near)
        ):
            return None
    return mirror


def _mirrored(moments: Mapping[End, float], images: Mapping[End, End], sign: float) -> bool:
    slack = 1e-12 * max(map(abs, moments.values()))
    return all(abs(moments[image] - sign * moments[end]) <= slack for image, end in images.items())
