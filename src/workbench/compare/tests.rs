use super::*;
use crate::run::Sample;
use crate::workbench::record::{Ablation, CampaignName};
use crate::workbench::{Record, table, text};

fn run(problem: &str, (position, configuration): (usize, &str), status: &str, seconds: f64, generated: u64) -> Record {
    let (problem, configuration, status) = (format!("set/{problem}"), configuration.into(), status.into());
    let mut record =
        Record { problem, configuration, position, status, seconds, time_limit: Some(10.0), ..Record::default() };
    record.statistics.count("generated.resolution", generated);
    record.statistics.growth = vec![Sample { given: 1, active: generated, ..Sample::default() }];
    record
}

/// `full` solves a, b and c; `bare`, which lacks the criterion `cut`, solves a and b with more work.
fn ablation() -> Vec<Record> {
    let full = |problem, status, seconds, generated| {
        let mut record = run(problem, (0, "full"), status, seconds, generated);
        record.statistics.count("deleted.cut", 7);
        record.statistics.seconds.insert("criterion.cut".into(), 0.25);
        record
    };
    let bare = |problem, status, seconds, generated| Record {
        ablation: Some(Ablation { baseline: "full".into(), criterion: "cut".into(), added: false }),
        ..run(problem, (1, "bare"), status, seconds, generated)
    };
    vec![
        full("a", "Theorem", 1.0, 100),
        full("b", "Satisfiable", 2.0, 900),
        full("c", "Theorem", 3.0, 5),
        bare("a", "Unsatisfiable", 2.0, 500),
        bare("b", "Satisfiable", 5.0, 2500),
        bare("c", "Timeout", 10.1, 99999),
    ]
}

fn rows(table: &table::Table) -> Vec<String> {
    table.rows.iter().map(|row| row.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("|")).collect()
}

#[test]
fn sums_cover_only_what_every_configuration_solved() {
    let comparison = Comparison::new(ablation());
    assert!(!comparison.has_contradiction());
    let summary = tables::summary(&comparison);
    assert_eq!(summary.header, ["Configuration", "Solved", "Uniquely", "PAR-2", "Seconds", "Generated"]);
    assert_eq!(rows(&summary), ["full|3|1|2.00|3.00|1,000", "bare|2|0|9.00|7.00|3,000"]);
    assert_eq!(rows(&tables::criteria(&comparison)), ["cut|14|0.500|×3.73|4.00|1|0"]);
}

#[test]
fn contradictions_come_first_and_a_header_takes_part() {
    let mut records = ablation();
    records[3].status = "CounterSatisfiable".into();
    records[2].expected = Some("CounterSatisfiable".into());
    let comparison = Comparison::new(records);
    let expected = ["a|full: Theorem|bare: CounterSatisfiable", "c|full: Theorem|the header: CounterSatisfiable"];
    assert_eq!(rows(&tables::contradictions(&comparison)), expected);
    assert!(terminal(&comparison, false, 100).starts_with("CONTRADICTIONS"));
}

#[test]
fn results_merge_in_any_order_and_any_number_of_times() {
    let page = html(&Comparison::new(ablation()));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5 {
        let slower = ablation().into_iter().map(|run| Record { seconds: run.seconds + 1.0, ..run });
        let mut records: Vec<_> = ablation().into_iter().chain(slower).collect();
        random.shuffle(&mut records);
        assert_eq!(html(&Comparison::new(records)), page);
    }
}

#[test]
fn configurations_of_one_name_in_two_campaigns_stay_apart() {
    let of = |name: &str, tag: &str| Record {
        campaign: CampaignName { name: name.into(), tag: tag.into() },
        ..run("a", (0, "default"), "Theorem", 1.0, 1)
    };
    let comparison = Comparison::new(vec![of("old", "1"), of("new", "2"), of("new", "3")]);
    let labels: Vec<_> = comparison.configurations.iter().map(|column| &column.label).collect();
    assert_eq!(labels, ["old: default", "new (2): default", "new (3): default"]);
}

#[test]
fn a_narrow_terminal_gets_the_columns_in_blocks() {
    let text = terminal(&Comparison::new(ablation()), true, 40);
    assert!(text.lines().all(|line| line.chars().count() <= 40), "{text}");
    assert!(text.contains("3,000"));
}

#[test]
fn names_stay_text_in_every_output() {
    let hostile = "=cmd|'<script>&\"\\input{x}$%\u{1b}[2J\n";
    let mut records = ablation();
    for record in &mut records {
        record.problem = format!("{hostile}{}", record.problem.replace('/', ""));
        record.configuration = format!("{hostile}{}", record.configuration);
        record.ablation = record.ablation.take().map(|_| Ablation {
            baseline: format!("{hostile}full"),
            criterion: hostile.into(),
            added: false,
        });
        record.statistics.count(hostile, 1);
    }
    records[3].status = "Satisfiable".into();
    records[0].statistics.count(format!("deleted.{hostile}"), 1);
    (records[5].status, records[5].message) = (format!("{hostile}Error"), Some(hostile.into()));
    let comparison = Comparison::new(records);

    assert!(!terminal(&comparison, true, 100).contains('\u{1b}'));
    let page = html(&comparison);
    assert_eq!(page.matches("<script").count(), 1);
    assert!(page.contains("=cmd|&#39;&lt;script&gt;&amp;&quot;"));
    assert_eq!(svg(&comparison).len(), 9);
    for (name, picture) in svg(&comparison) {
        assert!(!picture.contains("<script") && !picture.contains('\u{1b}') && !picture.contains("NaN"), "{name}");
    }
    for (name, table) in latex(&comparison) {
        assert!(!table.contains("\\input") && table.contains(r"\textbackslash{}input\{x\}\$\%"), "{name}");
    }
    let mut exported = Vec::new();
    csv(&comparison, &mut exported).unwrap();
    let lines = ::csv::ReaderBuilder::new().has_headers(false).from_reader(&exported[..]).into_records();
    let cells: Vec<String> =
        lines.flat_map(|line| line.unwrap().iter().map(str::to_owned).collect::<Vec<_>>()).collect();
    assert!(cells.contains(&format!("'{hostile}seta")));
    assert!(!cells.iter().any(|cell| cell.starts_with(['=', '+', '-', '@'])));
}

#[test]
fn numbers_read_well() {
    assert_eq!([0.0, 999.0, 1000.0, 12345678.0].map(text::count), ["0", "999", "1,000", "12,345,678"]);
    assert_eq!([-0.0, 0.01234, 1.234, -12.34, 123.4].map(text::measure), ["0.000", "0.012", "1.23", "-12.3", "123"]);
}

/// `problems` problems under three seeds. `cost` gives the work of a run, or None if it fails.
fn campaign(problems: u32, names: &[&str], cost: impl Fn(u32, usize, u64) -> Option<u64>) -> Comparison {
    let mut records = Vec::new();
    for (problem, repetition) in (0..problems).flat_map(|problem| (0..3).map(move |repetition| (problem, repetition))) {
        for (position, name) in names.iter().enumerate() {
            let work = cost(problem, position, repetition);
            let status = if work.is_some() { "Theorem" } else { "ResourceOut" };
            let mut record = run(&format!("{problem:02}"), (position, name), status, 1.0, 1);
            ["work", "metered-work"]
                .into_iter()
                .for_each(|counter| record.statistics.count(counter, work.unwrap_or(1000)));
            record.strategy.insert("loop".into(), ["otter", "lazy", "auto"][position].into());
            records.push(Record { repetition, work_limit: Some(1000), ..record });
        }
    }
    Comparison::new(records)
}

#[test]
fn one_large_problem_and_one_lucky_seed_are_noise() {
    let comparison = campaign(20, &["a", "b"], |problem, position, seed| match (problem, position) {
        (0, 1) => Some(1000),
        (1, _) => (position == 1 && seed == 0).then_some(5),
        _ => Some(10 + (u64::from(problem) + position as u64) % 2),
    });
    let table = paired::table(&comparison);
    assert!(table.note.starts_with("No difference here is more than noise."), "{}", table.note);
    let rows = rows(&table);
    assert!(
        rows[0].starts_with("b|solved|20|+0.3 [+0.0, +1.0]") && rows[1].starts_with("b|work|19|×1.27 ["),
        "{rows:?}"
    );
    assert!(rows.iter().all(|row| row.ends_with("|noise")));
    assert_eq!(self::rows(&tables::chances(&comparison)), ["01|Theorem|ResourceOut|33% in 1.00"]);
}

#[test]
fn a_steady_gain_is_no_noise() {
    let comparison = campaign(20, &["a", "b"], |problem, position, _| {
        (position == 1 || problem >= 8).then_some([100, 80][position])
    });
    let expected = [
        "b|solved|20|+8.0 [+4.0, +12.0]||0.008|solves more",
        "b|work|12|×0.80 [×0.80, ×0.80]|×0.80 [×0.80, ×0.80]|<0.001|costs less",
    ];
    assert_eq!(rows(&paired::table(&comparison)), expected);
}

#[test]
fn the_greedy_schedule_keeps_within_the_limit_of_one_run() {
    let costs =
        [[Some(300), None, None], [Some(300), None, Some(900)], [None, Some(100), None], [None, None, Some(900)]];
    let comparison = campaign(4, &["a", "b", "c"], |problem, position, _| costs[problem as usize][position]);
    assert_eq!(rows(&portfolio::table(&comparison)), ["a|75%|2.0", "b|25%|3.0", "virtual best||4.0"]);
    let file = schedule_file(&comparison, &crate::Plugins::default()).unwrap();
    assert!(
        file.ends_with(
            "# a\n[[search]]\nshare = 75\nloop = \"otter\"\n\n# b\n[[search]]\nshare = 25\nloop = \"lazy\"\n"
        ),
        "{file}"
    );
}

#[test]
fn seeds_and_hierarchies_can_contradict_each_other() {
    let first = run("a", (0, "one"), "Satisfiable", 1.0, 1);
    assert!(
        Comparison::new(vec![first.clone(), Record { repetition: 1, status: "Unsatisfiable".into(), ..first.clone() }])
            .has_contradiction()
    );
    let found = |repetition, digest: &str| Record { repetition, hierarchy: Some(digest.into()), ..first.clone() };
    assert!(
        !Comparison::new(vec![found(0, "classify: 1"), found(1, "classify: 1"), found(2, "realize: 2")])
            .has_contradiction()
    );
    let comparison = Comparison::new(vec![found(0, "classify: 1"), found(1, "classify: 2")]);
    assert_eq!(rows(&tables::hierarchies(&comparison)), ["a|classify: 1|one", "a|classify: 2|one"]);
}

#[test]
fn a_long_label_is_in_the_legend_whole() {
    let label = "heuristic=goal-symbols selection=sparing symbol-weights=rarity precedence=common-first loop=lazy";
    let (_, picture) = svg(&campaign(2, &[label, "b"], |_, _, _| Some(1))).swap_remove(0);
    assert!(picture.contains(">heuristic=goal-symbols selection=sparing symbol-weights=rarity<"));
    assert!(picture.contains(">precedence=common-first loop=lazy<"));
    assert_eq!(text::broken("abcdefg hi", 3), ["abc", "def", "g", "hi"]);
}
