//! One table for an engine's settings and for the struct that holds their values.

/// Declares a struct with a field for each row, a list of the rows' settings, and `of(&Strategy)` to fill the struct.
///
/// A row is `field: bool = SETTING` for a switch, or `field: TYPE = SETTING` for a number whose range fits the type.
macro_rules! settings {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident { $($field:ident: $kind:ty = $setting:expr,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        $visibility struct $name {
            $(pub $field: $kind,)*
        }

        impl $name {
            pub const SETTINGS: &[$crate::run::Setting] = &[$($setting),*];

            pub fn of(strategy: &$crate::run::Strategy) -> Self {
                Self { $($field: $crate::run::SettingValue::read(strategy, &$setting),)* }
            }
        }
    };
}
pub(crate) use settings;

use super::{Kind, Setting, Strategy};

pub(crate) trait SettingValue {
    fn read(strategy: &Strategy, setting: &Setting) -> Self;
}

impl SettingValue for bool {
    fn read(strategy: &Strategy, setting: &Setting) -> Self {
        strategy.is_on(setting)
    }
}

macro_rules! numbers {
    ($($kind:ty)*) => {$(
        impl SettingValue for $kind {
            fn read(strategy: &Strategy, setting: &Setting) -> Self {
                strategy.number(setting).try_into().unwrap_or(Self::MAX)
            }
        }
    )*};
}
numbers!(u32 u64 usize);

impl Setting {
    /// A number that tunes a search, from `least` up. No value changes an answer.
    pub(crate) const fn tuning(name: &'static str, least: u64, default: &'static str, help: &'static str) -> Self {
        Self::new(name, Kind::Number(least, 100_000_000), default, help)
    }
}
