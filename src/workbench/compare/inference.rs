//! What a sample of paired differences says about their mean: the bootstrap, and a permutation test.
//!
//! The unit is the problem. Runs of one problem under several seeds are averaged first, since they are not independent.
//! All draws come from a fixed seed, so a report is the same every time.

use fastrand::Rng;

const RESAMPLES: usize = 2000;
const PERMUTATIONS: u32 = 1 << 13;
/// The level of the tests, and 1 less that of the intervals.
pub(super) const LEVEL: f64 = 0.05;

pub(super) fn mean(sample: &mut [f64]) -> f64 {
    sample.iter().sum::<f64>() / sample.len() as f64
}

pub(super) fn median(sample: &mut [f64]) -> f64 {
    let length = sample.len();
    let mut nth = |place| *sample.select_nth_unstable_by(place, f64::total_cmp).1;
    f64::midpoint(nth((length - 1) / 2), nth(length / 2))
}

/// A statistic of a sample, with its percentile bootstrap interval (Efron 1979).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Estimate {
    pub value: f64,
    pub interval: [f64; 2],
}

impl Estimate {
    /// `sample` is not empty.
    pub fn of(sample: &[f64], statistic: fn(&mut [f64]) -> f64) -> Self {
        let (mut random, mut drawn) = (Rng::with_seed(1), sample.to_vec());
        let value = statistic(&mut drawn);
        let resample = |_| {
            drawn.fill_with(|| sample[random.u32(..sample.len() as u32) as usize]);
            statistic(&mut drawn)
        };
        let mut values: Vec<_> = (0..RESAMPLES).map(resample).collect();
        values.sort_by(f64::total_cmp);
        let tail = (RESAMPLES as f64 * LEVEL / 2.0) as usize;
        Self { value, interval: [values[tail], values[RESAMPLES - 1 - tail]] }
    }

    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self { value: function(self.value), interval: self.interval.map(function) }
    }
}

/// The chance of a sum so far from zero if each difference could as well have had the other sign (Fisher 1935).
///
/// It is exact for up to 13 differences other than zero. On solved and unsolved it is then McNemar's exact test.
pub(super) fn p_value(differences: &[f64]) -> f64 {
    let differences: Vec<_> = differences.iter().copied().filter(|&difference| difference != 0.0).collect();
    let observed = differences.iter().sum::<f64>().abs() - 1e-9;
    let is_as_far = |flips: &mut dyn FnMut(usize) -> bool| {
        differences.iter().enumerate().map(|(at, &it)| if flips(at) { -it } else { it }).sum::<f64>().abs() >= observed
    };
    if differences.len() <= PERMUTATIONS.ilog2() as usize {
        let all = 1_u32 << differences.len();
        return (0..all).filter(|signs| is_as_far(&mut |at| signs >> at & 1 == 1)).count() as f64 / f64::from(all);
    }
    let mut random = Rng::with_seed(1);
    let hits = (0..PERMUTATIONS).filter(|_| is_as_far(&mut |_| random.bool())).count();
    (hits + 1) as f64 / f64::from(PERMUTATIONS + 1)
}

/// Holm's correction (1979). The chance that any of the results falls below the level by luck is then at most that level.
pub(super) fn corrected(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<_> = (0..p_values.len()).collect();
    order.sort_by(|&one, &other| p_values[one].total_cmp(&p_values[other]));
    let (mut result, mut floor) = (p_values.to_vec(), 0.0_f64);
    for (rank, at) in order.into_iter().enumerate() {
        floor = floor.max(p_values[at] * (p_values.len() - rank) as f64).min(1.0);
        result[at] = floor;
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_samples_get_the_exact_binomial_tail() {
        assert_eq!(p_value(&[1.0; 6]), 2.0 / 64.0);
        assert_eq!(p_value(&[1.0, 1.0, 1.0, 1.0, -1.0, 0.0]), 12.0 / 32.0);
        assert_eq!(p_value(&[0.0; 3]), 1.0);
        assert_eq!(corrected(&[0.04, 0.01, 0.03]), [0.06, 0.03, 0.06]);
        assert_eq!([median(&mut [3.0, 1.0, 2.0]), median(&mut [4.0, 1.0, 2.0, 9.0])], [2.0, 3.0]);
    }

    #[test]
    fn noise_is_seldom_significant_and_intervals_mostly_cover_the_truth() {
        let mut random = Rng::with_seed(7);
        let samples: Vec<Vec<f64>> = (0..60).map(|_| (0..20).map(|_| random.f64() - 0.5).collect()).collect();
        assert!(samples.iter().filter(|sample| p_value(sample) < LEVEL).count() <= 7);
        let covers = |sample: &&Vec<f64>| Estimate::of(sample, mean).interval.iter().product::<f64>() <= 0.0;
        assert!((50..60).contains(&samples.iter().filter(covers).count()));
        assert!(p_value(&samples[0].iter().map(|noise| noise + 0.4).collect::<Vec<_>>()) < 0.001);
    }
}
