"""Checks a config against its JSON Schema, and says what is wrong in the config's own terms."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from hvgraph.errors import suggestion

_TYPES = {
    "array": "a list",
    "boolean": "true or false",
    "integer": "a whole number",
    "null": "null",
    "number": "a number",
    "object": "a mapping",
    "string": "text",
}
_COMPARISONS = {
    "minimum": "be at least {}",
    "exclusiveMinimum": "be more than {}",
    "maximum": "be at most {}",
    "minItems": "have at least {} entries",
    "maxItems": "have at most {} entries",
    "minLength": "not be empty",
    "uniqueItems": "not repeat an entry",
}


def typed(value: Any, schema: dict[str, Any], root: dict[str, Any] | None = None) -> Any:
    """Give values the types that the schema asks for: `--config` passes nested ones as text."""
    root = root or schema
    if "$ref" in schema:
        schema = root["$defs"][schema["$ref"].rpartition("/")[2]]
    if isinstance(value, dict):
        fields, others = schema.get("properties", {}), schema.get("additionalProperties") or {}
        return {key: typed(entry, fields.get(key, others), root) for key, entry in value.items()}
    if isinstance(value, list):
        return [typed(entry, schema.get("items", {}), root) for entry in value]

    kinds = _kinds(schema)
    if isinstance(value, str):
        value = _parsed(value, kinds, keep_text="string" in kinds and "pattern" not in schema)
    elif kinds == ["string"] and type(value) is int:
        return str(value)
    if isinstance(value, float) and {"integer", "number"} & set(kinds):
        return str(value) if not math.isfinite(value) else int(value) if value % 1 == 0 else value
    return value


def faults(config: dict[str, Any], schema: dict[str, Any]) -> Iterator[str]:
    for error in Draft202012Validator(schema).iter_errors(config):
        yield from _explained(error)


def _kinds(schema: dict[str, Any]) -> list[str]:
    return [kinds] if isinstance(kinds := schema.get("type", []), str) else kinds


def _parsed(text: str, kinds: list[str], keep_text: bool) -> Any:
    if ("null" in kinds and text == "null") or ("boolean" in kinds and text in ("true", "false")):
        return yaml.safe_load(text)
    if {"integer", "number"} & set(kinds) and not keep_text:
        for number in (int, float):
            try:
                return number(text)
            except ValueError:
                continue
    return text


def _explained(error: ValidationError) -> Iterator[str]:
    schema: Any = error.schema
    value: Any = error.instance
    rule: Any = error.validator_value
    place = _place(error.absolute_path)
    match error.validator:
        case "additionalProperties":
            for key in value:
                if key not in schema["properties"]:
                    hint = suggestion(key, schema["properties"], cutoff=0)
                    yield f"{_place([*error.absolute_path, str(key)])} is not a key.{hint}"
        case "required":
            yield f"{place or 'the config'}: {error.message}."
        case "not" if "description" in schema:
            yield f"{place} cannot be used: {schema['description']}."
        case "contains":
            yield f"{place} is {value!r}, and must include {rule['const']}."
        case "enum":
            choices = ", ".join(map(repr, rule))
            yield f"{place} is {value!r}, not one of {choices}.{suggestion(value, rule, cutoff=0)}"
        case "type" | "pattern":
            wanted = schema.get("description") or " or ".join(
                map(_TYPES.__getitem__, _kinds(schema))
            )
            yield f"{place} is {value!r}, and must be {wanted}."
        case str(keyword) if keyword in _COMPARISONS:
            yield f"{place} is {value!r}, and must {_COMPARISONS[keyword].format(rule)}."
        case _:
            yield f"{place}: {error.message}."


def _place(path: Iterable[str | int]) -> str:
    return "".join(f"[{s}]" if isinstance(s, int) else f".{s}" for s in path).removeprefix(".")
