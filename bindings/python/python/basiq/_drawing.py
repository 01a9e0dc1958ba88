"""Hierarchies and proofs as SVG, which a notebook shows with no other package."""

from __future__ import annotations

import base64
import html
import os
import unicodedata
from collections import Counter, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._evidence import Step

_MARGIN = 12
_ROW = 22
# Of a monospace font of 12 pixels.
_LETTER = 7.25
_INDENT = 22
_LONGEST_LABEL = 50
_LONGEST_NOTE = 70
_LONGEST_FORMULA = 80
_LANE = 7
_GREY, _BLUE, _RED, _ORANGE, _GREEN = "#8a8a8a", "#0072b2", "#d55e00", "#e69f00", "#009e73"
_FILLS = {"top": "#ececec", "class": "#e3f0f8", "individual": "#dff3ec", "unsatisfiable": "#fbe3d4"}


@dataclass(frozen=True)
class Drawing:
    """A picture. A notebook shows it."""

    svg: str = field(repr=False)

    @property
    def html(self) -> str:
        """An `img` element that needs no file."""
        return f'<img alt="" src="data:image/svg+xml;base64,{base64.b64encode(self.svg.encode()).decode()}">'

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as an SVG file."""
        with open(path, "w", encoding="utf-8") as file:
            file.write(self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(eq=False)
class Node:
    """A box of a hierarchy. It may be among the children of several."""

    label: str
    kind: str
    name: str = ""
    parents: list[Node] = field(default_factory=list)
    children: list[Node] = field(default_factory=list)

    def hang(self, parents: Iterable[Node]) -> Node:
        self.parents = list(dict.fromkeys(parents))
        for parent in self.parents:
            parent.children.append(self)
        return self


def _escaped(text: str) -> str:
    """XML has no way to write most control characters."""
    return html.escape("".join(letter if letter.isprintable() else " " for letter in text))


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _width(text: str) -> float:
    return _LETTER * sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _text(x: float, y: float, text: str, colour: str = "#222") -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" fill="{colour}">{_escaped(text)}</text>'


def _picture(title: str, width: float, height: float, parts: list[str]) -> Drawing:
    size = f'viewBox="0 0 {width:.0f} {height:.0f}" width="{width:.0f}" height="{height:.0f}"'
    font = 'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img" aria-label="{title}" {font}>'
    return Drawing("\n".join([head, '<rect width="100%" height="100%" fill="#fff"/>', *parts, "</svg>\n"]))


def _highest(top: Node, most: int) -> list[Node]:
    """Up to `most` nodes, level by level. In a level the parents take turns, so that a large family crowds out none."""
    shown, level = {top: None}, [top]
    while level:
        families, level = deque(iter(sorted(node.children, key=_order)) for node in level), []
        while families and len(shown) < most:
            child = next((it for it in families[0] if it not in shown), None)
            if child is None:
                families.popleft()
            else:
                shown[child] = None
                level.append(child)
                families.rotate(-1)
    return list(shown)


def _order(node: Node) -> tuple[int, str]:
    return list(_FILLS).index(node.kind), node.label


def _homes(nodes: list[Node]) -> dict[Node, list[Node]]:
    """The parents of each node. It stands under the last, which is the furthest from the top."""
    parents: dict[Node, list[Node]] = {node: [] for node in nodes}
    counts = Counter(child for node in nodes for child in node.children)
    ready = deque(nodes[:1])
    while ready:
        node = ready.popleft()
        for child in filter(parents.__contains__, sorted(node.children, key=_order)):
            parents[child].append(node)
            if len(parents[child]) == counts[child]:
                ready.append(child)
    return parents


def draw_hierarchy(top: Node, most: int) -> Drawing:
    """An indented tree. Further parents are named, since lines to them would bury the picture."""
    parents, parts, width, row = _homes(_highest(top, most)), [], 0.0, 0
    waiting = [(top, float(_MARGIN), 0.0)]
    while waiting:
        node, x, parent_y = waiting.pop()
        y, row = _MARGIN + (row + 0.5) * _ROW, row + 1
        own = [child for child in node.children if parents.get(child, [])[-1:] == [node]]
        waiting += [(child, x + _INDENT, y) for child in sorted(own, key=_order, reverse=True)]

        label = _shortened(node.label, _LONGEST_LABEL)
        hidden = sum(child not in parents for child in node.children)
        home = parents[node][-1] if parents[node] else None
        others = ", ".join(_shortened(it.label, _LONGEST_LABEL) for it in node.parents if it is not home)
        notes = [f"+{hidden} more"] * bool(hidden) + [f"{'also ' * bool(home)}under {others}"] * bool(others)
        note, end = _shortened("; ".join(notes), _LONGEST_NOTE), x + _width(label) + 12
        width = max(width, end + 8 + _width(note))

        if home:
            parts.append(f'<path d="M{x - _INDENT + 8} {parent_y + 9}V{y}H{x}" fill="none" stroke="#bbb"/>')
        shape = f'width="{end - x:.1f}" height="18" rx="{9 if node.kind == "individual" else 3}"'
        box = f'<rect x="{x}" y="{y - 9}" {shape} fill="{_FILLS[node.kind]}"/>{_text(x + 6, y, label)}'
        title = _escaped(" ".join([node.name or node.label, *notes]))
        parts.append(f"<g><title>{title}</title>{box}{_text(end + 8, y, note, '#777')}</g>")
    return _picture("A class hierarchy", width + _MARGIN, row * _ROW + 2 * _MARGIN, parts)


def _lanes(spans: dict[int, int]) -> dict[int, int]:
    """For each span of rows a lane that no overlapping one has. Short ones get the inner lanes."""
    taken: list[set[int]] = []
    lanes = {}
    for first, last in sorted(spans.items(), key=lambda span: span[1] - span[0]):
        rows = set(range(first, last + 1))
        lanes[first] = next((lane for lane, used in enumerate(taken) if used.isdisjoint(rows)), len(taken))
        if lanes[first] == len(taken):
            taken.append(set())
        taken[lanes[first]] |= rows
    return lanes


def draw_proof(all_steps: Sequence[Step], most: int) -> Drawing:
    """A step on each row. A line leaves each step, and has a dot on the row of each step that uses it."""
    steps = all_steps[-max(most, 1) :]
    rows = {step.name: row for row, step in enumerate(steps)}
    uses = [(rows[parent], row) for row, step in enumerate(steps) for parent in step.parents if parent in rows]
    lanes = _lanes(dict(uses))
    skipped = len(all_steps) - len(steps)
    notes = [f"{skipped} earlier steps are left out; see draw(most)"] * bool(skipped)

    def height(row: int) -> float:
        return _MARGIN + (len(notes) + row + 0.5) * _ROW

    def colour(step: Step) -> str:
        if "conjecture" in step.role:
            return _ORANGE
        return _RED if step is steps[-1] else _BLUE if step.rule == "input" else _GREY if step.parents else _GREEN

    names = [_shortened(step.name, 20) for step in steps]
    formulas = [_shortened(step.formula, _LONGEST_FORMULA) for step in steps]
    reasons = [_shortened(f"{it.rule} {', '.join(it.parents)}" if it.parents else it.role, 44) for it in steps]
    spine = _MARGIN + (max(lanes.values(), default=0) + 2) * _LANE
    lefts = [spine + 12.0]
    for column in (names, formulas, reasons):
        lefts.append(lefts[-1] + max(map(_width, column)) + 2 * _LETTER)

    parts = [_text(_MARGIN, _MARGIN + _ROW / 2, note, _GREY) for note in notes]
    for row in range(0, len(steps), 2):
        parts.append(f'<rect y="{height(row) - _ROW / 2}" width="100%" height="{_ROW}" fill="#f6f6f6"/>')
    for first, last in dict(uses).items():
        x = spine - (lanes[first] + 2) * _LANE
        path = f"M{spine} {height(first)}L{spine - 6} {height(first) + 6}H{x + 4}q-4 0-4 4V{height(last)}"
        parts.append(f'<path d="{path}" fill="none" stroke="{colour(steps[first])}" stroke-opacity=".7"/>')
    for first, row in uses:
        x = spine - (lanes[first] + 2) * _LANE
        parts.append(f'<path d="M{x} {height(row)}H{spine}" stroke="#ccc"/>')
    for first, row in uses:
        x = spine - (lanes[first] + 2) * _LANE
        parts.append(f'<circle cx="{x}" cy="{height(row)}" r="2.5" fill="{colour(steps[first])}"/>')
    for row, step in enumerate(steps):
        y = height(row)
        cells = _text(lefts[0], y, names[row], "#666") + _text(lefts[1], y, formulas[row])
        cells += _text(lefts[2], y, reasons[row], "#666")
        dot = f'<circle cx="{spine}" cy="{y}" r="4.5" fill="{colour(step)}"/>'
        parts.append(f"<g><title>{_escaped(_shortened(step.formula, 2000))}</title>{dot}{cells}</g>")
    width = max([lefts[-1], *(_width(note) + 2 * _MARGIN for note in notes)])
    return _picture("A proof", width, height(len(steps)) - _ROW / 2 + _MARGIN, parts)
