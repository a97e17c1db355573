"""Holds each JSON value on standard input to a schema. Usage: check_schema.py SCHEMA

A schema admits keys that a later release adds. Here a key that it does not describe is a fault.
"""

# mypy: ignore-errors
import json
import sys
from pathlib import Path

from jsonschema import Draft202012Validator


def closed(part):
    return {"additionalProperties": False, **part} if {"type", "properties"} <= part.keys() else part


schema = json.loads(Path(sys.argv[1]).read_text(), object_hook=closed)
Draft202012Validator.check_schema(schema)
text = sys.stdin.read().strip()
if not text:
    sys.exit("there is no JSON")
while text:
    value, end = json.JSONDecoder().raw_decode(text)
    Draft202012Validator(schema).validate(value)
    text = text[end:].lstrip()
