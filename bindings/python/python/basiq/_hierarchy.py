"""The class hierarchy, and the place of each individual in it."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from ._drawing import Drawing, Node, draw_hierarchy
from ._errors import warn
from ._statistics import Statistics, needs

if TYPE_CHECKING:
    import pandas


class Property(NamedTuple):
    """A named property, and its place among those of its kind. An unsatisfiable one has no parents or equivalents."""

    name: str
    is_data: bool
    is_satisfiable: bool
    parents: list[str]
    equivalents: list[str]


@dataclass(frozen=True, repr=False)
class Hierarchy:
    """The result of `classify` or `realize`, as plain data. In a notebook it draws itself.

    Names are full IRIs, or `dl` names. The methods also take a label or the last part of an IRI that no other entity
    has, and raise `KeyError` for any other word. Lists are sorted, and leave out top and bottom.
    """

    parents: dict[str, tuple[str, ...]]
    """For each satisfiable class, the classes directly above it."""
    equivalents: dict[str, tuple[str, ...]]
    """For each satisfiable class that has any, the other classes with the same elements."""
    types: dict[str, tuple[str, ...]]
    """After `realize`: for each individual, its lowest classes."""
    unsatisfiable: tuple[str, ...]
    """The classes that can have no element."""
    universal: tuple[str, ...]
    """The classes that every element is in."""
    labels: dict[str, str]
    """For each name, its `rdfs:label`, or else the last part of its IRI."""
    is_consistent: bool
    """If not, every class is unsatisfiable and has every individual."""
    is_complete: bool
    """False if a part of the input is unsupported. All that is listed still follows, but more may."""
    is_realized: bool
    engine: str = field(compare=False)
    """Which of the four engines had the last word."""
    statistics: Statistics = field(compare=False)

    def superclasses(self, name: str, *, direct: bool = False) -> list[str]:
        """The classes strictly above a class."""
        name = self._class(name)
        if name not in self.parents:
            return sorted(it for it in self.parents if not (direct and it in self._children))
        return sorted(self.parents[name] if direct else _reach(self.parents[name], self.parents))

    def subclasses(self, name: str, *, direct: bool = False) -> list[str]:
        """The satisfiable classes strictly below a class."""
        children = self._children.get(self._class(name), [])
        return sorted(children if direct else _reach(children, self._children))

    def is_subclass(self, sub: str, sup: str) -> bool:
        """Whether every element of `sub` is one of `sup`. If the hierarchy is not complete, whether that was found."""
        sub, sup = self._class(sub), self._class(sup)
        return sub not in self.parents or sup in self.equivalents.get(sub, ()) or sup in _reach([sub], self.parents)

    def classes_of(self, individual: str, *, direct: bool = False) -> list[str]:
        """The classes that an individual is in."""
        self._require_individuals()
        lowest = self.types[self._find(individual, self.types, "individual")]
        if not self.is_consistent:
            return list(self.unsatisfiable)
        return sorted(lowest if direct else _reach(lowest, self.parents))

    def instances(self, name: str, *, direct: bool = False) -> list[str]:
        """The named individuals in a class. The direct ones are in no class strictly below it."""
        self._require_individuals()
        name = self._class(name)
        classes = {name} if direct else _reach([name], self._children)
        return sorted(it for it, types in self.types.items() if not self.is_consistent or not classes.isdisjoint(types))

    def table(self) -> pandas.DataFrame:
        """A row for each class and each individual: its name, label and kind, and the classes directly above it."""
        rows = [(name, "class", above, self.equivalents.get(name, ())) for name, above in self.parents.items()]
        rows += [(name, "unsatisfiable", (), ()) for name in self.unsatisfiable]
        rows += [(name, "individual", above, ()) for name, above in self.types.items()]
        table: pandas.DataFrame = needs("pandas").DataFrame(rows, columns=["name", "kind", "parents", "equivalents"])
        table.insert(1, "label", table["name"].map(self.labels))
        return table

    def draw(self, root: str | None = None, most: int = 100) -> Drawing:
        """The classes below `root`, or all, as a tree. Of more than `most` it draws the highest."""
        top = Node(" = ".join(["Thing", *map(self.labels.__getitem__, self.universal)]), "top")
        nodes = dict.fromkeys(self.universal, top)
        for name in self.parents:
            if name not in nodes:
                names = sorted([name, *self.equivalents.get(name, ())])
                nodes.update(dict.fromkeys(names, Node(" = ".join(self.labels[it] for it in names), "class", name)))

        def above(names: Sequence[str]) -> list[Node]:
            return [nodes[name] for name in names] or [top]

        for node in dict.fromkeys(nodes.values()):
            if node is not top:
                node.hang(above(self.parents[node.name]))
        for name, types in self.types.items():
            Node(self.labels[name], "individual", name).hang(above(types))
        if self.unsatisfiable:
            bottom = Node("Unsatisfiable", "unsatisfiable").hang([top])
            nodes |= {it: Node(self.labels[it], "unsatisfiable", it).hang([bottom]) for it in self.unsatisfiable}
        return draw_hierarchy(top if root is None else nodes[self._class(root)], most)

    def _repr_svg_(self) -> str:
        return self.draw().svg

    def __repr__(self) -> str:
        words = [f"{len(self.parents) + len(self.unsatisfiable)} classes"]
        words += [f"{len(self.unsatisfiable)} unsatisfiable"] if self.unsatisfiable else []
        words += [f"{len(self.types)} individuals"] if self.is_realized else []
        words += ["inconsistent"] * (not self.is_consistent) + ["incomplete"] * (not self.is_complete)
        return f"<basiq.Hierarchy of {', '.join(words)}, by the {self.engine} engine>"

    @functools.cached_property
    def _children(self) -> dict[str, list[str]]:
        children: dict[str, list[str]] = {}
        for name, parents in self.parents.items():
            for parent in parents:
                children.setdefault(parent, []).append(name)
        return children

    @functools.cached_property
    def _classes(self) -> dict[str, object]:
        return dict.fromkeys([*self.parents, *self.unsatisfiable])

    @functools.cached_property
    def _nicknames(self) -> dict[str, list[str]]:
        nicknames: dict[str, list[str]] = {}
        for name, label in self.labels.items():
            for word in {label, re.split("[#/:]", name)[-1]}:
                nicknames.setdefault(word, []).append(name)
        return nicknames

    def _class(self, word: str) -> str:
        return self._find(word, self._classes, "class")

    def _find(self, word: str, among: Mapping[str, object], kind: str) -> str:
        # An rdflib name is a string that is equal to no plain one.
        word = str(word)
        names = [word] if word in among else [name for name in self._nicknames.get(word, ()) if name in among]
        if len(names) != 1:
            raise KeyError(f"`{word}` could mean {' or '.join(names)}" if names else f"there is no {kind} `{word}`")
        return names[0]

    def _require_individuals(self) -> None:
        if not self.is_realized:
            raise ValueError("`classify` leaves out the individuals; call `realize`")


def _reach(starts: Iterable[str], neighbours: Mapping[str, Sequence[str]]) -> set[str]:
    found = set(starts)
    waiting = list(found)
    while waiting:
        new = set(neighbours.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found


def hierarchy_of(fields: dict[str, Any], statistics: Statistics) -> Hierarchy:
    hierarchy = Hierarchy(**fields, statistics=statistics)
    if not hierarchy.is_consistent:
        warn(["the axioms contradict each other, so anything follows; `explain` shows why"])
    elif not hierarchy.is_complete:
        warn(["all that is listed follows, but more may: a part of the axioms is not supported"])
    return hierarchy
