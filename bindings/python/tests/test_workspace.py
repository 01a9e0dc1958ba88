import multiprocessing
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import FAMILY, PETS, RING, hard

import basiq

PET = "http://example.org/pets#"


def test_edits_give_the_transitive_closure_of_what_is_there():
    chance, workspace, stated = random.Random(1), basiq.Workspace(), {}
    names = "ABCDEF"
    workspace.add("Ontology(" + "".join(f"Declaration(Class(<urn:{name}>))" for name in names) + ")")
    for _ in range(40):
        pair = tuple(chance.sample(names, 2))
        text = f"SubClassOf(<urn:{pair[0]}> <urn:{pair[1]}>)"
        if pair in stated:
            assert workspace.remove(chance.choice([text, stated.pop(pair)])) == 1
        else:
            stated[pair] = workspace.add(text)
        closure = {*stated, *zip(names, names, strict=True)}
        for middle in names:
            closure |= {(a, b) for a in names for b in names if {(a, middle), (middle, b)} <= closure}
        hierarchy = workspace.classify()
        assert {(a, b) for a in names for b in names if hierarchy.is_subclass(a, b)} == closure
        assert list(workspace.axioms()) == [number for (number,) in stated.values()]


def test_questions_about_expressions():
    pets = basiq.Workspace(PETS)
    assert pets.is_consistent()
    assert not pets.is_satisfiable("Cat and not Cat")
    assert pets.instances("owns some Pet") == [PET + name for name in ("kim", "lee", "max")]
    assert pets.superclasses("Person and owns some Cat", direct=True) == [PET + "PetOwner"]
    assert PET + "Cat" in pets.subclasses("Pet")
    assert pets.equivalents("Cat and Pet") == [PET + "Cat"]
    assert PET + "PetOwner" in pets.classes_of(PET + "max")
    sparql = "SELECT ?who { ?who a :PetOwner } ORDER BY ?who"
    assert pets.explain_answer(sparql, 2) == pets.explain("max Type PetOwner")
    assert basiq.prove(pets.problem, "max Type PetOwner").status == "Theorem"


def test_a_failed_edit_changes_nothing():
    family = basiq.Workspace(FAMILY)
    before = family.axioms()
    with pytest.raises(basiq.InputError):
        family.add("Parent => ")
    with pytest.raises(basiq.InputError, match="no such axiom"):
        family.remove("Parent => Minor")
    with pytest.raises(ValueError, match="another workspace"):
        family.remove(basiq.Workspace(FAMILY).axioms())
    assert family.axioms() == before
    with pytest.raises(basiq.NoAnswer, match="first-order"):
        basiq.Workspace(RING)


def test_a_limit_leaves_the_workspace_fit():
    loft = basiq.Workspace(basiq.Text(hard()), given_limit=5, engine="superposition")
    with pytest.raises(basiq.LimitReached) as caught:
        loft.is_satisfiable("Loft")
    assert caught.value.status == "ResourceOut"
    with pytest.raises(basiq.LimitReached) as caught:
        loft.is_satisfiable("Loft", given_limit=None, time_limit=0.1)
    assert caught.value.status == "Timeout"
    loft.remove(loft.axioms())
    loft.add("Loft => $false")
    assert not loft.is_satisfiable("Loft", given_limit=None)


def test_threads_take_turns():
    workspace = basiq.Workspace()
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: workspace.add(f"C{n} => C{n + 1}") and workspace.classify(), range(20)))
    assert len(workspace.superclasses("C0")) == 20


inherited = None


def ask_inherited(statement):
    return inherited.entails(statement), basiq.entails(FAMILY, statement)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_go_on_asking():
    global inherited
    inherited = basiq.Workspace(FAMILY)
    inherited.add("Parent => Minor")
    assert inherited.entails("sam : Minor")
    with multiprocessing.get_context("fork").Pool(2) as pool:
        answers = pool.map_async(ask_inherited, ["sam : Minor", "kim : Minor"]).get(timeout=120)
    assert answers == [(True, False), (True, True)]
