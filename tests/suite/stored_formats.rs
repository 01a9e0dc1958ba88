//! What an earlier version has stored still opens. The samples in `tests/stored` are never written again.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::program::{ROOT, basiq, files_under};

const OLD: &str = "tests/stored/version-1";

fn json(path: impl AsRef<Path>) -> Vec<Value> {
    let text = fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    serde_json::Deserializer::from_str(&text).into_iter().map(Result::unwrap).collect()
}

/// Whether `new` has each field of `old`, with a value of the same kind.
fn has_fields_of(new: &Value, old: &Value) -> bool {
    let kind = std::mem::discriminant::<Value>;
    old.as_object().unwrap().iter().all(|(key, value)| new.get(key).map(kind) == Some(kind(value)))
}

#[test]
fn certificates_check() {
    let files = files_under(&Path::new(ROOT).join("tests/stored"));
    let problems: Vec<_> = files.iter().filter_map(|file| file.to_str()?.strip_suffix(".certificate")).collect();
    assert!(problems.len() >= 5);
    for problem in problems {
        let run = basiq(&["check", problem, &format!("{problem}.certificate")]);
        assert_eq!(run.code, Some(0), "{problem}: {run:?}");
    }
}

#[test]
fn a_strategy_gives_each_setting_the_value_that_it_did() {
    let run = basiq(&["options", "--format", "json", "--strategy", &format!("{OLD}/strategy.toml")]);
    let options: Value = serde_json::from_str(&run.stdout).unwrap();
    let settings: Vec<_> = options.as_object().unwrap().values().filter_map(Value::as_array).flatten().collect();
    let value = |name: &str| &settings.iter().find(|setting| setting["name"] == name).expect(name)["value"];
    assert_eq!([value("condensation"), value("splitting"), value("contexts")], ["off"; 3]);
    // Statistics list every setting that there was, so each may be in somebody's file.
    for (name, old) in json(format!("{OLD}/statistics.json"))[0]["strategy"].as_object().unwrap() {
        let setting = settings.iter().find(|setting| setting["name"] == **name).expect(name);
        assert!(setting["choices"].as_array().is_none_or(|choices| choices.contains(old)), "{name} = {old}");
    }
}

#[test]
fn statistics_and_campaigns_are_compared_and_a_campaign_goes_on() {
    let csv = |results: &str| basiq(&["compare", results, "--csv", "-"]).stdout;
    assert_eq!(csv(&format!("{OLD}/statistics.json")).matches("Theorem").count(), 1);
    let folder = tempfile::tempdir().unwrap();
    let old = |name| fs::read_to_string(Path::new(ROOT).join(OLD).join("campaign").join(name)).unwrap();
    let directory = format!("\"directory\":{}", Value::from(format!("{ROOT}/{OLD}")));
    fs::write(folder.path().join("campaign.json"), old("campaign.json").replace(r#""directory":".""#, &directory))
        .unwrap();
    fs::write(
        folder.path().join("results.jsonl"),
        String::from_iter(old("results.jsonl").split_inclusive('\n').take(3)),
    )
    .unwrap();
    let resumed = folder.path().to_str().unwrap();
    assert_eq!(basiq(&["bench", "--out", resumed]).code, Some(0));
    for campaign in [&format!("{OLD}/campaign"), resumed] {
        let rows = csv(campaign);
        assert_eq!([",Theorem,", ",Satisfiable,"].map(|status| rows.matches(status).count()), [2, 2], "{rows}");
    }
}

#[test]
fn statistics_and_traces_keep_their_fields() {
    let folder = tempfile::tempdir().unwrap();
    let [statistics, trace] = ["statistics.json", "trace.jsonl"].map(|name| folder.path().join(name));
    let files = ["--stats-json", statistics.to_str().unwrap(), "--trace", trace.to_str().unwrap()];
    assert_eq!(basiq(&[&[&*format!("{OLD}/clauses.p")], &files[..]].concat()).status(), "Theorem");
    let (new, old) = (&json(statistics)[0], &json(format!("{OLD}/statistics.json"))[0]);
    assert!(new["version"] == 1 && has_fields_of(new, old) && has_fields_of(&new["statistics"], &old["statistics"]));
    let events = json(trace);
    assert_eq!(events[0]["version"], 1);
    for old in json(format!("{OLD}/trace.jsonl")) {
        assert!(events.iter().any(|new| new["event"] == old["event"] && has_fields_of(new, &old)), "{old}");
    }
}
