//! What the names of the input stand for. Whatever could mean two things is refused.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::document::Piece;
use super::lexer::{self, Kind, spelling};
use super::words;
use crate::error::{Error, Result};
use crate::poly::Exponent;
use crate::program::{Base, Number};

/// Monomials are dense, so more variables than this are past every engine.
pub const MOST_VARIABLES: usize = 2000;
/// Splitting a name into declared ones takes time quadratic in this.
const LONGEST_NAME: usize = 200;

const REMEDY: &str = "list the variables in a `variables:` line or with `ReadOptions::variables`";

#[derive(Clone)]
pub enum Value {
    Constant(Number),
    Base(Base),
}

/// The declared names, separated by commas or blanks and perhaps in brackets. `role` says what they are.
pub fn declared(text: &str, pieces: &[Piece<'_>], role: &str) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for piece in pieces {
        let mut rest = &*piece.text;
        loop {
            let token;
            (token, rest) = lexer::token(rest);
            let refuse = |error: Error| Err(error.at(text, piece.offset_of(token.text)));
            match (token.kind, spelling(token.text)) {
                (Kind::End, _) => break,
                (Kind::Comma | Kind::Semicolon | Kind::Open(_) | Kind::Close(_), _) => {}
                (Kind::Name, name) if names.iter().any(|other| *other == name) => {
                    return refuse(Error::input(format!("the {role} `{name}` is declared twice")));
                }
                (Kind::Name, name) => match check_limits(&name, names.len()) {
                    Ok(()) => names.push(name.into_owned()),
                    Err(error) => return refuse(error),
                },
                _ => return refuse(Error::input(format!("expected the name of a {role}, which begins with a letter"))),
            }
        }
    }
    Ok(names)
}

pub fn check_limits(name: &str, variables: usize) -> Result<()> {
    if name.len() > LONGEST_NAME {
        return Err(Error::limit(format!("this name is longer than the limit of {LONGEST_NAME} bytes")));
    }
    if variables >= MOST_VARIABLES {
        return Err(Error::limit(format!("there are more variables than the limit of {MOST_VARIABLES}")));
    }
    Ok(())
}

/// A name without its indices in brackets.
pub fn stem_of(name: &str) -> &str {
    &name[..name.find(['(', '[']).unwrap_or(name.len())]
}

/// What `x1`, `x_1`, `x[1]` and `x(1)` have in common.
fn skeleton(name: &str) -> String {
    let mut parts = name.split(['_', '[', ']', '(', ')', ',']).filter(|part| !part.is_empty());
    let stem = parts.next().filter(|_| !name.starts_with('_')).unwrap_or(name);
    stem.to_owned() + &parts.collect::<Vec<_>>().join("_")
}

/// The name among `known` that is `name`, or else the only one that is another spelling of it.
pub fn spelled_like<'a>(name: &str, known: &'a [String]) -> Option<&'a String> {
    let mut alike = known.iter().filter(|other| skeleton(other) == skeleton(name));
    known.iter().find(|other| *other == name).or_else(|| alike.next().filter(|_| alike.next().is_none()))
}

/// Compares runs of digits as numbers, so that `x2` comes before `x10`.
fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| match run[0] {
            b'0'..=b'9' => run
                .iter()
                .position(|&digit| digit != b'0')
                .map_or((0, &run[..0]), |start| (run.len() - start, &run[start..])),
            _ => (usize::MAX, run),
        })
    }
    runs(a).cmp(runs(b)).then(a.cmp(b))
}

/// An undeclared variable.
pub struct Usage {
    pub offset: usize,
    pub count: usize,
    /// How often a bracket follows at once, as it would a function.
    calls: usize,
}

pub struct Names {
    pub variables: Vec<String>,
    pub is_declared: bool,
    pub usage: Vec<Usage>,
    values: FxHashMap<String, Value>,
    /// The declared name with each skeleton, unless several have it.
    by_skeleton: FxHashMap<String, Option<String>>,
    /// The names that were given a value and must occur, and have not so far.
    pub awaited: Vec<String>,
    /// Names that were read as something else than a variable, each with its place and the doubt if it is one too.
    readings: FxHashMap<String, (usize, String)>,
    /// How often each name was stuck to a number of which it could be a part.
    suffixes: FxHashMap<String, usize>,
}

impl Names {
    /// The index of the field's generator, until the variables are counted.
    pub const GENERATOR: u32 = MOST_VARIABLES as u32;
    /// The same for the first parameter.
    pub const FIRST_PARAMETER: u32 = Self::GENERATOR + 1;

    /// Names a variable or a parameter, which other spellings then stand for too.
    pub fn declare(&mut self, name: &str, value: Value) {
        self.values.insert(name.to_owned(), value);
        self.by_skeleton.entry(skeleton(name)).and_modify(|entry| *entry = None).or_insert(Some(name.to_owned()));
    }

    /// Names a constant of the field, which is its generator unless it has a `value`.
    pub fn add_constant(&mut self, name: &str, value: Option<Value>) {
        self.values.entry(name.to_owned()).or_insert(value.unwrap_or(Value::Base(Base::Variable(Self::GENERATOR))));
    }

    pub fn new(declared: Option<Vec<String>>) -> Self {
        let mut names = Self {
            variables: Vec::new(),
            is_declared: declared.is_some(),
            usage: Vec::new(),
            values: FxHashMap::default(),
            by_skeleton: FxHashMap::default(),
            awaited: Vec::new(),
            readings: FxHashMap::default(),
            suffixes: FxHashMap::default(),
        };
        for (index, name) in (0..).zip(declared.unwrap_or_default()) {
            names.declare(&name, Value::Base(Base::Variable(index)));
            names.variables.push(name);
        }
        names
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    pub fn define(&mut self, name: &str, value: Value) -> Result<()> {
        check_limits(name, 0)?;
        match self.values.insert(name.to_owned(), value) {
            Some(_) => Err(Error::input(format!(
                "`{name}` is a variable or is defined already; give the subexpression a new name"
            ))),
            None => Ok(()),
        }
    }

    /// Notes a reading, such as that of `2e1` as a number, which is in doubt if `name` is a variable.
    pub fn note_reading(&mut self, name: &str, offset: usize, doubt: &str) {
        if !self.readings.contains_key(name) {
            self.readings.insert(name.to_owned(), (offset, doubt.to_owned()));
        }
    }

    /// Notes a name that is taken as a factor, as in `2d0`, which is in doubt unless it stands elsewhere too.
    pub fn note_suffix(&mut self, name: &str) {
        *self.suffixes.entry(name.to_owned()).or_default() += 1;
    }

    /// Whether the name is known, or is several known ones in a row.
    pub fn has_meaning(&self, name: &str) -> bool {
        self.lookup(name).is_some() || (name.len() <= LONGEST_NAME && self.splits(name).0 > 0)
    }

    /// The letters and exponents of a monomial as Singular writes it, such as `x2yz3`.
    pub fn short_powers(&self, mut name: &str) -> Option<Vec<(Value, u32)>> {
        let mut powers = Vec::new();
        while !name.is_empty() {
            let (letter, rest) = name.split_at_checked(1)?;
            name = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = &rest[..rest.len() - name.len()];
            let exponent = if digits.is_empty() { 1 } else { digits.parse::<Exponent>().ok()?.into() };
            powers.push((self.values.get(letter).filter(|value| matches!(value, Value::Base(_)))?.clone(), exponent));
        }
        Some(powers)
    }

    /// What [`Self::resolve`] gives for a variable that is known, and has no bracket after it.
    #[inline]
    pub fn known_variable(&mut self, written: &str) -> Option<Base> {
        let &Value::Base(base @ Base::Variable(index)) = self.values.get(written)? else { return None };
        if let Some(usage) = self.usage.get_mut(index as usize) {
            usage.count += 1;
        }
        Some(base)
    }

    /// The meaning of a name. If it splits into declared names, the earlier ones go to `leading`.
    #[inline]
    pub fn resolve(&mut self, written: &str, is_call: bool, offset: usize, leading: &mut Vec<Value>) -> Result<Value> {
        self.note_occurrence(written);
        let value = match self.values.get(written) {
            Some(value) => value.clone(),
            None => self.resolve_new(&spelling(written), is_call, offset, leading)?,
        };
        if let Value::Base(Base::Variable(index)) = value
            && let Some(usage) = self.usage.get_mut(index as usize)
        {
            usage.count += 1;
            usage.calls += usize::from(is_call);
        }
        Ok(value)
    }

    #[inline]
    fn note_occurrence(&mut self, written: &str) {
        self.awaited.retain(|name| skeleton(name) != skeleton(&spelling(written)));
    }

    pub fn lookup(&self, name: &str) -> Option<Value> {
        let alias = || self.values.get(self.by_skeleton.get(&skeleton(name))?.as_ref()?).cloned();
        self.values
            .get(name)
            .cloned()
            .or_else(|| name.ends_with(|c: char| c.is_ascii_digit() || c == ']' || c == ')').then(alias)?)
    }

    fn resolve_new(&mut self, name: &str, is_call: bool, offset: usize, leading: &mut Vec<Value>) -> Result<Value> {
        check_limits(name, 0)?;
        let stem = stem_of(name);
        // Beside a variable x, `x(2)` may as well be a product as a spelling of x2.
        if let Some(value) =
            self.lookup(name).filter(|_| self.is_known(name) || !name.ends_with(')') || !self.is_known(stem))
        {
            return Ok(value);
        }
        if let Some(objection) = words::objection(name) {
            return Err(Error::input(objection));
        }
        if !self.is_declared {
            check_limits(name, self.variables.len())?;
            let value = Value::Base(Base::Variable(self.variables.len() as u32));
            self.values.insert(name.to_owned(), value.clone());
            self.variables.push(name.to_owned());
            self.usage.push(Usage { offset, count: 0, calls: 0 });
            return Ok(value);
        }
        match self.splits(name) {
            (1, parts) => {
                parts.iter().for_each(|part| self.note_occurrence(part));
                leading.extend(parts.iter().filter_map(|part| self.lookup(part)));
                Ok(leading.pop().expect("a split has parts"))
            }
            (0, _) if is_call => Err(Error::input(format!(
                "`{name}` is not a declared variable, nor a function that can be made polynomial"
            ))),
            (0, _) => Err(Error::input(format!("`{name}` is not a declared variable; {}", words::remedy(name)))),
            _ => Err(Error::input(format!(
                "`{name}` is not declared, and splits into declared names in several ways; write `*` between them"
            ))),
        }
    }

    /// In how many ways, up to two, the name is several known names in a row, and one such way.
    fn splits<'n>(&self, name: &'n str) -> (u8, Vec<&'n str>) {
        // For each position, the ways to split from there on, and where the first part ends.
        let mut ways = vec![(0, 0); name.len() + 1];
        ways[name.len()].0 = 1;
        for (start, _) in name.char_indices().rev() {
            for end in (start + 1..=name.len()).filter(|&end| end - start < name.len()) {
                if ways[end].0 > 0
                    && self.lookup(&name[start..end]).is_some()
                    && name[start..].starts_with(char::is_alphabetic)
                {
                    ways[start] = (2.min(ways[start].0 + ways[end].0), end);
                }
            }
        }
        let starts =
            std::iter::successors(Some(0), |&start| Some(ways[start].1)).take_while(|&start| ways[start].1 > 0);
        (ways[0].0, starts.map(|start| &name[start..ways[start].1]).collect())
    }

    /// The first variable that may be a part of a number, or the value of a function.
    pub fn find_false_variable(&self) -> Option<(String, usize)> {
        let is_variable = |name: &str| {
            self.is_known(name) || (name == "S" && self.variables.iter().any(|other| stem_of(other) == name))
        };
        let reading = self.readings.iter().filter(|(name, _)| is_variable(name)).map(|entry| entry.1).min();
        reading.map(|(offset, doubt)| (doubt.clone(), *offset)).or_else(|| {
            self.variables.iter().zip(&self.usage).find_map(|(name, usage)| {
                let message = if self.suffixes.get(name) == Some(&usage.count) && !fits_among(name, &self.variables) {
                    let number = match name.as_str() {
                        "j" | "im" => words::remedy(name),
                        _ => "for a number write decimal digits, with `e` before an exponent".to_owned(),
                    };
                    format!("`{name}` may be a variable or a part of the number before it; for a product write `*`, and {number}")
                } else if usage.calls == usage.count {
                    format!("`{name}` looks like a function, and is none that can be made polynomial; for a product write `*`, or {REMEDY}")
                } else if words::may_be_a_value(name, &self.variables) {
                    format!("`{name}` may be a variable or the value of a function; write the value, or {REMEDY}")
                } else {
                    return None;
                };
                Some((message, usage.offset))
            })
        })
    }

    /// The first name or number whose meaning depends on a declaration that is missing.
    pub fn find_ambiguity(&self) -> Option<(String, usize)> {
        let mut skeletons = FxHashMap::default();
        let mut undeclared = self.variables.iter().zip(&self.usage);
        self.find_false_variable().or_else(|| {
            undeclared.find_map(|(name, usage)| {
                let stem = name.split_once('(').map(|parts| parts.0).filter(|stem| self.is_known(stem));
                let message = match (self.splits(name), skeletons.insert(skeleton(name), name), stem) {
                    ((1.., parts), ..) => format!(
                        "`{name}` may be one variable or the product {}; write `*`, or {REMEDY}",
                        parts.join("*")
                    ),
                    (_, Some(other), _) => {
                        format!("`{name}` and `{other}` may be one variable or two; use one spelling, or {REMEDY}")
                    }
                    (.., Some(stem)) => {
                        format!("`{name}` may be one variable or a multiple of `{stem}`; write `*`, or {REMEDY}")
                    }
                    _ => return None,
                };
                Some((message, usage.offset))
            })
        })
    }

    /// Sorts the variables naturally, and returns the new index of each.
    pub fn sort(&mut self) -> Vec<u32> {
        let unsorted = self.variables.clone();
        self.variables.sort_by(|a, b| natural_order(a, b));
        unsorted
            .iter()
            .map(|name| self.variables.partition_point(|other| natural_order(other, name).is_lt()) as u32)
            .collect()
    }
}

/// Whether the other variables show that a name is one too: there is none, or one is of its series,
/// as `c` is for `d`, and `f2` for `f1`.
fn fits_among(name: &str, variables: &[String]) -> bool {
    let is_neighbour = |other: &String| match (name.as_bytes(), other.as_bytes()) {
        ([letter, index @ ..], [other_letter, other_index @ ..]) if index == other_index => {
            letter.abs_diff(*other_letter) == 1
        }
        ([letter @ (b'd' | b'f'), ..], [other_letter, digit, ..]) => {
            // A zero is the usual exponent, and no usual first index.
            letter == other_letter && digit.is_ascii_digit() && ![name, other].iter().any(|name| &name[1..] == "0")
        }
        _ => false,
    };
    variables.len() == 1 || variables.iter().any(is_neighbour)
}
