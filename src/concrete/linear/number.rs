//! Exact numbers that are cheap while they are small integers, and numbers with an infinitesimal part.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::concrete::value::Rational;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::concrete) enum Number {
    Small(i64),
    /// Never a number that `Small` can hold.
    Big(Box<Rational>),
}

impl Number {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    pub fn rational(&self) -> Cow<'_, Rational> {
        match self {
            Self::Small(small) => Cow::Owned((*small).into()),
            Self::Big(big) => Cow::Borrowed(big),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Self::Small(_) => true,
            Self::Big(big) => big.is_int(),
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Self {
        match self {
            Self::Small(_) => self.clone(),
            Self::Big(big) => Rational::from(big.floor()).into(),
        }
    }

    pub fn ceil(&self) -> Self {
        -&(-self).floor()
    }

    /// The greatest number of which both are whole multiples.
    fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.abs(), other.abs());
        while !b.is_zero() {
            let rest = match (&a, &b) {
                (Self::Small(a), Self::Small(b)) => Self::Small(a % b),
                _ => &a - &(&b * &(&a / &b).floor()),
            };
            (a, b) = (b, rest);
        }
        a
    }
}

/// The positive number by which the coefficients must be divided to become integers with no common factor.
pub(in crate::concrete) fn primitive_scale<'a>(coefficients: impl Iterator<Item = &'a Number>) -> Number {
    coefficients.fold(Number::ZERO, |scale, coefficient| coefficient.gcd(&scale))
}

impl From<&Rational> for Number {
    fn from(rational: &Rational) -> Self {
        match i64::try_from(rational.numerator()) {
            Ok(small) if rational.is_int() => Self::Small(small),
            _ => Self::Big(Box::new(rational.clone())),
        }
    }
}

impl From<Rational> for Number {
    fn from(rational: Rational) -> Self {
        Self::from(&rational)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $small:expr) => {
        impl $trait for &Number {
            type Output = Number;

            #[inline]
            fn $method(self, other: Self) -> Number {
                #[cold]
                fn big(left: &Number, right: &Number) -> Number {
                    left.rational().as_ref().$method(right.rational().as_ref()).into()
                }
                match (self, other) {
                    (&Number::Small(a), &Number::Small(b)) => {
                        $small(a, b).map_or_else(|| big(self, other), Number::Small)
                    }
                    _ => big(self, other),
                }
            }
        }
    };
}

operator!(Add, add, i64::checked_add);
operator!(Sub, sub, i64::checked_sub);
operator!(Mul, mul, i64::checked_mul);
operator!(Div, div, |a: i64, b: i64| a.checked_div(b).filter(|quotient| quotient * b == a));

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        &Number::ZERO - self
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.rational().cmp(&other.rational()),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `real + infinitesimal · δ`, for a small enough positive δ. It turns `x < c` into `x <= c - δ`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::concrete) struct Delta {
    pub real: Number,
    pub infinitesimal: Number,
}

impl Delta {
    pub const ZERO: Self = Self { real: Number::ZERO, infinitesimal: Number::ZERO };

    /// `self + factor · other`.
    pub fn plus(&self, factor: &Number, other: &Self) -> Self {
        Self {
            real: &self.real + &(factor * &other.real),
            infinitesimal: &self.infinitesimal + &(factor * &other.infinitesimal),
        }
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self { real: &self.real - &other.real, infinitesimal: &self.infinitesimal - &other.infinitesimal }
    }

    pub fn over(&self, divisor: &Number) -> Self {
        Self { real: &self.real / divisor, infinitesimal: &self.infinitesimal / divisor }
    }

    pub fn is_integer(&self) -> bool {
        self.infinitesimal.is_zero() && self.real.is_integer()
    }

    pub fn floor(&self) -> Number {
        let just_below = self.real.is_integer() && self.infinitesimal.is_negative();
        if just_below { &self.real - &Number::ONE } else { self.real.floor() }
    }

    pub fn ceil(&self) -> Number {
        -&Self::ZERO.minus(self).floor()
    }

    /// The number that this is for one value of δ.
    pub fn at(&self, delta: &Number) -> Number {
        &self.real + &(&self.infinitesimal * delta)
    }
}

impl From<Number> for Delta {
    fn from(real: Number) -> Self {
        Self { real, infinitesimal: Number::ZERO }
    }
}
