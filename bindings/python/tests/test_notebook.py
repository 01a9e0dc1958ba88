"""Tables, drawings, campaigns, the example and the manual."""

import doctest
import gc
import json
import re
import sys
from xml.etree import ElementTree

import pytest
from conftest import FAMILY, MINOR, RING, ROOT, VEHICLES, run

import basiq

HOSTILE = "<script>&\"\x01'"


def texts(drawing):
    return [it.text for it in ElementTree.fromstring(drawing.svg).findall(".//{*}text") if it.text]


def test_a_hierarchy_is_drawn_with_each_name_once():
    hierarchy = basiq.realize(VEHICLES)
    drawn = texts(hierarchy.draw())
    assert all(drawn.count(label) == 1 for label in hierarchy.labels.values())
    assert drawn[drawn.index("Electric car") + 1] == "also under Car"
    assert texts(hierarchy.draw("Motor")) == ["Motor", "under Thing", "Electric motor"]
    assert sorted(hierarchy.table()["label"]) == sorted(hierarchy.labels.values())


def test_a_large_hierarchy_is_cut_and_says_so():
    wide = "".join(f"dl(a{n}, axiom, C{n} => Wide)." for n in range(500))
    deep = "".join(f"dl(b{n}, axiom, D{n + 1} => D{n})." for n in range(1200))
    hierarchy = basiq.classify(basiq.Text(wide + deep))
    drawn = texts(hierarchy.draw(most=10))
    assert "D1" in drawn
    assert drawn[drawn.index("Wide") + 1] == "+494 more"
    assert "D1200" in texts(hierarchy.draw(most=5000))


def test_a_proof_is_drawn_step_by_step():
    (proof,) = basiq.prove(MINOR, proof=True).proofs
    assert {step.name for step in proof.steps} | {"$false"} <= set(texts(proof.draw()))
    assert texts(proof.draw(most=3))[0].startswith(f"{len(proof.steps) - 3} earlier steps")


def test_users_text_stays_text():
    label = HOSTILE.replace('"', '\\"').replace("\x01", "\\u0001")
    turtle = (
        f'<urn:A> a <http://www.w3.org/2002/07/owl#Class> ; <http://www.w3.org/2000/01/rdf-schema#label> "{label}" .'
    )
    assert HOSTILE.replace("\x01", " ") in texts(basiq.classify(basiq.Text(turtle)).draw())
    problem = basiq.parse("dl('<script>', axiom, x : '<script>' & ~'<script>').", name="<script>")
    answer = basiq.prove(problem, proof=True)
    assert "'<script>'" in texts(answer.proofs[0].draw())
    rows = basiq.query(basiq.Text(turtle), "SELECT ?text { ?x rdfs:label ?text }")
    assert rows.column("text") == [HOSTILE]
    for shown in (answer, basiq.explain(problem), rows):
        assert "<script>" not in shown._repr_html_()


def test_statistics_are_tables_and_curves():
    statistics = basiq.prove(RING, settings={"schedule": False}).statistics
    assert statistics.table().loc[0, "given"] == statistics.counters["given"]
    assert statistics.growth_table()["given"].is_monotonic_increasing
    assert {"active", "passive", "generated"} <= set(texts(statistics.draw()))
    assert basiq.prove(FAMILY, engine="tableau").statistics._repr_svg_() is None


def test_a_campaign_has_a_row_for_each_record(tmp_path):
    configurations = {"NA": {"engine": "superposition"}, "+<b>": "--strategy paper"}
    campaign = basiq.bench([MINOR, FAMILY], configurations, out=tmp_path, repeat=2, work_limit=10**6)
    records = [json.loads(line) for file in tmp_path.glob("*.jsonl") for line in file.read_text().splitlines()]
    columns = ["problem", "configuration", "seed", "status"]
    expected = [[*(it[name] for name in columns), it["statistics"]["counters"]["given"]] for it in records]
    assert sorted(campaign.table()[[*columns, "given"]].values.tolist()) == sorted(expected)
    assert len(expected) == 8
    assert all("+<b>" in texts(plot) for name, plot in campaign.plots.items() if name.startswith("cactus"))
    assert campaign.plots
    assert "+<b>" not in campaign._repr_html_()


def test_a_campaign_without_a_folder_cleans_up():
    campaign = basiq.bench(MINOR)
    (folder,) = campaign.paths
    assert list(campaign.table()["status"]) == ["Theorem"]
    del campaign
    gc.collect()
    assert not folder.exists()


def test_the_mistakes_of_a_campaign_are_exceptions(tmp_path):
    with pytest.raises(basiq.InputError, match="nonsense"):
        basiq.bench(MINOR, {"mine": {"nonsense": 1}})
    with pytest.raises(basiq.InputError, match="no results"):
        basiq.Campaign(tmp_path)
    with pytest.warns(basiq.InputWarning, match="contradict"):
        campaign = basiq.bench(MINOR, {"ours": {}}, provers={"liar": "echo % SZS status CounterSatisfiable for"})
    assert campaign.has_contradiction


def test_a_campaign_tells_where_a_plug_in_has_failed():
    class Broken(basiq.plugin.Criterion):
        def forward(self, closure, state):
            return 1 / 0

    with pytest.warns(basiq.InputWarning, match="crashed"):
        campaign = basiq.bench(MINOR, plugins=[Broken])
    assert "ZeroDivisionError" in campaign.summary


def test_the_example_ends_in_a_plotted_comparison(tmp_path):
    script = ROOT / "bindings/python/examples/prime.py"
    result = run(sys.executable, script, tmp_path, "--audited", "30", "--work-limit", "30000")
    assert result.returncode == 0, result.stderr
    table = basiq.Campaign(tmp_path / "campaign").table()
    vetoes = table.groupby("configuration")["vetoed.prime"].sum()
    assert vetoes["with prime"] > vetoes["without prime"] == 0
    assert "without prime" in (tmp_path / "plots/growth-1.svg").read_text()
    assert "<svg" in (tmp_path / "report.html").read_text()


def test_the_manual_and_the_docstrings_are_true(monkeypatch):
    monkeypatch.chdir(ROOT)
    page = "\n\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL))
    for text in (page, basiq.__doc__, basiq.Workspace.__doc__):
        examples = doctest.DocTestParser().get_doctest(text, {"Workspace": basiq.Workspace}, "manual", None, 0)
        failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
        assert tried > failed == 0
