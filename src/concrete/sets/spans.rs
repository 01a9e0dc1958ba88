//! The pieces into which some points cut the line, and the numbers of each kind in a piece.

use std::iter::successors;

use dashu_base::SquareRoot;
use dashu_int::{IBig, UBig};

use crate::concrete::Rational;

#[derive(Clone, Debug)]
pub(super) enum Span {
    Point(Rational),
    /// Open at both ends.
    Between(Option<Rational>, Option<Rational>),
}

/// The points, then the spans between them, the highest first.
pub(super) fn spans(mut cuts: Vec<Rational>) -> Vec<Span> {
    cuts.sort_unstable();
    cuts.dedup();
    let cut = |at: Option<usize>| at.and_then(|at| cuts.get(at)).cloned();
    let between = (0..=cuts.len()).rev().map(|at| Span::Between(cut(at.checked_sub(1)), cut(Some(at))));
    cuts.iter().cloned().map(Span::Point).chain(between).collect()
}

impl Span {
    /// The multiples of `unit` in the span, from a finite end on.
    pub fn multiples(&self, unit: Rational) -> impl Iterator<Item = Rational> + use<> {
        let above = |low: &Rational| (low / &unit).floor() + IBig::ONE;
        let below = |high: &Rational| (high / &unit).ceil() - IBig::ONE;
        let (first, step, last) = match self {
            Self::Point(point) => (below(point) + IBig::ONE, IBig::ONE, Some(above(point) - IBig::ONE)),
            Self::Between(None, Some(high)) => (below(high), IBig::NEG_ONE, None),
            Self::Between(low, high) => (low.as_ref().map_or(IBig::ZERO, above), IBig::ONE, high.as_ref().map(below)),
        };
        let counts = successors(Some(first), move |count| Some(count + &step));
        counts.take_while(move |count| last.as_ref().is_none_or(|last| count <= last)).map(move |count| &unit * count)
    }

    pub fn integers(&self) -> impl Iterator<Item = Rational> + use<> {
        self.multiples(Rational::ONE)
    }

    /// The integers, and then fractions. A point has to be a decimal.
    pub fn decimals(&self) -> impl Iterator<Item = Rational> + use<> {
        let fraction = if let Self::Point(point) = self { Some(point.clone()).filter(|it| !it.is_int()) } else { None };
        self.integers().chain(fraction).chain(self.fractions(10))
    }

    /// An open part of the span that holds no integer, unless the span is a point.
    fn gap(&self) -> Option<(Rational, Rational)> {
        match self {
            Self::Point(_) => None,
            Self::Between(None, Some(high)) => Some(((high.ceil() - IBig::ONE).into(), high.clone())),
            Self::Between(low, high) => {
                let low = low.clone().unwrap_or_default();
                let next = Rational::from(low.floor() + IBig::ONE);
                Some((low, high.iter().fold(next, |next, high| next.min(high.clone()))))
            }
        }
    }

    /// Endlessly many fractions in an open span whose denominators divide a power of `base`. None is an integer.
    pub fn fractions(&self, base: u8) -> impl Iterator<Item = Rational> + use<> {
        self.gap().into_iter().flat_map(move |(low, high)| {
            let (gap, base) = (Self::Between(Some(low), Some(high)), Rational::from(base));
            let finer = base.clone();
            successors(Some(Rational::ONE), move |unit| Some(unit / &finer)).flat_map(move |coarse| {
                gap.multiples(&coarse / &base).filter(move |fraction| !(fraction / &coarse).is_int())
            })
        })
    }

    /// Endlessly many numbers `q` such that `q + √2` lies in an open span.
    pub fn irrationals(&self) -> impl Iterator<Item = Rational> + use<> {
        self.gap().into_iter().flat_map(|(low, high)| {
            let mut scale = UBig::from(10u8);
            while (&high - &low) * &scale <= Rational::ONE {
                scale *= 10u8;
            }
            let root = (scale.sqr() * 2u8).sqrt();
            let (under, over) = (
                Rational::from_parts(root.clone().into(), scale.clone()),
                Rational::from_parts((root + 1u8).into(), scale),
            );
            Self::Between(Some(low - under), Some(high - over)).fractions(10)
        })
    }
}
