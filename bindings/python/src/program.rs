//! What the package takes from the command line and the workbench.

use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::Arc;

use basiq::{Sample, Statistics};
use pyo3::prelude::*;

use crate::data::SampleData;
use crate::plugins::{Guests, Registration};

/// Runs the command line, and gives its exit code.
#[pyfunction]
pub fn main(
    py: Python<'_>,
    program: Vec<OsString>,
    arguments: Vec<OsString>,
    plugins: Vec<Registration>,
) -> PyResult<u8> {
    let plugins = Arc::<Guests>::default().register(plugins)?;
    let code = py.detach(|| basiq::cli::main_as(&program, arguments, &plugins));
    Ok((0..=u8::MAX).find(|&number| ExitCode::from(number) == code).unwrap_or(1))
}

#[pyfunction]
pub fn growth_plot(growth: Vec<SampleData>) -> Option<String> {
    let sample = |numbers| {
        let mut it = Sample::default();
        (it.seconds, it.given, it.generated, it.active, it.passive) = numbers;
        it
    };
    let mut statistics = Statistics::default();
    statistics.growth = growth.into_iter().map(sample).collect();
    statistics.growth_plot()
}
