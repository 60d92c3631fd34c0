"""Finds what would break a client that was written against an older OpenAPI document.

A request may come to allow more, and an answer may gain fields. A closed list of values in an answer must stay as it
is, since generated clients refuse a value that they do not know. The one exception is a union that is told apart by a
`type` field, as events are: it may gain members.
"""

from math import inf

_LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")
_UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")
_OTHER_LIMITS = ("pattern", "format", "multipleOf", "uniqueItems")
_NESTED = ("items", "additionalProperties", "propertyNames")


def find_breaks(old, new):
    comparison = _Comparison(old, new)
    for path, operations in old["paths"].items():
        for method, operation in operations.items():
            comparison.operation(f"{method.upper()} {path}", operation, new["paths"].get(path, {}).get(method))
    return comparison.breaks


class _Comparison:
    def __init__(self, old, new):
        self._old, self._new = old["components"]["schemas"], new["components"]["schemas"]
        self._compared = set()  # a named schema is reported once, however many routes use it
        self.breaks = []

    def operation(self, where, old, new):
        if not self._require(new is not None, where, "is gone"):
            return
        self._require(old["operationId"] == new["operationId"], where, "has another operationId")
        self._parameters(where, _by_place(old), _by_place(new))
        old_body, new_body = old.get("requestBody", {}), new.get("requestBody", {})
        self._require(old_body.get("required") or not new_body.get("required"), f"{where} body", "is newly required")
        self._content(f"{where} body", old_body, new_body, is_input=True)
        for status, answer in old["responses"].items():
            if self._require(status in new["responses"], f"{where} {status}", "is gone"):
                self._answer(f"{where} {status}", answer, new["responses"][status])

    def _require(self, holds, where, otherwise):
        if not holds:
            self.breaks.append(f"{where} {otherwise}")
        return holds

    def _parameters(self, where, old, new):
        for name, parameter in old.items():
            if self._require(name in new, f"{where} {name}", "is gone"):
                self._schema(f"{where} {name}", parameter["schema"], new[name]["schema"], is_input=True)
        for name, parameter in new.items():
            was_required = old.get(name, {}).get("required")
            self._require(was_required or not parameter.get("required"), f"{where} {name}", "is newly required")

    def _answer(self, where, old, new):
        for name in old.get("headers", {}):
            self._require(name in new.get("headers", {}), f"{where} header {name}", "is gone")
        self._content(where, old, new, is_input=False)

    def _content(self, where, old, new, is_input):
        for media_type, content in old.get("content", {}).items():
            if self._require(media_type in new.get("content", {}), f"{where} {media_type}", "is gone"):
                self._schema(where, content["schema"], new["content"][media_type]["schema"], is_input)

    def _schema(self, where, old, new, is_input):
        if is_input and "default" in old:
            self._require(old["default"] == new.get("default"), where, "has another default")
        old_forms, new_forms = _forms(old, self._old), _forms(new, self._new)
        for kind, form in old_forms.items():
            if kind in new_forms:
                self._form(where, form, new_forms[kind], is_input)
            elif is_input:
                wider = "any" in new_forms or (kind == "integer" and "number" in new_forms)
                self._require(wider, where, f"no longer takes {kind}")
            else:
                self._require(kind in ("null", "any"), where, f"no longer gives {kind}")
        if not is_input and "any" not in old_forms:
            for kind in new_forms.keys() - old_forms.keys():
                self._require(kind.startswith("type="), where, f"may now give {kind}")

    def _form(self, where, old, new, is_input):
        if "properties" in old:
            if (id(old), id(new), is_input) in self._compared:
                return
            self._compared.add((id(old), id(new), is_input))
            self._fields(old.get("title", where), old, new, is_input)
        if is_input:
            self._limits(where, old, new)
        else:
            self._require(_values(old) in (None, _values(new)), where, "has another list of values")
            self._require(old.get("format") in (None, new.get("format")), where, "has another format")
        for keyword in _NESTED:
            before, after = old.get(keyword, True), new.get(keyword, True)
            if isinstance(before, dict) or isinstance(after, dict):
                self._schema(f"{where}[]", _as_schema(before), _as_schema(after), is_input)
        for pattern, schema in old.get("patternProperties", {}).items():
            if self._require(pattern in new.get("patternProperties", {}), where, "has another pattern for its keys"):
                self._schema(f"{where}[]", schema, new["patternProperties"][pattern], is_input)

    def _fields(self, where, old, new, is_input):
        for name, schema in old["properties"].items():
            if self._require(name in new.get("properties", {}), f"{where}.{name}", "is gone"):
                self._schema(f"{where}.{name}", schema, new["properties"][name], is_input)
        before, after = set(old.get("required", ())), set(new.get("required", ()))
        for name in sorted(after - before if is_input else before - after):
            self.breaks.append(f"{where}.{name} {'is newly required' if is_input else 'may now be absent'}")

    def _limits(self, where, old, new):
        narrowed = [x for x in _LOWER_BOUNDS if new.get(x, -inf) > old.get(x, -inf)]
        narrowed += [x for x in _UPPER_BOUNDS if new.get(x, inf) < old.get(x, inf)]
        # Some versions of FastAPI mark an uploaded file as `binary`, which limits nothing.
        narrowed += [x for x in _OTHER_LIMITS if new.get(x) not in (None, "binary", old.get(x))]
        if _values(new) is not None and (_values(old) is None or not _values(old) <= _values(new)):
            narrowed.append("enum")
        if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
            narrowed.append("additionalProperties")
        self.breaks += [f"{where} is narrowed by {keyword}" for keyword in narrowed]


def _by_place(operation):
    return {f"{x['in']} {x['name']}": x for x in operation.get("parameters", ())}


def _forms(schema, named):
    """A schema's alternatives, by JSON type. Those of a union with a `type` field go by that field's value."""
    if "$ref" in schema:
        return _forms(named[schema["$ref"].rpartition("/")[2]], named)
    if members := schema.get("anyOf") or schema.get("oneOf"):
        forms = [pair for member in members for pair in _forms(member, named).items()]
        assert len(dict(forms)) == len(forms), f"cannot tell the members of {schema} apart"
        return dict(forms)
    tag = schema.get("properties", {}).get("type", {}).get("const")
    return {f"type={tag}" if tag else schema.get("type", "any"): schema}


def _values(schema):
    """None unless it is a closed list."""
    return {schema["const"]} if "const" in schema else set(schema["enum"]) if "enum" in schema else None


def _as_schema(nested):
    return nested if isinstance(nested, dict) else {}
