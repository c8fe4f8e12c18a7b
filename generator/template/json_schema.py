"""A JSON Schema of the template format, with which an editor completes and checks keys."""

from collections.abc import Mapping
from typing import Any

from pydantic import TypeAdapter

from generator.layouts import LAYOUTS
from generator.parts.entries import PartEntry
from generator.scenes import scene_class, scene_kinds
from generator.template.spec import FigureKeys, TemplateKeys
from solvers.schema import StructureFile

Schema = dict[str, Any]

_TEXT: Schema = {"type": "string"}
_NAMES: Schema = {"type": ["string", "array"], "items": {"type": ["string", "object"]}}
_WHEN: Schema = {"type": "string", "description": "This applies only where the condition holds."}
_VARYING: Schema = {
    "anyOf": [
        {"type": "string", "pattern": r"^=|\{\{|\{%"},
        {"type": "object", "minProperties": 1, "propertyNames": {"enum": ["si", "us"]}},
        {
            "type": "object",
            "required": ["value"],
            "propertyNames": {"enum": ["value", "when", "repeat"]},
        },
    ]
}
_VALUE: Schema = {
    "type": ["string", "number", "boolean", "array", "object"],
    "description": 'A range ("4..9 by 0.5 m"), a list, one value, or a formula ("=L/2").',
    "properties": {key: {} for key in ("si", "us", "value", "unit", "round", "member", "node")},
    "additionalProperties": False,
}
_NAMING_KEYS = frozenset(
    {"node", "member", "members", "highlight", "conditions", "symbols", "lesson"}
)


def template_schema() -> Schema:
    scenes = {kind: scene_class(kind) for kind in scene_kinds()}
    kinds: dict[str, Mapping[str, type]] = {"layout": LAYOUTS, "scene": scenes}
    sections: dict[str, Any] = {"figure": FigureKeys, "structure": StructureFile}
    sections |= {"parts": list[PartEntry], "template": TemplateKeys}
    sections |= {f"{name}.{k}": keys for name in kinds for k, keys in kinds[name].items()}
    found, shared = TypeAdapter.json_schemas(
        [(name, "validation", TypeAdapter(keys)) for name, keys in sections.items()]
    )
    definitions: dict[str, Schema] = shared["$defs"]
    references = {name: schema for (name, _), schema in found.items()}
    for name, models in kinds.items():
        references[name] = _any_kind({k: definitions[keys.__name__] for k, keys in models.items()})
    _add_shorthands(definitions)
    references["values"] = {"type": "object", "additionalProperties": _VALUE}
    for piece in ("TemplateKeys", "AlternativeKeys"):
        for name, schema in definitions[piece]["properties"].items():
            if name in references:
                described = (
                    {"description": schema["description"]} if "description" in schema else {}
                )
                definitions[piece]["properties"][name] = references[name] | described
    root = definitions.pop("TemplateKeys")
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **_loosened(root),
        "title": "Kingpost template",
        "required": root["required"],
        "$defs": {"Varying": _VARYING} | {n: _loosened(s) for n, s in definitions.items()},
    }


def _any_kind(kinds: dict[str, Schema]) -> Schema:
    """An alternative may give a few keys and no `kind`, so the keys of all kinds are pooled."""
    properties: Schema = {}
    for key in dict.fromkeys(key for kind in kinds.values() for key in kind["properties"]):
        forms = [kind["properties"][key] for kind in kinds.values() if key in kind["properties"]]
        properties[key] = {
            "anyOf": [form for at, form in enumerate(forms) if form not in forms[:at]]
        }
    properties["kind"] = {"enum": list(kinds)}
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _add_shorthands(definitions: dict[str, Schema]) -> None:
    structure = definitions["StructureFile"]["properties"]
    structure |= dict.fromkeys(("bars", "beams", "remove"), _NAMES)
    structure["groups"] = {"type": "object", "additionalProperties": _NAMES}
    structure["properties"] = structure["members"] | {"description": "By member or by group."}
    structure["supports"]["additionalProperties"]["anyOf"].append({"const": "none"})
    definitions["LoadEntry"]["properties"]["label"] = _TEXT
    definitions["DeckEntry"]["properties"]["nodes"] = _NAMES


def _loosened(schema: Schema) -> Schema:
    """Anything can vary with the draw or the unit system, or be completed by an alternative."""
    loose = {key: value for key, value in schema.items() if key not in ("required", "default")}
    if "properties" in schema:
        loose["properties"] = {"when": _WHEN} | {
            name: _varying(inner, name) for name, inner in schema["properties"].items()
        }
    for key in ("items", "additionalProperties"):
        if isinstance(schema.get(key), dict):
            loose[key] = _varying(schema[key])
    if "anyOf" in schema:
        loose["anyOf"] = [_loosened(form) for form in schema["anyOf"]]
    return loose


def _varying(schema: Schema, name: str = "") -> Schema:
    forms = [_loosened(schema), {"$ref": "#/$defs/Varying"}, *[_NAMES] * (name in _NAMING_KEYS)]
    described = {"description": schema["description"]} if "description" in schema else {}
    return {**described, "anyOf": forms}
