"""The answers, against the headers of the problems and against the program."""

import io
import json
import pickle
import re
from decimal import Decimal

import pytest
import rdflib
from conftest import FAMILY, MINOR, PETS, PROBLEMS, RING, ROOT, VEHICLES, run

import basiq

PET = "http://example.org/pets#"


@pytest.mark.parametrize("folder", ["concrete", "shiq", "sroiq", "keys", "tuples"])
def test_the_status_is_that_of_the_header(folder):
    files = sorted((PROBLEMS / folder).glob("*.p"))
    assert files
    for file in files:
        assert basiq.prove(file).status == re.search(r"% Status\s*:\s*(\w+)", file.read_text())[1], file


def test_every_status_of_the_library_is_known():
    source = (ROOT / "src/reasoner/status.rs").read_text().partition("pub enum Status {")[2].partition("}")[0]
    assert set(re.findall(r"^    (\w+),", source, re.MULTILINE)) == set(basiq.Status)
    assert f"{basiq.prove(MINOR).status}" == "Theorem"


def test_an_answer_is_no_truth_value():
    with pytest.raises(TypeError, match="status"):
        bool(basiq.prove(MINOR))


def test_options_give_the_counters_of_the_same_flags(program, tmp_path):
    flags = [
        "--schedule",
        "off",
        "--ordering",
        "lpo",
        "--condensation",
        "off",
        "--seed",
        "3",
        "--given-limit",
        "20",
        "--stats-json",
    ]
    run(program, RING, *flags, tmp_path / "run.json")
    expected = json.loads((tmp_path / "run.json").read_text())
    settings = {"schedule": False, "ordering": "lpo", "condensation": False}
    answer = basiq.prove(RING, settings=settings, seed=3, given_limit=20)
    assert answer.status == expected["status"] == "ResourceOut"
    del expected["statistics"]["counters"]["metered-work"]
    assert answer.statistics.counters == expected["statistics"]["counters"]


def test_a_strategy_is_a_name_or_a_file(tmp_path):
    (tmp_path / "mine.toml").write_text('strategy = "paper"')
    paper, file = (basiq.prove(FAMILY, strategy=it) for it in ("paper", tmp_path / "mine.toml"))
    assert paper.engine == "superposition" != basiq.prove(FAMILY).engine
    assert paper.statistics.counters == file.statistics.counters


def test_evidence_checks_here_and_in_the_program(program, tmp_path):
    proof, model = basiq.prove(MINOR, proof=True), basiq.prove(FAMILY, "Minor => Toddler", model=True)
    assert basiq.check(MINOR, proof) == "Theorem"
    assert basiq.check(FAMILY, model, "Minor => Toddler") == "CounterSatisfiable"
    assert basiq.check(MINOR, run(program, MINOR, "--proof").stdout) == "Theorem"
    (tmp_path / "proof").write_text(proof.certificate)
    assert run(program, "check", MINOR, tmp_path / "proof").returncode == 0
    with pytest.raises(basiq.NotVerified):
        basiq.check(MINOR, proof.certificate.replace("12", "21"))
    with pytest.raises(basiq.InputError, match="proof=True"):
        basiq.check(MINOR, basiq.prove(MINOR))


@pytest.mark.parametrize(
    "source", [MINOR, RING, basiq.Text("fof('a, (b', axiom, 'p)\\''). fof(c, conjecture, 'p)\\'').")]
)
def test_the_steps_of_a_proof_are_the_boxes_of_its_graph(source):
    (proof,) = basiq.prove(source, proof=True).proofs
    steps = [step for step in proof.steps if not step.name.startswith("test_")]
    numbers = {step.name: str(number) for number, step in enumerate(steps, 1)}
    edges = {(numbers[parent], numbers[it.name]) for it in steps for parent in it.parents if parent in numbers}
    assert edges == set(re.findall(r"s(\d+) -> s(\d+);", proof.dot))
    assert steps[-1].formula == "$false"


def test_a_question_has_witnesses():
    assert basiq.prove(basiq.Text("fof(a, axiom, p(kim)). fof(b, question, ? [X] : p(X)).")).witnesses == [[["kim"]]]


def test_a_statement_takes_the_place_of_the_conjectures():
    problem = basiq.parse("dl(a, axiom, A => B). dl(b, conjecture, B => A).")
    assert basiq.entails(problem, "A => B")
    assert not basiq.entails(problem, "B => A")
    assert [axiom.place.column for axiom in basiq.explain(problem, "A => B").justifications[0]] == [1]
    assert not basiq.explain(problem)
    assert basiq.prove(problem).status == "CounterSatisfiable"
    with pytest.warns(basiq.InputWarning, match="did you mean `Minor`"):
        assert not basiq.entails(FAMILY, "kim : Minorr")


ODD = """
dl(a, axiom, $true => All). dl(b, axiom, A <=> B). dl(c, axiom, C => A & D). dl(d, axiom, D <=> E).
dl(e, axiom, F => C & ~B). dl(f, axiom, x : C). dl(g, axiom, r(x, y)). dl(h, axiom, G => C).
"""


@pytest.mark.parametrize("source", [VEHICLES, PETS, FAMILY, None])
def test_a_hierarchy_has_the_pairs_that_the_program_lists(program, source, tmp_path):
    if source is None:
        source = tmp_path / "odd.p"
        source.write_text(ODD)
    hierarchy = basiq.realize(source)
    listed = {it: run(program, it, source, "--format", "tsv").stdout.splitlines() for it in ("classify", "realize")}
    classes, individuals = ({tuple(line.split("\t")) for line in lines} for lines in listed.values())
    names = list(hierarchy.parents)
    pairs = {(sub, sup) for sub in names for sup in names if sub != sup and hierarchy.is_subclass(sub, sup)}
    assert pairs | {(name, "http://www.w3.org/2002/07/owl#Nothing") for name in hierarchy.unsatisfiable} == classes
    strict = {(sub, sup) for sub, sup in pairs if (sup, sub) not in pairs}
    assert {(sub, sup) for sub in names for sup in hierarchy.superclasses(sub)} == strict
    assert {(sub, sup) for sup in names for sub in hierarchy.subclasses(sup)} == strict
    assert {(one, name) for one in hierarchy.types for name in hierarchy.classes_of(one)} == individuals
    assert {(one, name) for name in names for one in hierarchy.instances(name)} == individuals
    assert pickle.loads(pickle.dumps(hierarchy)) == hierarchy


def test_a_hierarchy_takes_labels_and_refuses_other_words():
    hierarchy = basiq.classify(VEHICLES)
    above = hierarchy.superclasses("Electric car", direct=True)
    assert [hierarchy.labels[name] for name in above] == ["Car", "Electric vehicle"]
    assert hierarchy.is_subclass("ElectricCar", "Vehicle")
    with pytest.raises(KeyError, match="no class `Kar`"):
        hierarchy.is_subclass("Kar", "Vehicle")
    with pytest.raises(ValueError, match="realize"):
        hierarchy.instances("Car")
    with pytest.raises(KeyError, match="could mean"):
        basiq.classify(basiq.Text("Ontology(SubClassOf(<urn:a#X> <urn:b#X>))")).subclasses("X")


def test_everything_follows_from_a_contradiction():
    broken = basiq.parse("dl(a, axiom, x : A & ~A). dl(b, axiom, B => C).")
    with pytest.warns(basiq.InputWarning, match="contradict"):
        hierarchy = basiq.realize(broken)
    assert not hierarchy.is_consistent
    assert hierarchy.is_subclass("C", "B")
    assert (hierarchy.instances("B"), hierarchy.classes_of("x")) == (["x"], ["A", "B", "C"])
    assert len(basiq.explain(broken).justifications[0]) == 1
    with pytest.raises(basiq.InputError, match="contradict"):
        basiq.diagnose(broken)


def test_what_is_left_out_is_reported_and_gives_no_guess():
    rule = "DLSafeRule(Body(BuiltInAtom(<urn:odd> Variable(<urn:x>))) Head(ClassAtom(<urn:A> <urn:a>)))"
    with pytest.warns(basiq.InputWarning, match="left out"):
        problem = basiq.parse(f"Ontology(SubClassOf(<urn:A> <urn:B>)\n{rule})")
    assert [it.place.line for it in problem.unsupported] == [2]
    with pytest.raises(basiq.NoAnswer, match="ignore_unsupported=True"):
        basiq.entails(problem, "SubClassOf(<urn:B> <urn:A>)")
    assert not basiq.entails(problem, "SubClassOf(<urn:B> <urn:A>)", ignore_unsupported=True)
    with pytest.warns(basiq.InputWarning, match="more may"):
        assert not basiq.classify(problem).is_complete


def test_root_causes_come_first_with_their_lines():
    root, *others = basiq.diagnose(VEHICLES)
    assert root.name.endswith("#Pedelec")
    assert [root.name in it.causes for it in others] == [True, True]
    lines = VEHICLES.read_text().splitlines()
    assert [axiom.text in lines[axiom.place.line - 1] for axiom in root.explanation.justifications[0]] == [True] * 4


def test_a_query_gives_python_values():
    owners = basiq.query(PETS, "SELECT ?who ?pet { ?who a :PetOwner OPTIONAL { ?who :owns ?pet } } ORDER BY ?who")
    assert list(owners) == [(PET + "kim", PET + "tom"), (PET + "lee", PET + "patch"), (PET + "max", None)]
    assert list(owners.table()["who"]) == owners.column("who")
    assert basiq.query(PETS, "ASK { :max a :PetOwner }")
    assert not basiq.query(PETS, "ASK { :tom a :PetOwner }")
    values = """1 1.5 2e0 true "a"@en "2020-01-01"^^xsd:date "x"^^xsd:boolean"""
    found = basiq.query(PETS, f"SELECT ?v {{ VALUES ?v {{ {values} }} }}").column("v")
    assert found == [1, Decimal("1.5"), 2.0, True, "a", "2020-01-01", "x"]
    assert [type(it) for it in found] == [int, Decimal, float, bool, *[basiq.Literal] * 3]
    assert pickle.loads(pickle.dumps(found))[4].language == "en"


def test_every_kind_of_source_gives_the_same_hierarchy():
    problem = basiq.load(VEHICLES)
    graph = rdflib.Graph().parse(data=problem.to_text("turtle"))
    dataset = rdflib.Dataset()
    for number, triple in enumerate(graph):
        dataset.graph(rdflib.URIRef(f"urn:part{number % 2}")).add(triple)
    texts = [basiq.Text(problem.to_text(it)) for it in ("functional", "manchester", "rdfxml", "owlxml")]
    for source in [str(VEHICLES), problem, io.StringIO(VEHICLES.read_text()), graph, dataset, [graph], *texts]:
        assert basiq.realize(source) == basiq.realize(VEHICLES)
    assert basiq.entails(graph, "SubClassOf(:Car :Vehicle)")
    assert basiq.prove(rdflib.Graph()).status == "Satisfiable"


def test_sources_add_up_and_leave_a_problem_as_it_was():
    first, second = basiq.parse("dl(a, axiom, A => B)."), basiq.Text("dl(b, axiom, B => C).")
    both = basiq.load(first, second, conjectures=basiq.Text("dl(c, axiom, A => C)."))
    assert basiq.prove(both).status == "Theorem"
    assert basiq.classify([first, second]).superclasses("A") == ["B", "C"]
    assert basiq.classify(first).superclasses("A") == ["B"]
    assert first.classes == ["A", "B"]


def test_imports_come_from_catalogs_or_are_missed_aloud(tmp_path):
    importer = basiq.Text("Ontology(<urn:one> Import(<urn:two>) SubClassOf(<urn:A> <urn:B>))")
    (tmp_path / "x.ofn").write_text("Ontology(<urn:two> SubClassOf(<urn:B> <urn:C>))")
    (tmp_path / "c.xml").write_text('<catalog><uri name="urn:two" uri="x.ofn"/></catalog>')
    assert basiq.classify(importer, catalogs=[tmp_path / "c.xml"]).is_subclass("A", "C")
    with pytest.raises(basiq.InputError, match="urn:two"):
        basiq.load(importer)
    with pytest.warns(basiq.InputWarning, match="urn:two") as caught:
        basiq.load(importer, ignore_missing_imports=True)
    assert caught[0].filename == __file__
