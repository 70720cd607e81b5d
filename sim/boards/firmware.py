# SPDX-License-Identifier: GPL-2.0-only
"""What the Pi's firmware does with a dtoverlay line, as far as dts/ needs."""

from __future__ import annotations

import dataclasses
import io
import re
import struct
from collections.abc import Iterable, Iterator

_BEGIN_NODE, _END_NODE, _PROPERTY = 1, 2, 3
_TRUTH = {"true": 1, "on": 1, "false": 0, "off": 0}


def cells(*numbers: int) -> bytes:
    return b"".join(struct.pack(">I", each % 2**32) for each in numbers)


def numbers(value: bytes) -> list[int]:
    return [number for number, in struct.iter_unpack(">I", value)]


def strings(value: bytes) -> list[str]:
    return value.decode().split("\0")[:-1]


def encoded(value: int | str | tuple[int | str, ...]) -> bytes:
    """True is a flag."""
    if isinstance(value, tuple):
        return b"".join(map(encoded, value))
    if isinstance(value, str):
        return f"{value}\0".encode()
    return b"" if value is True else cells(value)


def _read_string(stream: io.BytesIO) -> str:
    return b"".join(iter(lambda: stream.read(1), b"\0")).decode()


def _read_cell(stream: io.BytesIO) -> int:
    return numbers(stream.read(4))[0]


@dataclasses.dataclass
class Node:
    name: str
    properties: dict[str, bytes] = dataclasses.field(default_factory=dict)
    children: list[Node] = dataclasses.field(default_factory=list)

    @classmethod
    def from_blob(cls, blob: bytes) -> Node:
        structure, names = struct.unpack_from(">II", blob, 8)
        stream = io.BytesIO(blob[structure:])
        stack = [cls("")]
        while len(stack) > 1 or not stack[0].children:
            token = _read_cell(stream)
            if token == _BEGIN_NODE:
                stack.append(cls(_read_string(stream)))
                stack[-2].children.append(stack[-1])
            elif token == _END_NODE:
                stack.pop()
            elif token == _PROPERTY:
                length, offset = numbers(stream.read(8))
                name = _read_string(io.BytesIO(blob[names + offset:]))
                stack[-1].properties[name] = stream.read(length)
            stream.read(-stream.tell() % 4)
        return stack[0].children[0]

    def source(self) -> str:
        lines = [f"{name} = [{value.hex()}];\n"
                 for name, value in self.properties.items()]
        lines += [child.source() for child in self.children]
        return f"{self.name or '/'} {{\n{''.join(lines)}}};\n"

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children:
            yield from child.walk()

    def has(self, name: str) -> bool:
        return any(child.name == name for child in self.children)

    def child(self, name: str) -> Node:
        assert self.has(name), f"{self.name or '/'} has no node {name}"
        return next(child for child in self.children if child.name == name)

    def find(self, path: str) -> Node:
        """The path may begin with an alias."""
        alias, *names = path.split("/")
        node = self.find(self.child("aliases").text(alias)) if alias else self
        for name in filter(None, names):
            node = node.child(name)
        return node

    def with_phandle(self, phandle: bytes) -> Node:
        node, = (each for each in self.walk()
                 if each.properties.get("phandle") == phandle)
        return node

    def text(self, name: str) -> str:
        return strings(self.properties.get(name, b"\0"))[0]

    def numbers(self, name: str) -> list[int]:
        return numbers(self.properties.get(name, b""))

    def patch(self, name: str, offset: int, cell: bytes) -> None:
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + cell + old[offset + 4:]

    def shift(self, name: str, offset: int, amount: int) -> None:
        old, = struct.unpack_from(">I", self.properties[name], offset)
        self.patch(name, offset, cells(old + amount))

    def shift_phandles(self, amount: int) -> None:
        for node in self.walk():
            if "phandle" in node.properties:
                node.shift("phandle", 0, amount)

    def absorb(self, other: Node) -> None:
        self.properties |= other.properties
        for child in other.children:
            if not self.has(child.name):
                self.children.append(Node(child.name))
            self.child(child.name).absorb(child)


def _shift_references(node: Node, fixups: Node, amount: int) -> None:
    for name, offsets in fixups.properties.items():
        for offset in numbers(offsets):
            node.shift(name, offset, amount)
    for child in fixups.children:
        _shift_references(node.child(child.name), child, amount)


def _link(base: Node, overlay: Node) -> None:
    last = max(each for node in base.walk()
               for each in node.numbers("phandle"))
    _shift_references(overlay, overlay.child("__local_fixups__"), last)
    overlay.shift_phandles(last)
    for label, places in overlay.child("__fixups__").properties.items():
        target = base.find(base.child("__symbols__").text(label))
        for place in strings(places):
            path, name, offset = place.split(":")
            overlay.find(path).patch(name, int(offset),
                                     target.properties["phandle"])


def _number(value: str) -> int:
    return _TRUTH[value] if value in _TRUTH else int(value, 0)


def _assign(node: Node, name: str, kind: str, value: str) -> None:
    if kind == "?" and _number(value):
        node.properties[name] = b""
    elif kind == "?":
        node.properties.pop(name, None)
    elif name == "name":
        node.name = value
    elif not kind:
        node.properties[name] = encoded(value)
    else:
        if name == "reg" and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{_number(value):x}"
        if name != "reg" or name in node.properties:
            node.patch(name, int(kind[1:]), cells(_number(value)))


def _look_up(table: str, key: str) -> str:
    """An entry with no key is the default, and one with no value keeps it."""
    entries = dict(entry.partition("=")[::2] for entry in table.split(","))
    return (entries[key] if key in entries else entries[""]) or key


def _set_parameter(overlay: Node, parameter: str) -> None:
    key, _, value = parameter.partition("=")
    targets = overlay.child("__overrides__").properties.get(key)
    assert targets, f"there is no parameter {key}"
    stream = io.BytesIO(targets)
    while phandle := stream.read(4):
        text = _read_string(stream)
        if phandle == cells(0):
            for number in text.split("+")[1:]:
                body, = overlay.child(f"fragment@{number}").children
                body.name = "__overlay__"
            continue
        (name, kind, equals, constant, table), = re.findall(
            r"^([^:?={]+)(:\d+|\?)?(?:(=)(.*)|{(.*)})?$", text)
        if table:
            constant = _look_up(table, value)
        elif equals and not constant:
            constant = str(_read_cell(stream))
        _assign(overlay.with_phandle(phandle), name, kind,
                constant or value or "true")


def apply(base: Node, blob: bytes, parameters: Iterable[str]) -> None:
    """Merges a compiled overlay into the tree `base`."""
    overlay = Node.from_blob(blob)
    _link(base, overlay)
    for parameter in parameters:
        _set_parameter(overlay, parameter)
    for fragment in overlay.children:
        if fragment.has("__overlay__"):
            body = fragment.child("__overlay__")
            path = fragment.text("target-path")
            target = (base.find(path) if path
                      else base.with_phandle(fragment.properties["target"]))
            body.properties.pop("phandle", None)
            target.absorb(body)
