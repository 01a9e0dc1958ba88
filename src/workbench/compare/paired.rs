//! Each configuration against its baseline, problem by problem: is the difference real, and how large is it?

use super::comparison::{Comparison, Row};
use super::inference::{Estimate, LEVEL, corrected, mean, median, p_value};
use crate::workbench::Record;
use crate::workbench::table::{Cell, Emphasis, Table, header};

/// With fewer problems, no outcome at all would be significant.
const FEWEST_PROBLEMS: usize = 6;

/// One configuration against another, in one respect.
struct Test<'a> {
    columns: [usize; 2],
    /// None for the problems solved.
    measure: Option<&'a str>,
    /// For each problem, the difference in the chance of solving it, or the logarithm of the ratio of the costs.
    differences: Vec<f64>,
}

impl Comparison {
    /// For each problem, the mean over the seeds of what `difference` makes of two runs, where it makes anything.
    fn differences(&self, [base, other]: [usize; 2], difference: impl Fn(&Record, &Record) -> Option<f64>) -> Vec<f64> {
        let of_problem = |seeds: &[Row]| {
            let pairs = seeds.iter().filter_map(|row| row.runs[base].as_ref().zip(row.runs[other].as_ref()));
            let mut values: Vec<_> = pairs.filter_map(|(base, other)| difference(base, other)).collect();
            (!values.is_empty()).then(|| mean(&mut values))
        };
        self.by_problem().filter_map(of_problem).collect()
    }

    /// The logarithm of the second configuration's cost over the first's, on each problem that both solved.
    pub(super) fn log_ratios(&self, columns: [usize; 2], measure: &str) -> Vec<f64> {
        let cost = |run: &Record| run.cost(measure).filter(|_| run.is_solved());
        self.differences(columns, |base, other| Some((cost(other)? / cost(base)?).ln()))
    }

    fn tests(&self) -> Vec<Test<'_>> {
        let mut tests = Vec::new();
        for columns in (0..self.configurations.len()).filter_map(|other| Some([self.baseline(other)?, other])) {
            let solved = |run: &Record| f64::from(u8::from(run.is_solved()));
            let differences = self.differences(columns, |base, other| Some(solved(other) - solved(base)));
            tests.push(Test { columns, measure: None, differences });
            let usual = self.measures.is_empty().then(|| self.usual_measure(&columns));
            for measure in self.measures.iter().map(String::as_str).chain(usual) {
                tests.push(Test { columns, measure: Some(measure), differences: self.log_ratios(columns, measure) });
            }
        }
        tests.retain(|test| !test.differences.is_empty());
        tests
    }
}

impl Test<'_> {
    fn verdict(&self, p: f64) -> &'static str {
        match (self.measure, self.differences.iter().sum::<f64>() > 0.0) {
            _ if self.differences.iter().all(|&difference| difference == 0.0) => "no difference",
            _ if self.differences.len() < FEWEST_PROBLEMS => "too few problems",
            _ if p >= LEVEL => "noise",
            (None, true) => "solves more",
            (None, false) => "solves fewer",
            (Some(_), true) => "costs more",
            (Some(_), false) => "costs less",
        }
    }

    fn cells(&self) -> Vec<Cell> {
        let with_interval = |Estimate { value, interval: [low, high] }, write: fn(f64) -> String| {
            Cell::number(value, |_| format!("{} [{}, {}]", write(value), write(low), write(high)))
        };
        let count = self.differences.len();
        let [average, middle] = match self.measure {
            None => {
                let total = Estimate::of(&self.differences, mean).map(|share| share * count as f64);
                [with_interval(total, |problems| format!("{:+.1}", problems + 0.0)), Cell::default()]
            }
            Some(_) => [mean, median]
                .map(|statistic| Estimate::of(&self.differences, statistic).map(f64::exp))
                .map(|ratio| with_interval(ratio, |ratio| format!("×{ratio:.2}"))),
        };
        vec![Cell::text(self.measure.unwrap_or("solved")), Cell::count(count), average, middle]
    }
}

pub(super) fn table(comparison: &Comparison) -> Table {
    let tests = comparison.tests();
    let p_values = corrected(&tests.iter().map(|test| p_value(&test.differences)).collect::<Vec<_>>());
    let label = |column: usize| &comparison.configurations[column].label;
    let only_base =
        tests.first().map(|first| first.columns[0]).filter(|&base| tests.iter().all(|it| it.columns[0] == base));
    let row = |(test, &p): (&Test<'_>, &f64)| {
        let against = if only_base.is_some() { "" } else { label(test.columns[0]) };
        let written = Cell::number(p, |p| if p < 0.001 { "<0.001".to_owned() } else { format!("{p:.3}") });
        let verdict =
            Cell::text(test.verdict(p)).emphasised(true, if p < LEVEL { Emphasis::Best } else { Emphasis::Faint });
        [Cell::text(label(test.columns[1])), Cell::text(against)]
            .into_iter()
            .chain(test.cells())
            .chain([written, verdict])
            .collect()
    };
    let conclusion = match p_values.iter().filter(|&&p| p < LEVEL).count() {
        0 => "No difference here is more than noise.".to_owned(),
        real => format!("Of these {} differences, {real} cannot be put down to noise.", tests.len()),
    };
    let against =
        only_base.map(|base| format!(" Each configuration is compared with `{}`.", label(base))).unwrap_or_default();
    Table {
        name: "paired",
        title: "Paired statistics",
        note: format!(
            "{conclusion}{against} For `solved`, the mean is the difference in problems. For a cost it is the geometric \
             mean of the ratios, on the problems that both solved. In brackets are 95% bootstrap intervals. The test is \
             a paired permutation test, and p is corrected by Holm's method for the number of rows."
        ),
        header: header(&["Configuration", "Against", "Measure", "Problems", "Mean", "Median", "p", "Verdict"]),
        rows: tests.iter().zip(&p_values).map(row).collect(),
    }
    .without_empty_columns()
}
