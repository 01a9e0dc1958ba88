//! Options as data: each is one [`Setting`], declared beside the technique that reads it.

use std::collections::BTreeMap;

/// One row of the table of options. It gives the flag, the TOML key, the help and the defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// The flag, and the TOML key.
    pub name: &'static str,
    /// One line for `basiq options`.
    pub help: &'static str,
    /// The values that it takes.
    pub kind: Kind,
    /// The value where none is chosen.
    pub default: &'static str,
    /// The value under `--strategy paper`.
    pub paper: &'static str,
}

/// The values that a [`Setting`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `on` or `off`; also set by `--enable` and `--disable`.
    Switch,
    /// A whole number in this range, ends included.
    Number(u64, u64),
    /// One of these words.
    Choice(&'static [&'static str]),
    /// `auto`, or the name of a plug-in registered for this setting.
    Plugin,
}

impl Setting {
    /// A setting with the same default in every strategy. Its name is also its flag, so write it in `kebab-case`.
    pub const fn new(name: &'static str, kind: Kind, default: &'static str, help: &'static str) -> Self {
        Self { name, help, kind, default, paper: default }
    }

    /// A switch for one of our additions to the paper: on by default, off under `--strategy paper`.
    pub(crate) const fn extra(name: &'static str, help: &'static str) -> Self {
        Self::new(name, Kind::Switch, "on", help).in_paper("off")
    }

    /// The same setting, with another value under `--strategy paper`.
    pub(crate) const fn in_paper(self, paper: &'static str) -> Self {
        Self { paper, ..self }
    }
}

/// A value for every setting: those that were chosen, and the defaults for the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strategy {
    paper: bool,
    chosen: BTreeMap<String, String>,
    seed: u64,
    /// A schedule: the share and the settings of each search.
    searches: Vec<(u32, BTreeMap<String, String>)>,
}

impl Strategy {
    /// Exactly the calculus of Hustadt, Motik and Sattler (2004), with none of our additions.
    pub fn paper() -> Self {
        Self { paper: true, ..Self::default() }
    }

    /// Whether the defaults are those of [`Strategy::paper`].
    pub fn is_paper(&self) -> bool {
        self.paper
    }

    /// Chooses a value. Names and values are checked against the table when the strategy is put to use.
    #[must_use]
    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.chosen.insert(name.to_owned(), value.to_owned());
        self
    }

    /// Shuffles the input and all ties, in the same way for the same seed. The default, 0, shuffles nothing.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The seed of the shuffles.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Adds a search to the strategy's own schedule. Such searches of superposition take turns, by their shares.
    ///
    /// The search has the settings chosen in `search`, but for those that this strategy chooses itself.
    #[must_use]
    pub fn with_search(mut self, share: u32, search: Self) -> Self {
        self.searches.push((share.max(1), search.chosen));
        self
    }

    /// The share and the whole strategy of each search of its own schedule.
    pub(crate) fn searches(&self) -> impl Iterator<Item = (u64, Self)> {
        self.searches.iter().map(|(share, own)| {
            let chosen = own.clone().into_iter().chain(self.chosen.clone()).collect();
            (u64::from(*share), Self { chosen, searches: Vec::new(), ..*self })
        })
    }

    /// The settings that were chosen, by name.
    pub fn chosen(&self) -> impl Iterator<Item = (&str, &str)> {
        self.chosen.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The value of `setting`. Read it once, outside any loop.
    pub fn value(&self, setting: &Setting) -> &str {
        self.chosen.get(setting.name).map_or(if self.paper { setting.paper } else { setting.default }, String::as_str)
    }

    /// Whether a [`Kind::Switch`] is on.
    pub fn is_on(&self, setting: &Setting) -> bool {
        self.value(setting) == "on"
    }

    /// The value of a [`Kind::Number`].
    pub fn number(&self, setting: &Setting) -> u64 {
        self.value(setting).parse().or_else(|_| setting.default.parse()).unwrap_or_default()
    }
}
