"""basiq as the reasoner of owlready2."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Unpack

from ._answers import Literal
from ._errors import NoAnswer
from ._options import Options
from ._problem import Text
from ._questions import explain
from ._statistics import needs
from ._workspace import Workspace, WorkspaceOfOneCall

_OWL = "http://www.w3.org/2002/07/owl#"
# The ontology into which owlready2 puts inferences, by its own spelling.
_INFERENCES = "http://inferrences/"


def sync_reasoner(
    x: Any = None,
    infer_property_values: bool = False,
    debug: int = 0,
    keep_tmp_file: bool = False,
    ignore_unsupported_datatypes: bool = False,
    *,
    infer_data_property_values: bool = False,
    **options: Unpack[Options],
) -> None:
    """Does what `owlready2.sync_reasoner` does with HermiT, with the same arguments and no Java.

    It gives classes, properties and individuals their inferred parents and equivalents. `x` is a world, an ontology or
    a list of ontologies, and by default the default world. The inferences go into `x` if that is an ontology, or else
    into that of an enclosing `with`, or else into owlready2's ontology of inferences.

    Raises `owlready2.OwlReadyInconsistentOntologyError` on a contradiction, and `NoAnswer` if an axiom is not
    supported, unless `ignore_unsupported_datatypes` leaves all such axioms out. After an exception nothing has changed.
    `debug` prints each change. `keep_tmp_file` does nothing, since no file is written.
    """
    owlready2, reasoning = needs("owlready2"), needs("owlready2.reasoning")
    world, parts = _world(owlready2, x)
    if ignore_unsupported_datatypes:
        options["ignore_unsupported"] = True
    workspace = WorkspaceOfOneCall(Text(_triples(owlready2, parts), "owlready2"), options)
    if not workspace.is_consistent():
        error = owlready2.OwlReadyInconsistentOntologyError()
        error.add_note(f"These axioms contradict each other:\n{_reason(workspace)}")
        raise error

    changes = _Changes(world)
    hierarchy = workspace.realize()
    top = set(hierarchy.universal)
    changes.add("class", _below(hierarchy.parents, top), hierarchy.equivalents)
    changes.add("class", {}, dict.fromkeys(hierarchy.unsatisfiable, (_OWL + "Nothing",)))
    changes.add("class", {}, dict.fromkeys(hierarchy.universal, (_OWL + "Thing",)))
    properties = workspace.classify_properties()
    equivalents = {it.name: it.equivalents for it in properties if it.equivalents}
    changes.add("property", {it.name: it.parents for it in properties}, equivalents)
    changes.add_types(_below(hierarchy.types, top))
    relations = _relations(workspace, world) if infer_property_values else []
    values = _values(workspace, world, owlready2) if infer_data_property_values else []

    namespaces = owlready2.namespace.CURRENT_NAMESPACES.get()
    if isinstance(x, owlready2.Ontology):
        target = x
    else:
        target = namespaces[-1].ontology if namespaces else world.get_ontology(_INFERENCES)
    # owlready2 has no public way to take inferences. These are what its own reasoners call.
    reasoning._apply_reasoning_results(world, target, debug, changes.parents, changes.equivalents, changes.kinds)
    reasoning._apply_inferred_obj_relations(world, target, debug, relations)
    reasoning._apply_inferred_data_relations(world, target, debug, values)


def _world(owlready2: Any, x: Any) -> tuple[Any, list[Any]]:
    """The world, and what to read of it."""
    if isinstance(x, list) and x and all(isinstance(it, owlready2.Ontology) for it in x):
        return x[0].world, x
    world = owlready2.default_world if x is None else x.world if isinstance(x, owlready2.Ontology) else x
    if not isinstance(world, owlready2.World):
        raise TypeError(f"`sync_reasoner` takes a world, an ontology or a list of ontologies, not {x!r}")
    return world, [world]


def _triples(owlready2: Any, parts: list[Any]) -> str:
    def is_wanted(graph: Any, subject: int, predicate: int, value: Any, datatype: Any) -> bool:
        return predicate not in unwanted

    # What was imported is in the world already, and owlready2 does not declare the properties of its own notes.
    own = ("python_module", "python_name", "class_property_type", "defined_class")
    unwanted = {owlready2.base.owl_imports, *(getattr(owlready2.base, f"owlready_{name}") for name in own)}
    file = io.BytesIO()
    for part in parts:
        part.save(file, format="ntriples", filter=is_wanted)
    return file.getvalue().decode()


def _below(parents: Mapping[str, Sequence[str]], top: set[str]) -> dict[str, list[str]]:
    """owlready2 has `Thing` in the place of the classes that are equivalent to it."""
    return {name: [it for it in above if it not in top] for name, above in parents.items()}


def _reason(workspace: Workspace) -> str:
    try:
        return "\n".join(f"  {axiom.sentence}" for axiom in explain(workspace.problem, time_limit=2).justifications[0])
    except NoAnswer:
        return "  (finding them takes longer)"


class _Changes:
    """New parents and equivalents, by owlready2's numbers for entities."""

    def __init__(self, world: Any) -> None:
        self._number = world._abbreviate
        self._firsts: dict[str, str] = {}
        self.parents: dict[int, list[int]] = {}
        self.equivalents: dict[int, list[int]] = {}
        self.kinds: dict[int, str] = {}

    def add(self, kind: str, parents: Mapping[str, Sequence[str]], equivalents: Mapping[str, Sequence[str]]) -> None:
        for name, others in equivalents.items():
            self._firsts.setdefault(name, min(name, *others))
            self.equivalents.setdefault(self._number(name), []).extend(map(self._number, others))
            self.kinds[self._number(name)] = kind
        for name, above in parents.items():
            self._reparent(kind, name, (self._firsts.get(parent, parent) for parent in above))

    def add_types(self, types: Mapping[str, Sequence[str]]) -> None:
        for name, classes in types.items():
            # owlready2 makes one object of a name that is also a class or a property, and it stays that.
            if self._number(name) not in self.kinds:
                self._reparent("individual", name, classes)

    def _reparent(self, kind: str, name: str, parents: Iterable[str]) -> None:
        self.kinds[self._number(name)] = kind
        if numbers := [self._number(parent) for parent in dict.fromkeys(parents)]:
            self.parents[self._number(name)] = numbers


def _relations(workspace: Workspace, world: Any) -> list[tuple[int, Any, int]]:
    """The values of object properties that the world does not have yet."""
    found = []
    for subject, name, value in workspace.query(_values_of("ObjectProperty", "isIRI")):
        role, ends = world[name], (world._abbreviate(subject), world._abbreviate(value))
        if role is None or world._has_obj_triple_spo(ends[0], role.storid, ends[1]):
            continue
        if not (role.inverse_property and world._has_obj_triple_spo(ends[1], role.inverse_property.storid, ends[0])):
            found.append((ends[0], role, ends[1]))
    return found


def _values(workspace: Workspace, world: Any, owlready2: Any) -> list[tuple[int, Any, Any, Any]]:
    """Likewise for data properties."""
    found = []
    for subject, name, value in workspace.query(_values_of("DatatypeProperty", "isLiteral")):
        role, number = world[name], world._abbreviate(subject)
        if role is None:
            continue
        if isinstance(value, Literal):
            stored = str(value), f"@{value.language}" if value.language else world._abbreviate(value.datatype)
        else:
            stored = owlready2.to_literal(float(value) if isinstance(value, Decimal | Fraction) else value)
        stated = [owlready2.from_literal(*it) for it in world._get_data_triples_sp_od(number, role.storid)]
        if owlready2.from_literal(*stored) not in stated:
            found.append((number, role, *stored))
    return found


def _values_of(kind: str, test: str) -> str:
    pattern = f"?p a <{_OWL}{kind}> . ?s ?p ?o"
    return f'SELECT ?s ?p ?o {{ {pattern} FILTER(isIRI(?s) && {test}(?o) && !STRSTARTS(STR(?p), "{_OWL}")) }}'
