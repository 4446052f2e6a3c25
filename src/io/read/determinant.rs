//! `det([[a, b], [c, d]])`, as a program with no division.

use std::collections::{BTreeMap, BTreeSet};

use super::expression::Parser;
use super::lexer::{Kind, Token};
use super::names::Value;
use crate::error::{Error, Result};
use crate::program::{Base, Number, Power, Term};

/// Berkowitz's program has n^4 / 4 products, over a million at this size.
const LARGEST_SIZE: usize = 48;
/// The fewest and the most minors that are allowed for, whatever the size. Each is a sum of the program.
const MINORS: std::ops::RangeInclusive<usize> = 1024..=1 << 15;

/// A sum of the program, or zero.
type Entry = Option<u32>;

struct Builder<'p, 'a, 's> {
    parser: &'p mut Parser<'a, 's>,
    name: Token<'a>,
}

impl<'a> Parser<'a, '_> {
    /// Reads what follows the name `det`.
    pub fn determinant(&mut self, name: Token<'a>) -> Result<Value> {
        const SHAPE: &str = "a matrix as a list of rows, as in det([[a, b], [c, d]])";
        let Kind::Open(close) = self.token.kind else { return Err(self.unexpected(SHAPE)) };
        self.advance();
        let entry = |parser: &mut Self| {
            let start = parser.token;
            let mut terms = Vec::new();
            parser.nested(|parser| parser.sum(&mut terms, false, None))?;
            terms.retain(|term| !matches!(term.coefficient, Number::Small(0)));
            Ok((!terms.is_empty()).then(|| parser.push_sum(terms, start)))
        };
        let rows = self.list(SHAPE, |parser| Ok((parser.token, parser.list(SHAPE, entry)?)))?;
        self.expect(Kind::Close(close), &format!("`{close}` after the matrix"))?;
        if let Some((start, row)) = rows.iter().find(|row| row.1.len() != rows.len()) {
            let message = format!(
                "a determinant needs a square matrix, and this is one of {} rows with {} entries",
                rows.len(),
                row.len()
            );
            return Err(self.error(message, *start));
        }
        let rows: Vec<Vec<Entry>> = rows.into_iter().map(|row| row.1).collect();
        let mut builder = Builder { parser: self, name };
        let found = if has_few_minors(&rows) { builder.by_minors(&rows) } else { builder.by_berkowitz(&rows) };
        Ok(found.map_or(Value::Constant(Number::Small(0)), |sum| Value::Base(Base::Sum(sum))))
    }

    fn list<T>(&mut self, expected: &str, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let (Kind::Open(close), mut items) = (self.token.kind, Vec::new()) else {
            return Err(self.unexpected(expected));
        };
        while items.is_empty() || self.token.kind == Kind::Comma {
            self.advance();
            if self.token.kind == Kind::Close(close) && !items.is_empty() {
                break;
            }
            if items.len() == LARGEST_SIZE {
                let message = format!("the matrix is larger than the limit of {LARGEST_SIZE} rows and columns");
                return Err(self.place(Error::limit(message), self.token));
            }
            items.push(item(self)?);
        }
        self.expect(Kind::Close(close), &format!("an operator, a comma or `{close}`")).map(|()| items)
    }
}

/// The columns in which row `index` extends a minor of the rows above it, unless that leaves a
/// column that no later row can fill.
fn extensions(rows: &[Vec<Entry>], index: usize, columns: u64) -> impl Iterator<Item = usize> {
    let is_lost = move |j: usize| columns >> j & 1 == 0 && rows[index + 1..].iter().all(|row| row[j].is_none());
    let lost: Vec<usize> = (0..rows.len()).filter(|&j| is_lost(j)).collect();
    (0..rows.len()).filter(move |&j| columns >> j & 1 == 0 && rows[index][j].is_some() && lost.iter().all(|&k| k == j))
}

/// Whether minors take fewer products than Berkowitz's n^4 / 4, as for small and for banded matrices.
fn has_few_minors(rows: &[Vec<Entry>]) -> bool {
    let mut minors = BTreeSet::from([0]);
    let mut budget = (rows.len().pow(4) / 4).clamp(*MINORS.start(), *MINORS.end());
    (0..rows.len()).all(|index| {
        let larger: Vec<u64> = minors
            .iter()
            .flat_map(|&columns| extensions(rows, index, columns).map(move |j| columns | 1 << j))
            .collect();
        let fits = larger.len() <= budget;
        budget = budget.saturating_sub(larger.len());
        minors = larger.into_iter().collect();
        fits
    })
}

impl Builder<'_, '_, '_> {
    /// The sum of signed products.
    fn sum<const N: usize>(&mut self, products: impl IntoIterator<Item = (i64, [Entry; N])>) -> Entry {
        let powers = &mut self.parser.scope.program.powers;
        let term = |(sign, factors): (i64, [Entry; N])| {
            let start = powers.len() as u32;
            powers.extend(factors.into_iter().flatten().map(|sum| Power { base: Base::Sum(sum), exponent: 1 }));
            Term { coefficient: Number::Small(sign), powers: start..powers.len() as u32 }
        };
        let terms: Vec<Term> = products.into_iter().filter(|product| !product.1.contains(&None)).map(term).collect();
        (!terms.is_empty()).then(|| self.parser.push_sum(terms, self.name))
    }

    fn dot(&mut self, sign: i64, x: &[Entry], y: &[Entry]) -> Entry {
        self.sum(x.iter().zip(y).map(|(&a, &b)| (sign, [a, b])))
    }

    /// Laplace's expansion, with each minor of the first rows computed once.
    fn by_minors(&mut self, rows: &[Vec<Entry>]) -> Entry {
        let mut minors = BTreeMap::from([(0_u64, self.sum([(1, [])]))]);
        for (index, row) in rows.iter().enumerate() {
            let mut products = BTreeMap::<u64, Vec<(i64, [Entry; 2])>>::new();
            for (columns, minor) in minors {
                let sign = |j: usize| if (columns >> j).count_ones().is_multiple_of(2) { 1 } else { -1 };
                extensions(rows, index, columns)
                    .for_each(|j| products.entry(columns | 1 << j).or_default().push((sign(j), [row[j], minor])));
            }
            minors = products.into_iter().map(|(columns, products)| (columns, self.sum(products))).collect();
        }
        minors.into_values().next().flatten()
    }

    /// The characteristic polynomial of each leading block is a Toeplitz matrix times that of the one before.
    fn by_berkowitz(&mut self, rows: &[Vec<Entry>]) -> Entry {
        let one = self.sum([(1, [])]);
        let mut coefficients = vec![one];
        for (size, row) in rows.iter().enumerate() {
            let mut toeplitz = vec![one, self.sum([(-1, [row[size]])])];
            let mut column: Vec<Entry> = rows[..size].iter().map(|row| row[size]).collect();
            for power in 1..=size {
                toeplitz.push(self.dot(-1, row, &column));
                if power < size {
                    column = rows[..size].iter().map(|row| self.dot(1, row, &column)).collect();
                }
            }
            toeplitz.reverse();
            coefficients = (0..size + 2).rev().map(|start| self.dot(1, &toeplitz[start..], &coefficients)).collect();
        }
        self.sum([(if rows.len().is_multiple_of(2) { 1 } else { -1 }, [coefficients[rows.len()]])])
    }
}
