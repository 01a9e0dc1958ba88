"""`sync_reasoner`, against the HermiT that owlready2 ships."""

import io
import shutil

import owlready2
import pytest
from conftest import VEHICLES

import basiq

FAMILY = """
Prefix: : <http://example.org/family#>
Ontology: <http://example.org/family>
ObjectProperty: knows
ObjectProperty: relative SubPropertyOf: knows
ObjectProperty: kin EquivalentTo: relative
ObjectProperty: child SubPropertyOf: relative InverseOf: parent Domain: Human
ObjectProperty: parent
ObjectProperty: grandchild SubPropertyChain: child o child
ObjectProperty: never Domain: Odd
DataProperty: number
DataProperty: age SubPropertyOf: number Characteristics: Functional
DataProperty: nickname
Class: Human
Class: Person EquivalentTo: Human
Class: Anything EquivalentTo: Human or not Human
Class: Parent EquivalentTo: child some Human
Class: Grandparent EquivalentTo: child some Parent
Class: Minor EquivalentTo: Human and age some xsd:integer[< 18]
Class: Junior SubClassOf: nickname value "Jr"@en
Class: Odd SubClassOf: Parent and not Person
Individual: ann Facts: child bob
Individual: bob Facts: child kim
Individual: kim Types: Person, Junior Facts: age 12
"""


def loaded(source):
    world = owlready2.World()
    file = io.BytesIO(basiq.load(source).to_text("rdfxml").encode())
    return world, world.get_ontology("http://example.org/input").load(fileobj=file)


def view(world, entities):
    """What a user sees: for each entity, all that is above it, its equivalents, and its values."""

    def names(things):
        return {thing.iri for thing in things if hasattr(thing, "iri")}

    seen = {}
    for it in entities:
        if isinstance(it, owlready2.Thing):
            seen[it.iri] = names(it.INDIRECT_is_a), {role.iri: names(role[it]) for role in world.object_properties()}
        else:
            seen[it.iri] = names(it.ancestors()), names(it.equivalent_to)
    return seen


@pytest.mark.skipif(not shutil.which("java"), reason="HermiT needs Java")
@pytest.mark.parametrize(("source", "values"), [(VEHICLES, False), (basiq.Text(FAMILY), True)])
def test_the_world_ends_up_as_with_hermit(source, values):
    views = []
    for sync in (lambda *_, **__: None, owlready2.sync_reasoner, basiq.sync_reasoner):
        world, _ = loaded(source)
        entities = [*world.classes(), *world.properties(), *world.individuals()]
        sync(world, values, debug=0)
        views.append(view(world, entities))
    before, hermit, ours = views
    for name, (above, beside) in hermit.items():
        if isinstance(beside, dict):
            # HermiT lists only the values that it has met, and none of those that a subproperty gives.
            assert all(beside[role] <= ours[name][1][role] for role in beside)
            beside = ours[name][1]
        assert ours[name] == (above, beside)
    assert ours != before


def test_inferences_go_where_owlready_puts_them():
    def size(ontology):
        return len(list(ontology.get_triples()))

    for choose in ("world", "ontology", "with"):
        world, family = loaded(basiq.Text(FAMILY))
        mine, stated = world.get_ontology("urn:mine"), size(family)
        if choose == "with":
            with mine:
                basiq.sync_reasoner([family])
        else:
            basiq.sync_reasoner(world if choose == "world" else mine)
        assert family.Grandparent in family.ann.is_a
        assert size(family) == stated
        assert (size(mine) > 1, size(world.get_ontology("http://inferrences/")) > 1) == (
            choose != "world",
            choose == "world",
        )


@pytest.mark.filterwarnings("error")
def test_the_default_world_and_classes_written_in_python():
    with owlready2.get_ontology("http://example.org/drugs#"):

        class Drug(owlready2.Thing):
            pass

        class dose(Drug >> int):
            python_name = "doses"

        class Strong(Drug):
            equivalent_to = [dose.some(owlready2.ConstrainedDatatype(int, min_inclusive=500))]  # noqa: RUF012

        pill = Drug("pill", doses=[750])
    basiq.sync_reasoner()
    assert pill.is_a == [Strong]


def test_values_are_inferred_once():
    world, family = loaded(basiq.Text(FAMILY))
    for _ in range(2):
        basiq.sync_reasoner(world, infer_property_values=True, infer_data_property_values=True)
        assert (family.ann.knows, family.ann.grandchild, family.kim.parent) == (
            [family.bob],
            [family.kim],
            [family.bob],
        )
        assert (family.kim.age, family.kim.number, family.kim.nickname) == (12, [12], [owlready2.locstr("Jr", "en")])


def test_a_contradiction_raises_owlreadys_error_and_changes_nothing():
    world, _ = loaded(basiq.Text(FAMILY + "Individual: kim Facts: age 13"))
    before = len(world.graph)
    with pytest.raises(owlready2.OwlReadyInconsistentOntologyError) as caught:
        basiq.sync_reasoner(world)
    assert "kim age 13" in caught.value.__notes__[0]
    assert len(world.graph) == before


def test_an_unsupported_axiom_is_left_out_only_on_request():
    world, family = loaded(basiq.Text(FAMILY))
    file = io.BytesIO(b"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
        <owl:Class rdf:about="urn:Broken"><rdfs:subClassOf><owl:Restriction>
        <owl:onProperty rdf:resource="http://example.org/family#child"/></owl:Restriction></rdfs:subClassOf></owl:Class>
        </rdf:RDF>""")
    world.get_ontology("urn:broken").load(fileobj=file)
    with pytest.warns(basiq.InputWarning), pytest.raises(basiq.NoAnswer):
        basiq.sync_reasoner(world)
    assert family.Grandparent not in family.ann.is_a
    with pytest.warns(basiq.InputWarning):
        basiq.sync_reasoner(world, ignore_unsupported_datatypes=True)
    assert family.Grandparent in family.ann.is_a
