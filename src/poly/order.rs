//! Monomial orders as users write them.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::term_order::{Criterion, TermOrder};
use super::weights::Weights;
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
    weights: Vec<Weights>,
    /// Each simple order with its number of variables. The last may leave that open.
    blocks: Vec<(Order, Option<usize>)>,
}

const SYNTAX: &str = "write grevlex, grlex, lex, blocks such as `lex(1),grevlex(2)`, or `weights(1,2,3),lex`";

impl CompositeOrder {
    fn push(&mut self, name: &str, arguments: Option<&str>) -> Result<()> {
        let simple = match (name, arguments) {
            ("grevlex" | "degrevlex" | "drl", _) => Order::Grevlex,
            ("grlex" | "deglex" | "glex", _) => Order::Grlex,
            ("lex" | "plex", _) => Order::Lex,
            ("weights" | "weight", Some(list)) if self.blocks.is_empty() => {
                self.weights.push(Weights::parse(list)?);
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
        let weights = composite.weights.iter().map(ToString::to_string);
        let block = |(simple, size): &(Self, Option<usize>)| {
            size.map_or(simple.to_string(), |size| format!("{simple}({size})"))
        };
        f.write_str(&weights.chain(composite.blocks.iter().map(block)).collect::<Vec<_>>().join(","))
    }
}

impl Order {
    /// Refuses what is no monomial order on these variables.
    pub(crate) fn check(&self, variables: &[String]) -> Result<()> {
        let Self::Composite(composite) = self else { return Ok(()) };
        let count = variables.len();
        let rows = || composite.weights.iter().map(Weights::ratios);
        let covered = composite.ranges(count).last().map_or(0, |block| block.1.end);
        if let Some(size) = rows().map(<[_]>::len).chain([covered]).find(|&size| size != count) {
            return Err(Error::input(format!("the order `{self}` is for {size} variables, and there are {count}")));
        }
        let is_below_one =
            |&i: &usize| rows().map(|row| *row[i].numer()).find(|&weight| weight != 0).is_some_and(i64::is_negative);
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
        let weights = composite.weights.iter().filter_map(Weights::integers).map(Criterion::Weights);
        let blocks = composite.ranges(variables).map(|(simple, range)| Criterion::Block(simple.term_order(0), range));
        TermOrder::Composite(weights.chain(blocks).collect())
    }

    /// The same order on the variables that are kept.
    pub(crate) fn restricted(&self, is_kept: &[bool]) -> Self {
        let Self::Composite(composite) = self else { return self.clone() };
        let weights = composite.weights.iter().filter_map(|row| row.restricted(is_kept)).collect();
        let blocks: Vec<(Self, Option<usize>)> = composite
            .ranges(is_kept.len())
            .map(|(simple, range)| (simple.clone(), Some(is_kept[range].iter().filter(|&&kept| kept).count())))
            .filter(|block| block.1 != Some(0))
            .collect();
        match &blocks[..] {
            [] => Self::default(),
            [(simple, _)] if composite.weights.is_empty() => simple.clone(),
            _ => CompositeOrder { weights, blocks }.into_order(),
        }
    }
}
