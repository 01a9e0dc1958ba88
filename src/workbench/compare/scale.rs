//! Where values go on an axis, and which of them get a tick.

pub(super) struct Scale {
    logarithmic: bool,
    /// The two ends. In powers of ten, if the scale is logarithmic.
    levels: [f64; 2],
    /// Their places in the picture.
    places: [f64; 2],
}

const MOST_TICKS: f64 = 7.0;

impl Scale {
    /// A linear scale starts at zero. A logarithmic one hugs the values, and spans a factor of 2 at least.
    pub fn new(logarithmic: bool, values: &[f64], places: [f64; 2]) -> Self {
        let levels = values.iter().map(|&value| if logarithmic { value.log10() } else { value });
        let levels = levels.filter(|level| level.abs() < 1e30);
        let least = levels.clone().reduce(f64::min).filter(|_| logarithmic).unwrap_or(0.0);
        let greatest = levels.fold(least, f64::max);
        let margin = ((greatest - least) / 25.0).max((0.31 - (greatest - least)) / 2.0);
        Self { logarithmic, levels: [if logarithmic { least - margin } else { 0.0 }, greatest + margin], places }
    }

    /// A value off the scale, such as zero on a logarithmic one, goes to its edge.
    pub fn place(&self, value: f64) -> f64 {
        let ([low, high], [from, to]) = (self.levels, self.places);
        let level = if self.logarithmic { value.max(0.0).log10() } else { value };
        from + (to - from) * ((level - low) / (high - low)).clamp(0.0, 1.0)
    }

    /// The place and the label of each tick.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let ([low, high], power) = (self.levels, |level| 10_f64.powf(level));
        let values = match high - low {
            _ if !self.logarithmic => round_numbers(low, high, 1.0),
            ..1.0 => round_numbers(power(low), power(high), 0.0),
            ..2.5 => {
                let decades = round_numbers(low.floor(), high, 1.0).into_iter().map(power);
                let values = decades.flat_map(|decade| [decade, 2.0 * decade, 5.0 * decade]);
                values.filter(|value| (low..=high).contains(&value.log10())).collect()
            }
            _ => round_numbers(low, high, 1.0).into_iter().map(power).collect(),
        };
        values.into_iter().map(|value| (self.place(value), label(value)))
    }
}

/// The multiples, between two ends, of 1, 2 or 5 times a power of ten.
fn round_numbers(low: f64, high: f64, least_step: f64) -> Vec<f64> {
    let rough = ((high - low) / MOST_TICKS).max(least_step);
    let power = 10_f64.powf(rough.log10().floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough).unwrap_or(10.0);
    ((low / step).ceil() as i32..=(high / step).floor() as i32).map(|multiple| f64::from(multiple) * step).collect()
}

fn label(value: f64) -> String {
    let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (unit, suffix) = units.into_iter().find(|(unit, _)| value >= *unit).unwrap_or((1.0, ""));
    format!("{:.9}", value / unit).trim_end_matches('0').trim_end_matches('.').to_owned() + suffix
}

#[cfg(test)]
mod tests {
    use super::Scale;

    #[test]
    fn ticks_are_round_whatever_the_range() {
        let ticks = |logarithmic, values: &[f64]| {
            Scale::new(logarithmic, values, [0.0, 1.0]).ticks().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(ticks(false, &[3.0, 42.0]), "0 10 20 30 40");
        assert_eq!(ticks(true, &[0.0, 0.004, 30.0]), "0.01 0.1 1 10");
        assert_eq!(ticks(true, &[150.0, 3000.0]), "200 500 1k 2k");
        assert_eq!(ticks(true, &[1.0]), "0.8 1 1.2 1.4");
        assert_eq!(ticks(false, &[]), "0");
    }
}
