//! A search for small models of random SHIQ(D) problems, straight from the semantics.
//!
//! It reads the generator's derivations, so it shares no parser, normal form or domain solver with the engines. With
//! the number of elements fixed and the values drawn from a small pool, a problem is a propositional formula.

use std::collections::HashMap;

use batsat::{BasicSolver, Lit, SolverInterface, lbool};

use crate::workbench::random::{Draft, GOAL, Phrase};

/// Whether the axioms and the negated conjecture have a model of at most `elements` elements.
pub fn has_small_model(draft: &Draft, elements: usize) -> bool {
    (1..=elements).any(|size| {
        let mut encoding =
            Encoding { size, solver: BasicSolver::default(), atoms: HashMap::new(), sorts: HashMap::new() };
        let holds = |statement: &Phrase| match statement.symbol {
            GOAL => !encoding.statement(&statement.parts[0]),
            _ => encoding.statement(statement),
        };
        let assumptions: Vec<_> = draft.statements.iter().map(holds).collect();
        encoding.solver.solve_limited(&assumptions) == lbool::TRUE
    })
}

struct Encoding {
    size: usize,
    solver: BasicSolver,
    /// By name and two arguments: elements, or an element and a place in the pool of values.
    atoms: HashMap<(String, usize, usize), Lit>,
    sorts: HashMap<String, &'static [&'static str]>,
}

const INTEGERS: &[&str] = &["-2", "-1", "0", "1", "2", "3", "4", "5"];
const RATIONALS: &[&str] = &["-2", "-1", "0", "1/4", "1/2", "3/4", "1", "3/2", "2", "3", "4"];
const STRINGS: &[&str] =
    &[r#""""#, r#""a""#, r#""b""#, r#""aa""#, r#""ab""#, r#""ba""#, r#""aab""#, r#""abb""#, r#""aba""#];

impl Encoding {
    fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    fn atom(&mut self, name: impl ToString, x: usize, y: usize) -> Lit {
        let solver = &mut self.solver;
        *self.atoms.entry((name.to_string(), x, y)).or_insert_with(|| Lit::new(solver.new_var_default(), true))
    }

    fn and(&mut self, parts: &[Lit]) -> Lit {
        let whole = self.fresh();
        for &part in parts {
            self.solver.add_clause_reuse(&mut vec![!whole, part]);
        }
        self.solver.add_clause_reuse(&mut parts.iter().map(|&part| !part).chain([whole]).collect());
        whole
    }

    fn implies(&mut self, premises: &[Lit], conclusion: Lit) -> Lit {
        !self.and(&[premises, &[!conclusion]].concat())
    }

    fn all(&mut self, count: usize, mut part: impl FnMut(&mut Self, usize) -> Lit) -> Lit {
        let parts: Vec<_> = (0..count).map(|index| part(self, index)).collect();
        self.and(&parts)
    }

    /// Counts in unary: `reached[n]` says that `n` of the parts so far hold.
    fn at_least(&mut self, number: usize, count: usize, mut part: impl FnMut(&mut Self, usize) -> Lit) -> Lit {
        let truth = self.and(&[]);
        let mut reached: Vec<_> = (0..=number).map(|n| if n == 0 { truth } else { !truth }).collect();
        for index in 0..count {
            let holds = part(self, index);
            for n in (1..=number).rev() {
                let just_reached = self.and(&[reached[n - 1], holds]);
                reached[n] = !self.and(&[!reached[n], !just_reached]);
            }
        }
        reached[number]
    }

    /// That the individual is the element `x`. Each individual is exactly one element.
    fn denotes(&mut self, individual: &str, x: usize) -> Lit {
        if !self.atoms.contains_key(&(individual.to_owned(), 0, 0)) {
            let [one, two] = [1, 2].map(|number| self.at_least(number, self.size, |e, x| e.atom(individual, x, 0)));
            self.solver.add_clause_reuse(&mut vec![one]);
            self.solver.add_clause_reuse(&mut vec![!two]);
        }
        self.atom(individual, x, 0)
    }

    fn holds_of(&mut self, individual: impl ToString, mut property: impl FnMut(&mut Self, usize) -> Lit) -> Lit {
        self.all(self.size, |e, x| {
            let (is_x, holds) = (e.denotes(&individual.to_string(), x), property(e, x));
            e.implies(&[is_x], holds)
        })
    }

    fn same(&mut self, one: &str, other: &str) -> Lit {
        self.holds_of(one, |e, x| e.denotes(other, x))
    }

    /// The values of a concrete role, or `None` for an abstract one.
    fn pool(&self, role: &str) -> Option<&'static [&'static str]> {
        self.sorts.get(role).copied()
    }

    /// How many fillers a role can have.
    fn range(&self, role: &str) -> usize {
        self.pool(role).map_or(self.size, <[_]>::len)
    }

    fn related(&mut self, role: &str, x: usize, y: usize) -> Lit {
        match role.strip_prefix("$inv(").and_then(|inner| inner.strip_suffix(')')) {
            Some(inverse) => self.related(inverse, y, x),
            None => self.atom(role, x, y),
        }
    }

    fn statement(&mut self, statement: &Phrase) -> Lit {
        let (parts, size) = (&statement.parts, self.size);
        let words: Vec<_> = parts.iter().map(Phrase::to_string).collect();
        match shape(statement).as_str() {
            "g: _" | "h: _" | "u: _" => {
                let pool = [("$int", INTEGERS), ("$rat", RATIONALS), ("$string", STRINGS)];
                self.sorts.insert(statement.form[..1].into(), HashMap::from(pool)[words[0].as_str()]);
                self.and(&[])
            }
            "_ : _" => self.holds_of(&words[0], |e, x| e.concept(&parts[1], x)),
            "_ : (_ | _)" => self.holds_of(&words[0], |e, x| !e.all(2, |e, side| !e.concept(&parts[1 + side], x))),
            "_(_, _)" => self.assertion(&words),
            "~_(_, _)" => !self.assertion(&words),
            "a = b" | "b = c" => self.same(&statement.form[..1], &statement.form[4..]),
            "a != b" | "b != c" => !self.same(&statement.form[..1], &statement.form[5..]),
            "$distinct(a, b, c)" => self.all(3, |e, n| !e.same(["a", "b", "c"][n], ["b", "c", "a"][n])),
            "$functional(g)" | "$functional(h)" => self.functional(&statement.form[12..13]),
            "$functional(_)" => self.functional(&words[0]),
            "$subrole(_, _)" => self.all(size * self.range(&words[0]), |e, pair| {
                let [sub, sup] = [0, 1].map(|side| e.related(&words[side], pair % size, pair / size));
                e.implies(&[sub], sup)
            }),
            "$transitive(_)" => self.all(size.pow(3), |e, triple| {
                let (x, y, z) = (triple % size, triple / size % size, triple / size / size);
                let [first, second, across] = [(x, y), (y, z), (x, z)].map(|(from, to)| e.related(&words[0], from, to));
                e.implies(&[first, second], across)
            }),
            _ => self.all(size, |e, x| e.concept(statement, x)),
        }
    }

    fn assertion(&mut self, words: &[String]) -> Lit {
        let [role, subject, filler] = words else { panic!("not an assertion: {words:?}") };
        self.holds_of(subject, |e, x| match e.pool(role) {
            Some(pool) => {
                e.atom(role, x, pool.iter().position(|value| value == filler).expect("the pool has each constant"))
            }
            None => e.holds_of(filler, |e, y| e.related(role, x, y)),
        })
    }

    fn functional(&mut self, role: &str) -> Lit {
        self.all(self.size, |e, x| !e.at_least(2, e.range(role), |e, y| e.related(role, x, y)))
    }

    fn concept(&mut self, concept: &Phrase, x: usize) -> Lit {
        let parts = &concept.parts;
        let mut part = |place: usize| self.concept(&parts[place], x);
        let number = |more| parts[0].to_string().parse::<usize>().expect("a number") + more;
        match shape(concept).as_str() {
            "A" | "B" | "C" => self.atom(concept, x, 0),
            "_" => part(0),
            "~_" => !part(0),
            "(_ & _)" => self.all(2, |e, side| e.concept(&parts[side], x)),
            "(_ | _)" => !self.all(2, |e, side| !e.concept(&parts[side], x)),
            "_ => _" => {
                let (premise, conclusion) = (part(0), part(1));
                self.implies(&[premise], conclusion)
            }
            "(_ <=> _)" | "_ <=> _" => {
                let sides = [part(0), part(1)];
                self.all(2, |e, side| e.implies(&[sides[side]], sides[1 - side]))
            }
            "? [_] : _" => self.successors(1, &parts[0], x, |e, y| e.concept(&parts[1], y)),
            "! [_] : _" => !self.successors(1, &parts[0], x, |e, y| !e.concept(&parts[1], y)),
            ">= _ [_] : _" => self.successors(number(0), &parts[1], x, |e, y| e.concept(&parts[2], y)),
            "<= _ [_] : _" => !self.successors(number(1), &parts[1], x, |e, y| e.concept(&parts[2], y)),
            ">= _ [X: _] : $true" => self.successors(number(0), &parts[1], x, |e, _| e.and(&[])),
            "<= _ [_] : $true" | "<= _ [X: _] : $true" => !self.successors(number(1), &parts[1], x, |e, _| e.and(&[])),
            "? [X: _] : $true" => self.successors(1, &parts[0], x, |e, _| e.and(&[])),
            "! [X: _] : $false" => !self.successors(1, &parts[0], x, |e, _| e.and(&[])),
            form if form.starts_with("? [X: ") => self.some_tuple(parts, x, true),
            form if form.starts_with("! [X: ") => !self.some_tuple(parts, x, false),
            form => panic!("`{form}` is not in SHIQ(D)"),
        }
    }

    fn successors(&mut self, number: usize, role: &Phrase, x: usize, filler: impl Fn(&mut Self, usize) -> Lit) -> Lit {
        let role = role.to_string();
        self.at_least(number, self.range(&role), |e, y| {
            let both = [e.related(&role, x, y), filler(e, y)];
            e.and(&both)
        })
    }

    /// That `x` has a tuple of values on which the test, the last of `parts`, comes out as `wanted`.
    fn some_tuple(&mut self, parts: &[Phrase], x: usize, wanted: bool) -> Lit {
        let (test, roles) = parts.split_last().expect("a test");
        let mut tuples = vec![(Vec::new(), Vec::new())];
        for role in roles.iter().map(Phrase::to_string) {
            let pool = self.pool(&role).expect("a concrete role");
            let fillers: Vec<_> = (0..pool.len()).map(|place| (pool[place], self.atom(&role, x, place))).collect();
            let longer = |(values, atoms): &(Vec<_>, Vec<_>), &(value, atom)| {
                ([values, &[value][..]].concat(), [atoms, &[atom][..]].concat())
            };
            tuples = tuples.iter().flat_map(|tuple| fillers.iter().map(move |filler| longer(tuple, filler))).collect();
        }
        let test = test.to_string();
        tuples.retain(|(values, _)| passes(&test, values) == wanted);
        !self.all(tuples.len(), |e, place| !e.and(&tuples[place].1))
    }
}

/// The form with `_` for each part.
fn shape(phrase: &Phrase) -> String {
    let hole = Phrase { symbol: "", form: "_", parts: Vec::new() };
    Phrase { parts: vec![hole; phrase.parts.len()], ..*phrase }.to_string()
}

/// Evaluates a test as the generator writes it: with spaces around operators, and one kind of connective in a bracket.
fn passes(test: &str, values: &[&str]) -> bool {
    let word = values[0].trim_matches('"');
    match test {
        r#"$prefix(X, "a")"# => return word.starts_with('a'),
        r#"$suffix(X, "b")"# => return word.ends_with('b'),
        r#"$matches(X, "a*")"# => return word.chars().all(|letter| letter == 'a'),
        r#"$matches(X, "ab?")"# => return word == "a" || word == "ab",
        _ => {}
    }
    if let Some(negated) = test.strip_prefix('~') {
        return !passes(negated, values);
    }
    if let Some(inner) = test.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        return match (outermost_parts(inner, '|'), outermost_parts(inner, '&')) {
            (either, _) if either.len() > 1 => either.iter().any(|part| passes(part, values)),
            (_, all) => all.iter().all(|part| passes(part, values)),
        };
    }
    let split = |relation: &'static str| test.split_once(&format!(" {relation} ")).map(|sides| (relation, sides));
    let (relation, (left, right)) =
        ["=", "!=", "<", "<=", ">", ">="].into_iter().find_map(split).expect("a comparison");
    let order = evaluate(left, values).partial_cmp(&evaluate(right, values)).expect("numbers are finite");
    match relation {
        "!=" => order.is_ne(),
        _ => relation.contains(['<', '=', '>'][(order as i8 + 1) as usize]),
    }
}

fn outermost_parts(text: &str, connective: char) -> Vec<&str> {
    let mut depth = 0;
    let separates = |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0 && letter == connective
    };
    text.split(separates).map(str::trim).collect()
}

/// A sum and a concatenation, one of them empty. All our numbers are quarters, which floats hold exactly.
fn evaluate(term: &str, values: &[&str]) -> (f64, String) {
    let (mut sum, mut word) = (0.0, String::new());
    for part in term.split(' ').filter(|part| !part.starts_with('+')) {
        let (factor, part) = part.strip_prefix("2*").map_or((1.0, part), |part| (2.0, part));
        let value = ["X", "Y", "Z"].iter().position(|&variable| variable == part).map_or(part, |place| values[place]);
        let (numerator, denominator) = value.split_once('/').unwrap_or((value, "1"));
        match numerator.parse::<f64>() {
            Ok(numerator) => sum += factor * numerator / denominator.parse::<f64>().expect("a denominator"),
            Err(_) => word.push_str(value.trim_matches('"')),
        }
    }
    (sum, word)
}
