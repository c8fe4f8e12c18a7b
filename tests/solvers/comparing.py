"""Two responses to one structure, compared."""

import numpy as np

from solvers.analysis import Analysis
from solvers.reading import read_structure


def respond(mapping, method="force"):
    return Analysis(read_structure(mapping), method).response


def summary(response, share=0.37):
    """Reactions, section forces and deflections, each as rows of three."""
    members = response.structure.members.items()
    return (
        np.array([response.reaction(node) for node in response.structure.supports]),
        np.array([response.section(name, share * m.axis.span) for name, m in members]),
        np.array([response.deflection(name, share * m.axis.span) for name, m in members]),
    )


def assert_same(found, expected):
    for one, other in zip(found, expected, strict=True):
        np.testing.assert_allclose(one, other, rtol=0, atol=1e-7 * np.abs(other).max() + 1e-12)
