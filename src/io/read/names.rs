//! What the names of the input stand for. Whatever could mean two things is refused.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::document::Piece;
use super::lexer::{self, Kind, spelling};
use crate::error::{Error, Result};
use crate::program::{Base, Number};

const MOST_VARIABLES: usize = 2000;
const LONGEST_NAME: usize = 200;

/// Names that other systems give a meaning. They are variables only if they are declared.
const FUNCTIONS: [&str; 27] = [
    "abs", "acos", "arccos", "arcsin", "arctan", "asin", "atan", "conj", "cos", "cosh", "cot", "det", "exp", "ideal",
    "ln", "log", "max", "min", "mod", "poly", "pow", "ring", "sin", "sinh", "sqrt", "tan", "tanh",
];

#[derive(Clone)]
pub enum Value {
    Constant(Number),
    Base(Base),
}

/// The declared variables, separated by commas or blanks and perhaps in brackets.
pub fn declared(text: &str, pieces: &[Piece<'_>]) -> Result<Vec<String>> {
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
                    return refuse(Error::input(format!("the variable `{name}` is declared twice")));
                }
                (Kind::Name, name) => match check_limits(&name, names.len()) {
                    Ok(()) => names.push(name.into_owned()),
                    Err(error) => return refuse(error),
                },
                _ => return refuse(Error::input("expected the name of a variable, which begins with a letter")),
            }
        }
    }
    Ok(names)
}

fn check_limits(name: &str, variables: usize) -> Result<()> {
    if name.len() > LONGEST_NAME {
        return Err(Error::limit(format!("this name is longer than the limit of {LONGEST_NAME} bytes")));
    }
    if variables >= MOST_VARIABLES {
        return Err(Error::limit(format!("there are more variables than the limit of {MOST_VARIABLES}")));
    }
    Ok(())
}

/// What `x1`, `x_1`, `x[1]` and `x(1)` have in common.
fn skeleton(name: &str) -> String {
    let mut parts = name.split(['_', '[', ']', '(', ')', ',']).filter(|part| !part.is_empty());
    let stem = parts.next().filter(|_| !name.starts_with('_')).unwrap_or(name);
    stem.to_owned() + &parts.collect::<Vec<_>>().join("_")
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
    /// The declared variable with each skeleton, unless several have it.
    by_skeleton: FxHashMap<String, Option<u32>>,
    /// Names of variables that would make a number such as `2e1` ambiguous, each with its place.
    exponents: FxHashMap<String, usize>,
}

impl Names {
    /// The index of the field's generator, until the variables are counted.
    pub const GENERATOR: u32 = u32::MAX;

    pub fn add_generator(&mut self, name: &str) {
        self.values.entry(name.to_owned()).or_insert(Value::Base(Base::Variable(Self::GENERATOR)));
    }

    pub fn new(declared: Option<Vec<String>>) -> Self {
        let is_declared = declared.is_some();
        let variables = declared.unwrap_or_default();
        let values = (0..).zip(&variables).map(|(i, name)| (name.clone(), Value::Base(Base::Variable(i)))).collect();
        let mut by_skeleton = FxHashMap::default();
        for (i, name) in (0..).zip(&variables) {
            by_skeleton.entry(skeleton(name)).and_modify(|entry| *entry = None).or_insert(Some(i));
        }
        Self { variables, is_declared, usage: Vec::new(), values, by_skeleton, exponents: FxHashMap::default() }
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

    /// Notes a number in scientific notation, whose `suffix` is such as `e3` or `E-2`.
    pub fn note_exponent(&mut self, suffix: &str, offset: usize) {
        let name = if suffix.as_bytes()[1].is_ascii_digit() { suffix } else { &suffix[..1] };
        if !self.exponents.contains_key(name) {
            self.exponents.insert(name.to_owned(), offset);
        }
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

    fn lookup(&self, name: &str) -> Option<Value> {
        let alias =
            || self.by_skeleton.get(&skeleton(name)).copied().flatten().map(|index| Value::Base(Base::Variable(index)));
        self.values
            .get(name)
            .cloned()
            .or_else(|| name.ends_with(|c: char| c.is_ascii_digit() || c == ']' || c == ')').then(alias)?)
    }

    fn resolve_new(&mut self, name: &str, is_call: bool, offset: usize, leading: &mut Vec<Value>) -> Result<Value> {
        check_limits(name, 0)?;
        let stem = &name[..name.find(['(', '[']).unwrap_or(name.len())];
        // Beside a variable x, `x(2)` may as well be a product as a spelling of x2.
        if let Some(value) =
            self.lookup(name).filter(|_| self.is_known(name) || !name.ends_with(')') || !self.is_known(stem))
        {
            return Ok(value);
        }
        if FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(stem)) {
            return Err(Error::input(format!(
                "`{stem}` is a function or keyword, and only polynomials can be read; use a new variable and an equation for it"
            )));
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
                leading.extend(parts.iter().filter_map(|part| self.lookup(part)));
                Ok(leading.pop().expect("a split has parts"))
            }
            (0, _) if is_call => {
                Err(Error::input(format!("`{name}` is not a declared variable, and functions are not polynomials")))
            }
            (0, _) => Err(Error::input(format!(
                "`{name}` is not a declared variable; add it to the variables, or correct it"
            ))),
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

    /// The first name or number whose meaning depends on a declaration that is missing.
    pub fn find_ambiguity(&self) -> Option<(String, usize)> {
        const REMEDY: &str = "list the variables in a `variables:` line or with `ReadOptions::variables`";
        let number = self.exponents.iter().filter(|(name, _)| self.is_known(name)).min_by_key(|entry| *entry.1);
        let number = number.map(|(name, &offset)| {
            (
                format!("this may be scientific notation or a product with `{name}`; write a decimal point, or `*`"),
                offset,
            )
        });
        let mut skeletons = FxHashMap::default();
        let mut undeclared = self.variables.iter().zip(&self.usage);
        number.or_else(|| {
            undeclared.find_map(|(name, usage)| {
                let stem = name.split_once('(').map(|parts| parts.0).filter(|stem| self.is_known(stem));
                let message = match (self.splits(name), skeletons.insert(skeleton(name), name), stem) {
                    ((1.., parts), ..) => format!("`{name}` may be one variable or the product {}; write `*`, or {REMEDY}", parts.join("*")),
                    (_, Some(other), _) => format!("`{name}` and `{other}` may be one variable or two; use one spelling, or {REMEDY}"),
                    (.., Some(stem)) => format!("`{name}` may be one variable or a multiple of `{stem}`; write `*`, or {REMEDY}"),
                    _ if usage.calls == usage.count => format!("`{name}(` looks like a function, and only polynomials can be read; for a product write `*`, or {REMEDY}"),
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
