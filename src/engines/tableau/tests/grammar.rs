//! Random statements and random interpretations over one small vocabulary.

use fastrand::Rng;

use crate::concrete::Value;
use crate::kb::{Element, Interpretation, KnowledgeBase};

/// `t` is the one role that is not simple, and `f` and `g` are features.
pub(super) const HEADER: [&str; 15] = [
    "A: $concept",
    "B: $concept",
    "C: $concept",
    "D: $concept",
    "r: $role",
    "s: $role",
    "t: $role",
    "a: $individual",
    "b: $individual",
    "c: $individual",
    "g: $int",
    "h: $int",
    "u: $int",
    "$functional(g)",
    "$functional(h)",
];

/// The constructs in use besides those of SHQ.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mix {
    pub inverses: bool,
    pub nominals: bool,
    pub role_box: bool,
    pub data: bool,
    pub keys: bool,
    pub paths: bool,
}

pub(super) struct Grammar {
    pub rng: Rng,
    pub mix: Mix,
}

impl Grammar {
    pub fn header(&self) -> Vec<String> {
        HEADER.into_iter().chain(self.mix.paths.then_some("$functional(s)")).map(String::from).collect()
    }

    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.rng.usize(..words.len())]
    }

    fn role(&mut self, names: &[&'static str]) -> String {
        let name = self.pick(names);
        if self.mix.inverses && self.rng.u8(..3) == 0 { format!("$inv({name})") } else { name.into() }
    }

    fn simple_role(&mut self) -> String {
        self.role(&["r", "r", "s"])
    }

    fn any_role(&mut self) -> String {
        self.role(&["r", "r", "s", "t"])
    }

    fn name(&mut self) -> &'static str {
        self.pick(&["A", "B", "C", "D"])
    }

    fn individual(&mut self) -> &'static str {
        self.pick(&["a", "a", "b", "b", "c"])
    }

    fn feature(&mut self) -> &'static str {
        if self.mix.paths { self.pick(&["g", "h", "s.g", "s.h"]) } else { self.pick(&["g", "h"]) }
    }

    fn data_restriction(&mut self) -> String {
        let quantifier = self.pick(&["?", "?", "?", "!", "!", ">= 2", "<= 1"]);
        let [one, other] = [(); 2].map(|()| if self.rng.u8(..3) == 0 { "u" } else { self.feature() });
        match self.rng.bool() {
            true => format!(
                "{quantifier} [X: {one}] : {}",
                self.pick(&["X = 0", "X = 1", "X > 0", "(X >= 0 & X <= 1)", "$true"])
            ),
            false => format!(
                "{quantifier} [X: {one}, Y: {other}] : {}",
                self.pick(&["X = Y", "X != Y", "X < Y", "X + Y = 1"])
            ),
        }
    }

    fn concept(&mut self, depth: u32) -> String {
        let sign = self.pick(&["", "", "~"]);
        match (depth, self.rng.u8(..12)) {
            (_, 0 | 1) if self.mix.data => self.data_restriction(),
            (0, 2 | 3) if self.mix.nominals => format!("{sign}{{{}}}", self.pick(&["a", "b", "a, c"])),
            (0, 4) if self.mix.role_box => format!("{sign}$self({})", self.pick(&["r", "s"])),
            (0, _) => format!("{sign}{}", self.name()),
            (_, 0..=2) => self.concept(0),
            (_, 3..=5) => {
                format!("({} {} {})", self.concept(depth - 1), self.pick(&["&", "|"]), self.concept(depth - 1))
            }
            (_, 6..=9) => format!("{} [{}] : {}", self.pick(&["?", "!"]), self.any_role(), self.concept(depth - 1)),
            _ => {
                let filler = if self.rng.bool() { "$true".into() } else { self.concept(depth - 1) };
                let bound = self.pick(&[">= 2", ">= 2", ">= 3", "<= 1", "<= 1", "<= 2", "<= 3"]);
                format!("{bound} [{}] : {filler}", self.simple_role())
            }
        }
    }

    fn role_axiom(&mut self) -> String {
        let (simple, other) = (self.simple_role(), self.simple_role());
        match self.rng.u8(..if self.mix.role_box { 13 } else { 4 }) {
            0 | 1 => format!("$subrole({simple}, {})", self.any_role()),
            2 => "$transitive(t)".into(),
            3 => format!("$functional({simple})"),
            4 => format!("$subrole([{simple}, {other}], t)"),
            5 => format!("$subrole([t, {simple}], t)"),
            6 => format!("$subrole([{simple}, t], t)"),
            7 => format!("$disjoint_roles({simple}, {other})"),
            8 => format!("$has_key([{}], {})", self.pick(&["r", "t", "u", "r, g"]), self.concept(0)),
            9 => format!("${}(t)", self.pick(&["reflexive", "symmetric", "universal"])),
            _ => format!("${}({simple})", self.pick(&["reflexive", "irreflexive", "asymmetric"])),
        }
    }

    pub fn statement(&mut self) -> String {
        match self.rng.u8(..20) {
            0 | 1 if self.mix.keys => format!("$key([{}], {})", self.feature(), self.concept(0)),
            2 if self.mix.keys => {
                format!(
                    "${}_fd([{}], {}, {})",
                    self.pick(&["weak", "strong"]),
                    self.feature(),
                    self.concept(0),
                    self.feature()
                )
            }
            3 | 4 if self.mix.keys => format!("{} => ? [X: {}] : (X >= 0 & X <= 1)", self.name(), self.feature()),
            0..=7 => format!("{} => {}", self.name(), self.concept(2)),
            8 | 9 => format!("{} <=> {}", self.name(), self.concept(2)),
            10 | 11 => format!("{} => {}", self.concept(1), self.concept(1)),
            12..=14 => format!("{} : {}", self.individual(), self.concept(2)),
            15 => format!(
                "{}{}({}, {})",
                self.pick(&["", "", "~"]),
                self.pick(&["r", "s", "t"]),
                self.individual(),
                self.individual()
            ),
            16 => self
                .pick(&["a != b", "$distinct(a, b, c)", "a = b", "g(a, 0)", "u(b, 1)", "~u(a, 1)", "$subrole(h, u)"])
                .into(),
            _ => self.role_axiom(),
        }
    }

    /// Any interpretation in which the header holds.
    pub fn interpretation(&mut self, kb: &KnowledgeBase) -> Interpretation {
        let (vocabulary, rng, size) = (&kb.vocabulary, &mut self.rng, self.mix.nominals as u32 + 3);
        let mut model = Interpretation { elements: vec![Element::default(); size as usize] };
        for element in &mut model.elements {
            element.concepts.extend(vocabulary.concepts.iter().filter(|_| rng.bool()));
            for role in vocabulary.roles.iter() {
                let most = if vocabulary.roles.text(role) == "s" { 1 } else { 3 };
                element.edges.extend((0..rng.u32(..=most)).map(|_| (role, rng.u32(..size))));
            }
            for role in vocabulary.data_roles.iter() {
                let most = if vocabulary.data_roles.text(role) == "u" { 2 } else { 1 };
                element.values.extend((0..rng.u32(..=most)).map(|_| (role, Value::Number(rng.u32(..3).into()))));
            }
        }
        vocabulary.individuals.iter().for_each(|name| model.elements[rng.usize(..size as usize)].names.push(name));
        model.normalise();
        model
    }
}
