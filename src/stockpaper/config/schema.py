"""The JSON Schema of the parameter file, for editors and for suggesting keys."""

import ast
import inspect
import json
import sys
from functools import cache
from itertools import zip_longest
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema

from stockpaper.config.base import Section
from stockpaper.config.document import Key
from stockpaper.config.parameters import Parameters


class _Described(GenerateJsonSchema):
    """Adds each key's docstring. pydantic would read them all at import, which slows every command."""

    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        node = super().model_schema(schema)
        section = schema["cls"]
        described: dict[str, str] = {}
        for ancestor in reversed(section.__mro__):
            described |= _docstrings(ancestor) if issubclass(ancestor, Section) else {}
        for name, field in section.model_fields.items():
            if described.get(name) and (key := field.alias or name) in node["properties"]:
                node["properties"][key]["description"] = described[name]
        return node


def _docstrings(section: type[Section]) -> dict[str, str]:
    """Of the fields that it declares itself; empty for one that has none."""
    body = _classes(section.__module__)[section.__name__].body
    found = {}
    for statement, following in zip_longest(body, body[1:]):
        match statement, following:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                found[name] = inspect.cleandoc(text)
            case ast.AnnAssign(target=ast.Name(id=name)), _:
                found[name] = ""
    return found


@cache
def _classes(module: str) -> dict[str, ast.ClassDef]:
    tree = ast.parse(inspect.getsource(sys.modules[module]))
    return {node.name: node for node in tree.body if isinstance(node, ast.ClassDef)}


@cache
def json_schema() -> dict[str, Any]:
    schema = Parameters.model_json_schema(schema_generator=_Described)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": "stockpaper"}


def schema_text() -> str:
    return json.dumps(json_schema(), indent=1, ensure_ascii=False) + "\n"


@cache
def all_keys() -> frozenset[str]:
    """From the classes, since making the schema takes a tenth of a second."""
    sections = [Section]
    for section in sections:
        sections += section.__subclasses__()
    return frozenset(
        field.alias or name for section in sections for name, field in section.model_fields.items()
    )


def keys_at(section: Key, tags: list[str]) -> list[str]:
    """The keys that `section` accepts; of a union, those of the member that one of `tags` names."""
    nodes = _alternatives(json_schema())
    for step in section:
        children = (
            node.get("items")
            if isinstance(step, int)
            else node.get("properties", {}).get(step, node.get("additionalProperties"))
            for node in nodes
        )
        nodes = [option for child in children if isinstance(child, dict) for option in _alternatives(child)]
        nodes = [node for node in nodes if _is_named(node, tags)] or nodes
    return list(dict.fromkeys(key for node in nodes for key in node.get("properties", {})))


def _is_named(node: dict[str, Any], tags: list[str]) -> bool:
    keys = node.get("properties", {})
    names = [name for key in ("dist", "kind", "pattern") for name in _choices(keys.get(key, {}))]
    return any(name in tags for name in (*names, node.get("title", "").lower()))


def _alternatives(node: dict[str, Any]) -> list[dict[str, Any]]:
    if "$ref" in node:
        return _alternatives(json_schema()["$defs"][node["$ref"].rsplit("/", 1)[1]])
    options = node.get("anyOf") or node.get("oneOf")
    return [leaf for option in options for leaf in _alternatives(option)] if options else [node]


def _choices(node: dict[str, Any]) -> list[str]:
    return [node["const"]] if "const" in node else node.get("enum", [])
