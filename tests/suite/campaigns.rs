//! `basiq bench` and `basiq compare`, with the real prover and with shell scripts that play other provers.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::program::{PROGRAM, Run, files_under};

/// A scratch folder with the problems `p/1.p` to `p/N.p`, of which the odd ones are unsatisfiable.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new(problems: usize) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for number in 1..=problems {
            let concept = ["A & ? [r] : B", "? [r] : (A & B) & ! [r] : ~B"][number % 2];
            desk.write(&format!("p/{number}.p"), &format!("dl(a, axiom, a : {concept}).\n"));
        }
        desk
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.0.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }

    /// Runs a shell command in which `basiq` is the program.
    fn run(&self, command: &str) -> Run {
        let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
        Command::new("sh").args(["-c", command]).current_dir(&self.0).env("PATH", path).output().unwrap().into()
    }

    #[track_caller]
    fn succeed(&self, command: &str) -> String {
        let run = self.run(command);
        assert_eq!(run.code, Some(0), "{run:?}");
        run.stdout
    }

    fn records(&self, campaign: &str) -> Vec<Value> {
        let mut files = files_under(&self.0.path().join(campaign));
        files.retain(|file| file.extension().is_some_and(|extension| extension == "jsonl"));
        let text: String = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// These fields of each record, sorted.
    fn fields(&self, campaign: &str, names: &[&str]) -> Vec<String> {
        let line =
            |record: &Value| names.iter().map(|name| record[name].as_str().unwrap()).collect::<Vec<_>>().join(" ");
        let mut lines: Vec<_> = self.records(campaign).iter().map(line).collect();
        lines.sort();
        lines
    }
}

#[test]
fn a_campaign_records_each_run_with_its_strategy_and_grows_on_request() {
    let desk = Desk::new(2);
    desk.succeed("basiq bench p --out run --config 'paper=--strategy paper'");
    let summary = desk.succeed("basiq bench --out run --config 'tableau=--engine tableau'");
    assert!(summary.starts_with("SUMMARY"), "{summary}");
    assert_eq!(
        desk.fields("run", &["problem", "configuration", "status"]),
        [
            "p/1.p paper Unsatisfiable",
            "p/1.p tableau Unsatisfiable",
            "p/2.p paper Satisfiable",
            "p/2.p tableau Satisfiable"
        ]
    );
    let first = &desk.records("run")[0];
    assert_eq!((&first["version"], &first["strategy"]["splitting"]), (&1.into(), &"off".into()));
    assert!(first["statistics"]["counters"]["given"].as_u64() > Some(0));

    let table = desk.succeed("basiq compare run --csv - --html run.html --svg plots --latex tables");
    assert!(table.starts_with("problem,configuration,status,") && table.lines().count() == 5, "{table}");
    assert!(desk.read("run.html").contains("<svg") && desk.read("plots/cactus.svg").starts_with("<svg"));
    assert!(desk.read("tables/summary.tex").contains(r"paper & \textbf{2} & 0"));
}

#[test]
fn an_ablation_leaves_out_each_criterion_that_is_on_and_runs_superposition() {
    let desk = Desk::new(1);
    let summary = desk.succeed("basiq bench p --out run --ablate --config 'base=--strategy paper --disable tautology'");
    assert!(summary.contains("REDUNDANCY CRITERIA"), "{summary}");
    let records = desk.records("run");
    let options: Value = serde_json::from_str(&desk.succeed("basiq options --format json")).unwrap();
    let criteria =
        options["redundancy"].as_array().unwrap().iter().map(|criterion| criterion["name"].as_str().unwrap());
    let on: Vec<_> = criteria.filter(|name| records[0]["strategy"][name] == "on").collect();
    assert!(!on.is_empty() && !on.contains(&"tautology"));
    assert_eq!(records[1..].iter().map(|record| &record["ablation"]["criterion"]).collect::<Vec<_>>(), on);
    for (record, criterion) in records[1..].iter().zip(on) {
        assert_eq!([&record["strategy"][criterion], &record["strategy"]["contexts"]], ["off", "off"]);
    }
}

#[test]
fn repetitions_grids_and_single_ablations_multiply_and_a_schedule_comes_of_them() {
    let desk = Desk::new(2);
    desk.succeed("basiq bench p --out run --grid 'loop=otter,lazy' --work-limit 1000000");
    let summary =
        desk.succeed("basiq bench --out run --repeat 2 --config 'b=--seed 7' --ablate tautology,connectedness");
    assert!(summary.contains("PAIRED STATISTICS") && summary.contains("each with 2 seeds"), "{summary}");
    let mut records = desk.records("run");
    records.retain(|record| record["problem"] == "p/1.p" && record["decided_by"] == "superposition");
    let runs: Vec<_> =
        records.iter().map(|it| format!("{} {}", it["configuration"].as_str().unwrap(), it["seed"])).collect();
    let first = ["loop=otter 0", "loop=lazy 0", "b 7", "b without tautology 7", "b with connectedness 7"];
    assert_eq!(
        runs,
        [first, ["loop=otter 1", "loop=lazy 1", "b 8", "b without tautology 8", "b with connectedness 8"]].concat()
    );

    desk.succeed("basiq compare run --schedule best.toml --measure generated,seconds");
    assert!(desk.read("best.toml").contains("[[search]]\nshare = "));
    assert!(desk.succeed("basiq p/1.p --strategy best.toml").contains("superposition engine"));
}

#[test]
fn the_searches_of_a_schedule_file_take_turns() {
    let desk = Desk::new(0);
    desk.write("endless.p", "cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | p(f(X))). cnf(c, axiom, ~p(b)).");
    desk.write(
        "two.toml",
        "schedule = false\n[[search]]\nshare = 1\nselection = 'all'\n[[search]]\nselection = 'none'\n",
    );
    assert!(desk.succeed("basiq endless.p --strategy two.toml --finite-models off --trace t").contains("Satisfiable"));
    assert_eq!(desk.read("t").matches(r#""event":"start""#).count(), 2);
    for (text, cause) in [
        ("[[search]]\nnaming = 3", "same for all searches"),
        ("[[search]]\nshare = 0", "`share` must"),
        ("search = 1", "[[search]]"),
    ] {
        desk.write("bad.toml", text);
        assert!(desk.run("basiq endless.p --strategy bad.toml").stderr.contains(cause), "{text}");
    }
}

#[test]
fn ontologies_are_classified_or_realized_and_their_results_compared() {
    let desk = Desk::new(1);
    desk.write(
        "p/o.ofn",
        "Prefix(:=<urn:x:>) Ontology(SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :C) ClassAssertion(:A :a))",
    );
    desk.succeed("basiq bench p --out run --config 't=--engine tableau' --config 'proof=--proof'");
    desk.succeed("basiq bench p/o.ofn --out members --task realize --ablate tautology");
    let found = |campaign| {
        desk.records(campaign)
            .iter()
            .map(|it| it["hierarchy"].as_str().unwrap_or("proved").split(',').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(found("run"), ["proved", "proved", "classify: 2 lines", "proved"]);
    assert_eq!(found("members"), ["realize: 2 lines"; 2]);
    assert_eq!(desk.fields("members", &["decided_by"]), ["superposition"; 2]);
}

#[test]
fn an_audit_keeps_its_own_flags_and_fails_on_request_if_inconclusive() {
    let run =
        Desk::new(0).run("basiq audit tautology --family cnf --axioms 3 --problems 2 --work-limit 50000 --strict");
    assert!(run.code == Some(1) && run.stdout.contains("  inconclusive"), "{run:?}");
}

#[test]
fn results_of_different_problem_sets_are_refused() {
    let desk = Desk::new(2);
    desk.succeed(
        "basiq bench p/1.p --out one && basiq bench p/2.p --out two && basiq bench --ablate p --out both --shards 1",
    );
    let run = desk.run("basiq compare one two");
    assert!(run.code == Some(2) && run.stderr.contains("different problem sets"), "{run:?}");
    desk.succeed("basiq bench p --out two");
    assert!(desk.run("basiq compare one two").stderr.contains("only 1 of 2 problems were run by every configuration"));
}

#[test]
fn a_killed_campaign_goes_on_and_repeats_only_the_run_that_was_cut() {
    for signal in ["KILL", "TERM"] {
        let desk = Desk::new(4);
        let cut = format!("mkdir cut 2>/dev/null && kill -{signal} $PPID && exit");
        desk.write("prover", &format!("echo $1 >>log; [ $1 = p/3.p ] && {cut}; echo '% SZS status GaveUp'"));
        assert_ne!(desk.run("exec basiq bench p --out run --prover 'mock=sh prover'").code, Some(0));
        desk.succeed("basiq bench --out run");
        assert_eq!(desk.fields("run", &["problem", "status"]), [1, 2, 3, 4].map(|n| format!("p/{n}.p GaveUp")));
        assert!(desk.read("log").starts_with("p/1.p\np/2.p\np/3.p\np/3.p\n"), "{signal}");
    }
}

#[test]
fn provers_that_hang_crash_or_lie_are_told_apart() {
    let desk = Desk::new(0);
    desk.write("p/1.p", "% Status : Satisfiable\n");
    desk.write("crash", "echo 'no luck' >&2; exit 3");
    desk.write("liar", "echo '# SZS status Theorem'");
    desk.write("late", "echo '# SZS status Satisfiable'; sleep 600");
    desk.succeed("basiq bench p --out slow --time-limit 0.05 --prover 'late=sh late'");
    assert_eq!(desk.fields("slow", &["status"]), ["Timeout"]);

    let run = desk.run("basiq bench p --out run --prover 'crash=sh crash' --prover 'liar=sh liar'");
    assert_eq!(desk.fields("run", &["configuration", "status"]), ["crash Error", "liar Theorem"]);
    assert!(run.code == Some(1) && run.stdout.starts_with("CONTRADICTIONS"), "{run:?}");
    assert!(run.stdout.contains("the header: Satisfiable") && run.stdout.contains("no luck"), "{run:?}");
}

#[test]
fn shards_merge_in_any_order_and_names_in_scripts_stay_text() {
    let (desk, folder) = (Desk::new(2), "it's $(touch oops) `touch oops`; {} é");
    desk.write("p/$(touch oops) 'x'.p", "dl(a, axiom, A(a)).\n");
    let quoted = format!("'{}'", folder.replace('\'', r"'\''"));
    desk.succeed(&format!("basiq bench p --out {quoted} --shards 3"));
    assert!(desk.records(folder).is_empty());

    desk.succeed(&format!("cd p && SLURM_ARRAY_TASK_ID=3 sh ../{quoted}/slurm.sh"));
    assert_eq!(desk.fields(folder, &["problem"]), ["p/2.p"]);
    let printed = desk.succeed(&format!("sh {quoted}/jobs.txt"));
    assert_eq!(desk.fields(folder, &["status"]), ["Satisfiable", "Satisfiable", "Unsatisfiable"]);

    desk.write("backwards.jsonl", &printed.lines().rev().flat_map(|line| [line, "\n"]).collect::<String>());
    let merged = desk.succeed(&format!("basiq compare {quoted}"));
    assert_eq!(desk.succeed("basiq compare backwards.jsonl"), merged);
    assert_eq!(desk.succeed(&format!("basiq compare backwards.jsonl {quoted}")), merged);
    assert!(!files_under(desk.0.path()).iter().any(|file| file.ends_with("oops")));
}

#[test]
fn statistics_files_compare_side_by_side() {
    let desk = Desk::new(1);
    desk.succeed("basiq p/1.p --strategy paper --stats-json paper.json && basiq p/1.p --stats-json ours.json");
    let comparison = desk.succeed("basiq compare paper.json ours.json");
    let header = comparison.lines().find(|line| line.starts_with("Counter ")).unwrap();
    assert_eq!(header.split_whitespace().collect::<Vec<_>>(), ["Counter", "paper", "ours"]);
}

#[test]
fn slips_are_refused_with_their_cause() {
    let desk = Desk::new(1);
    desk.succeed("basiq bench p --out run --shards 1");
    for (command, cause) in [
        ("bench --out nowhere", "there is no campaign here"),
        ("bench missing --out new", "missing: No such file"),
        ("bench run --out new", "no file here ends in .p"),
        ("bench p --out new --config 'x=--disable tautolgy'", "did you mean `tautology`"),
        ("bench p --out new --config 'x=--no-such-flag'", "in the configuration `x`"),
        ("bench p --out new --config 'x=--time-limit 3'", "the campaign's to set"),
        ("bench p --out new --ablate --config 'x=--engine tableau'", "no criterion would act"),
        ("bench p --out new --ablate tautolgy", "there is no criterion `tautolgy`"),
        ("bench p --out new --grid loop", "--grid takes words such as"),
        ("bench p --out new --grid loop=otter,oter", "not `oter`"),
        ("bench p --out new --task classify --config x=--proof", "in the configuration `x`"),
        ("bench --out run --work-limit 3", "other limits need another folder"),
        ("bench p --out other --prover x=no-such-prover", "no-such-prover: No such file"),
        ("bench --out run --time-limit 3", "other limits need another folder"),
        ("bench --out run --config 'default=--engine el'", "a different configuration called `default`"),
        ("bench --out run --shard 4/3", "K from 1 to N"),
        ("compare run", "there are no results here"),
        ("compare p/1.p", "p/1.p: not JSON"),
        ("compare run/campaign.json", "not in the format"),
    ] {
        let run = desk.run(&format!("basiq {command}"));
        assert!(run.code == Some(2) && run.stderr.contains(cause), "{command}: {run:?}");
    }
    assert!(!desk.0.path().join("new").exists());
}
