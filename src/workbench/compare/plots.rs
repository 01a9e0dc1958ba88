//! What the plots of a comparison show.

use super::comparison::{Comparison, Row};
use super::effects::Effect;
use super::plot::{Axis, Plot, Point, Series, Style};
use crate::run::{Sample, Statistics};
use crate::workbench::Record;
use crate::workbench::text::{count, measure, shortened};

/// How many problems get a growth curve.
const GROWTH_PLOTS: usize = 4;

fn logarithmic(label: impl Into<String>) -> Axis {
    Axis { label: label.into(), logarithmic: true }
}

fn has_points(plot: &Plot) -> bool {
    plot.series.iter().any(|series| !series.points.is_empty())
}

fn unnamed(x: f64, y: f64) -> Point {
    Point { x, y, name: String::new() }
}

/// One series for each configuration.
fn by_configuration(comparison: &Comparison, points: impl Fn(usize) -> Vec<Point>) -> Vec<Series> {
    let columns = comparison.configurations.iter().enumerate();
    let all = columns.map(|(pen, column)| Series { label: column.label.clone(), pen, points: points(pen) });
    all.filter(|series| !series.points.is_empty()).collect()
}

/// At least 1, to have a place on a logarithmic scale.
fn generated(run: &Record) -> Option<f64> {
    run.total("generated").map(|amount| amount.max(1) as f64)
}

pub(super) fn cactuses(comparison: &Comparison) -> Vec<Plot> {
    let plots = [
        cactus(comparison, ("cactus", "Problems solved within a time", "seconds"), |run| Some(run.seconds)),
        cactus(
            comparison,
            ("cactus-generated", "Problems solved within so much work", "closures generated"),
            generated,
        ),
    ];
    plots.into_iter().filter(has_points).collect()
}

fn cactus(
    comparison: &Comparison,
    (name, title, unit): (&str, &str, &str),
    cost: impl Fn(&Record) -> Option<f64>,
) -> Plot {
    let curve = |mut costs: Vec<f64>| -> Vec<Point> {
        costs.sort_by(f64::total_cmp);
        let start = costs.first().map(|&cost| unnamed(0.0, cost));
        start
            .into_iter()
            .chain(
                costs
                    .iter()
                    .zip(1_u32..)
                    .map(|(&cost, solved)| unnamed(f64::from(solved) / comparison.seeds as f64, cost)),
            )
            .collect()
    };
    let solved = |run: &&Record| run.is_solved();
    let mut series = by_configuration(comparison, |column| {
        curve(comparison.runs(column).filter(solved).filter_map(&cost).collect())
    });
    if series.len() > 1 {
        let best = comparison
            .problems
            .iter()
            .filter_map(|row| row.records().filter(solved).filter_map(&cost).reduce(f64::min));
        series.push(Series {
            label: "virtual best".into(),
            pen: comparison.configurations.len(),
            points: curve(best.collect()),
        });
    }
    Plot {
        name: name.into(),
        title: title.into(),
        x: Axis { label: "problems solved".into(), logarithmic: false },
        y: logarithmic(unit),
        style: Style::Lines,
        series,
    }
}

/// Each criterion's cost against what it saved, as an ablation measures that and as its own counters tell it.
pub(super) fn criteria(comparison: &Comparison) -> Vec<Plot> {
    let effects = comparison.criteria();
    let plot = |name: &str, title: &str, unit: &str, saving: fn(&Effect) -> Option<(f64, String)>| {
        let series = |(pen, effect): (usize, &Effect)| {
            let (label, (y, saved)) = (effect.label(&effects), saving(effect)?);
            let point =
                Point { x: effect.seconds, y, name: format!("{label}: {} s, {saved}", measure(effect.seconds)) };
            Some(Series {
                label,
                pen: effect.absence.as_ref().map_or(pen, |absence| absence.column),
                points: vec![point],
            })
        };
        Plot {
            name: name.into(),
            title: title.into(),
            x: logarithmic("seconds spent in the criterion"),
            y: logarithmic(unit),
            style: Style::Marks,
            series: effects.iter().enumerate().filter_map(series).collect(),
        }
    };
    let plots = [
        plot(
            "criteria-saved",
            "What each criterion costs and saves",
            "factor on generated closures without it",
            |effect| {
                effect.absence.as_ref()?.generated.map(|factor| (factor, format!("×{factor:.2} generated without it")))
            },
        ),
        plot("criteria-deleted", "What each criterion costs and deletes", "closures deleted or simplified", |effect| {
            (effect.acts > 0.0).then(|| (effect.acts, format!("{} closures", count(effect.acts))))
        }),
    ];
    plots.into_iter().filter(has_points).collect()
}

/// One configuration against its baseline, or else the first, problem by problem.
pub(super) fn scatters(comparison: &Comparison, other: usize) -> Vec<Plot> {
    let base = comparison.baseline(other).unwrap_or(0);
    let seconds =
        |run: &Record| Some(if run.is_solved() { run.seconds } else { run.time_limit.unwrap_or(run.seconds) });
    let plots = [
        scatter(comparison, [base, other], ("seconds", "Seconds, problem by problem"), seconds, measure),
        scatter(comparison, [base, other], ("generated", "Closures generated, problem by problem"), generated, count),
    ];
    plots.into_iter().filter(has_points).collect()
}

fn scatter(
    comparison: &Comparison,
    [base, other]: [usize; 2],
    (name, title): (&str, &str),
    cost: impl Fn(&Record) -> Option<f64>,
    write: fn(f64) -> String,
) -> Plot {
    let series = |pen, label: &str, solvers| {
        let point = |row: &Row| {
            let (one, two) = row.runs[base].as_ref().zip(row.runs[other].as_ref())?;
            let (x, y) = cost(one).zip(cost(two))?;
            let name = format!("{}: {} against {}", row.name, write(x), write(y));
            (u8::from(one.is_solved()) + u8::from(two.is_solved()) == solvers).then_some(Point { x, y, name })
        };
        Series { label: label.into(), pen, points: comparison.problems.iter().filter_map(point).collect() }
    };
    Plot {
        name: format!("scatter-{name}-{other}"),
        title: title.into(),
        x: logarithmic(&comparison.configurations[base].label),
        y: logarithmic(&comparison.configurations[other].label),
        style: Style::Versus,
        series: vec![series(0, "solved by both", 2), series(1, "solved by one; the other where it stopped", 1)],
    }
}

impl Statistics {
    /// The [growth](Statistics::growth) of the search as an SVG plot; `None` if superposition took no samples.
    pub fn growth_plot(&self) -> Option<String> {
        let curve = |pen, label: &str, size: fn(&Sample) -> u64| Series {
            label: label.into(),
            pen,
            points: self.growth.iter().map(|sample| unnamed(sample.given as f64, size(sample) as f64)).collect(),
        };
        let plot = Plot {
            name: "growth".into(),
            title: "Growth of the saturation".into(),
            x: logarithmic("given closures"),
            y: logarithmic("closures"),
            style: Style::Lines,
            series: vec![
                curve(0, "generated", |it| it.generated),
                curve(1, "passive", |it| it.passive),
                curve(2, "active", |it| it.active),
            ],
        };
        (!self.growth.is_empty()).then(|| plot.svg())
    }
}

/// The size of the saturation from step to step, for the problems where it grew largest.
pub(super) fn growth(comparison: &Comparison) -> Vec<Plot> {
    let curve = |run: &Record| {
        let samples = run.statistics.growth.iter();
        samples
            .map(|sample| unnamed(sample.given as f64, sample.active as f64 + sample.passive as f64))
            .collect::<Vec<_>>()
    };
    let peak = |row: &Row| row.runs.iter().flatten().flat_map(curve).map(|point| point.y as u64).max();
    let mut rows: Vec<_> = comparison.by_problem().map(|seeds| &seeds[0]).collect();
    // A problem that somebody solved shows a difference. One that all gave up on shows only the limit.
    rows.sort_by_cached_key(|row| (row.solvers() == 0, std::cmp::Reverse(peak(row))));
    let plot = |(row, number): (&Row, usize)| Plot {
        name: format!("growth-{number}"),
        title: shortened(&row.name, 60),
        x: logarithmic("given closures"),
        y: logarithmic("active and passive closures"),
        style: Style::Lines,
        series: by_configuration(comparison, |column| {
            let baseline =
                comparison.configurations[column].ablation.as_ref().map(|&(baseline, _)| &row.runs[baseline]);
            let same_as = |run: &Record, other: &Record| run.is_solved() && generated(run) == generated(other);
            let differs = |run: &&Record| !baseline.is_some_and(|base| base.iter().any(|base| same_as(run, base)));
            row.runs[column].as_ref().filter(differs).map(curve).unwrap_or_default()
        }),
    };
    rows.into_iter().filter(|row| peak(row).is_some()).zip(1..=GROWTH_PLOTS).map(plot).collect()
}
