//! Monomial orders as users write them.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use rug::{Integer, Rational};

use super::term_order::{Criterion, TermOrder};
use crate::error::{Error, Result};

/// A monomial order. The first variable is the largest.
///
/// [`str::parse`] reads `grevlex`, `grlex`, `lex`, blocks such as `lex(1), grevlex(2)`, and weights
/// with a tie-break such as `weights(1, 1/2, 3), lex`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// By degree, then by the smaller exponent of the last variable that differs.
    #[default]
    Grevlex,
    /// By degree, then lexicographically.
    Grlex,
    /// By the exponent of the first variable that differs.
    Lex,
    /// By weights, and then block by block.
    Composite(Arc<CompositeOrder>),
}

/// The parts of an [`Order::Composite`]. Its text says what they are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CompositeOrder {
    weights: Vec<Vec<Rational>>,
    /// Each simple order with its number of variables. The last may leave that open.
    blocks: Vec<(Order, Option<usize>)>,
}

const SYNTAX: &str = "write grevlex, grlex, lex, blocks such as `lex(1),grevlex(2)`, or `weights(1,2,3),lex`";

/// The least integers in the ratios of the weights, if they are small enough.
fn integer_weights(weights: &[Rational]) -> Option<Vec<i64>> {
    let scale = weights.iter().fold(Integer::from(1), |lcm, weight| lcm.lcm(weight.denom()));
    let integers = crate::univariate::integer::primitive(
        weights.iter().map(|w| (w.clone() * &scale).into_numer_denom().0).collect(),
    );
    integers.iter().map(|weight| weight.to_i32().map(i64::from)).collect()
}

fn weight(text: &str) -> Result<Rational> {
    let fraction = match text.split_once('.') {
        Some((whole, digits)) => format!("{whole}{digits}/1{}", "0".repeat(digits.len())),
        None => text.to_owned(),
    };
    fraction.parse().map_err(|_| Error::input(format!("`{text}` is not a weight; write an integer or a fraction")))
}

impl CompositeOrder {
    fn push(&mut self, name: &str, arguments: Option<&str>) -> Result<()> {
        let simple = match (name, arguments) {
            ("grevlex" | "degrevlex" | "drl", _) => Order::Grevlex,
            ("grlex" | "deglex" | "glex", _) => Order::Grlex,
            ("lex" | "plex", _) => Order::Lex,
            ("weights" | "weight", Some(list)) if self.blocks.is_empty() => {
                let row: Vec<Rational> = list.split(',').map(|text| weight(text.trim())).collect::<Result<_>>()?;
                integer_weights(&row).ok_or_else(|| Error::limit("as integers, the weights pass the limit of 2^31"))?;
                self.weights.push(row);
                return Ok(());
            }
            ("weights" | "weight", Some(_)) => return Err(Error::input("weights must come before their tie-break")),
            _ => return Err(Error::input(format!("`{name}` is not a known order; {SYNTAX}"))),
        };
        if self.blocks.last().is_some_and(|block| block.1.is_none()) {
            return Err(Error::input("only the last block may leave out its number of variables"));
        }
        let size = |text: &str| {
            let size = text.trim().parse::<u16>().ok().filter(|&size| size > 0).map(usize::from);
            size.ok_or_else(|| Error::input(format!("`{text}` is not a number of variables; {SYNTAX}")))
        };
        self.blocks.push((simple, arguments.map(size).transpose()?));
        Ok(())
    }

    fn into_order(mut self) -> Order {
        match &self.blocks[..] {
            [] => self.blocks.push((Order::Grevlex, None)),
            [(simple, None)] if self.weights.is_empty() => return simple.clone(),
            _ => {}
        }
        Order::Composite(Arc::new(self))
    }

    fn ranges(&self, variables: usize) -> impl Iterator<Item = (&Order, std::ops::Range<usize>)> {
        self.blocks.iter().scan(0, move |end, (simple, size)| {
            let start = std::mem::replace(end, size.map_or(variables.max(*end), |size| *end + size));
            Some((simple, start..*end))
        })
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.to_lowercase();
        let mut order = CompositeOrder { weights: Vec::new(), blocks: Vec::new() };
        let mut rest = text.trim();
        loop {
            let (name, mut arguments);
            (name, rest) = rest.split_at(rest.find(['(', ',']).unwrap_or(rest.len()));
            arguments = None;
            if let Some(inside) = rest.strip_prefix('(') {
                let unclosed = || Error::input("a bracket of the order is never closed; add `)`");
                (arguments, rest) =
                    inside.split_once(')').map(|(list, rest)| (Some(list), rest)).ok_or_else(unclosed)?;
            }
            order.push(name.trim(), arguments)?;
            if rest.is_empty() {
                return Ok(order.into_order());
            }
            let unjoined = || Error::input("a comma is missing between the parts of the order");
            rest = rest.trim_start().strip_prefix(',').ok_or_else(unjoined)?;
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let composite = match self {
            Self::Grevlex => return f.write_str("grevlex"),
            Self::Grlex => return f.write_str("grlex"),
            Self::Lex => return f.write_str("lex"),
            Self::Composite(composite) => composite,
        };
        let list = |row: &Vec<Rational>| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
        let weights = composite.weights.iter().map(|row| format!("weights({})", list(row)));
        let block = |(simple, size): &(Self, Option<usize>)| {
            size.map_or(simple.to_string(), |size| format!("{simple}({size})"))
        };
        f.write_str(&weights.chain(composite.blocks.iter().map(block)).collect::<Vec<_>>().join(","))
    }
}

impl Order {
    /// Refuses what is no monomial order on these variables.
    pub(crate) fn check(&self, variables: &[String]) -> Result<()> {
        let (Self::Composite(composite), count) = (self, variables.len()) else { return Ok(()) };
        let covered = composite.ranges(count).last().map_or(0, |block| block.1.end);
        if let Some(size) = composite.weights.iter().map(Vec::len).chain([covered]).find(|&size| size != count) {
            return Err(Error::input(format!("the order `{self}` is for {size} variables, and there are {count}")));
        }
        let is_below_one = |&i: &usize| composite.weights.iter().find(|row| row[i] != 0).is_some_and(|row| row[i] < 0);
        (0..count).find(is_below_one).map_or(Ok(()), |i| {
            Err(Error::input(format!(
                "`{self}` is no monomial order: it puts {} below 1; make its first weight that is not 0 positive",
                variables[i]
            )))
        })
    }

    /// The order must have passed [`Self::check`].
    pub(crate) fn term_order(&self, variables: usize) -> TermOrder {
        let composite = match self {
            Self::Grevlex => return TermOrder::Grevlex,
            Self::Grlex => return TermOrder::Grlex,
            Self::Lex => return TermOrder::Lex,
            Self::Composite(composite) => composite,
        };
        let weights = composite.weights.iter().filter_map(|row| integer_weights(row)).map(Criterion::Weights);
        let blocks = composite.ranges(variables).map(|(simple, range)| Criterion::Block(simple.term_order(0), range));
        TermOrder::Composite(weights.chain(blocks).collect())
    }

    /// The same order on the variables that are kept.
    pub(crate) fn restricted(&self, is_kept: &[bool]) -> Self {
        let Self::Composite(composite) = self else { return self.clone() };
        let kept =
            |row: &Vec<Rational>| row.iter().zip(is_kept).filter(|pair| *pair.1).map(|pair| pair.0.clone()).collect();
        let blocks: Vec<(Self, Option<usize>)> = composite
            .ranges(is_kept.len())
            .map(|(simple, range)| (simple.clone(), Some(is_kept[range].iter().filter(|&&kept| kept).count())))
            .filter(|block| block.1 != Some(0))
            .collect();
        match &blocks[..] {
            [] => Self::default(),
            [(simple, _)] if composite.weights.is_empty() => simple.clone(),
            _ => CompositeOrder { weights: composite.weights.iter().map(kept).collect(), blocks }.into_order(),
        }
    }
}
