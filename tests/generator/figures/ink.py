"""Reads a drawing as its reader would: where the labels stand, and where the arrows point."""

import re
from xml.etree import ElementTree

from generator.figures import (
    deflected_figure,
    diagram_figure,
    free_body_figure,
    primary_figure,
    problem_figure,
)
from solvers.statics import choose_redundants

SVG = "{http://www.w3.org/2000/svg}"


def texts(drawing):
    return [label.text for label in drawing.labels]


def centre(drawing, text):
    """Of the first label with this text, on the page, where y runs down."""
    return next(label.box.centre for label in drawing.labels if label.text == text)


def outlines(drawing, **attributes):
    """The points of each straight-sided outline whose path has these attributes."""
    for path in ElementTree.fromstring(drawing.svg).iter(f"{SVG}path"):
        if all(path.get(key) == value for key, value in attributes.items()):
            for piece in path.get("d").split("M")[1:]:
                if "a" not in piece:
                    numbers = [float(number) for number in re.findall(r"[-\d.]+", piece)]
                    yield [complex(*numbers[i : i + 2]) for i in range(0, len(numbers), 2)]


def arrowheads(drawing, colour):
    """Each head's tip and direction, from left to right."""
    heads = [points for points in outlines(drawing, fill=colour) if len(points) == 3]
    found = [(tip, 2 * tip - one - other) for one, tip, other in heads]
    return sorted(((tip, way / abs(way)) for tip, way in found), key=lambda head: head[0].real)


def ways(drawing, colour):
    """The arrows' directions as words, from left to right."""
    words = {(1, 0): "right", (-1, 0): "left", (0, 1): "down", (0, -1): "up"}
    heads = arrowheads(drawing, colour)
    return [words.get((round(way.real, 1), round(way.imag, 1)), "slanting") for _, way in heads]


def turning(head, about):
    tip, way = head
    return "clockwise" if (way / (tip - about)).imag > 0 else "counter-clockwise"


def every_figure(response):
    structure = response.structure
    yield problem_figure(structure)
    yield primary_figure(structure, structure.redundants or choose_redundants(structure))
    yield free_body_figure(response)
    yield diagram_figure(response, "V")
    yield diagram_figure(response, "M")
    yield deflected_figure(response)
