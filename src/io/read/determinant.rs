//! `det([[a, b], [c, d]])`, as a program with no division.

use rustc_hash::FxHashMap;

use super::expression::Parser;
use super::lexer::{Kind, Token};
use super::names::Value;
use crate::error::{Error, Result};
use crate::poly::program::{Base, Number, Power, Term};

const LARGEST_SIZE: usize = 48;
/// Up to this size, the n 2^(n-1) products of minors are no more than Berkowitz's n^4 / 4.
const LARGEST_BY_MINORS: usize = 8;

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
        self.expect(Kind::Open(')'), SHAPE)?;
        let entry = |parser: &mut Self| {
            let (start, mut terms) = (parser.token, Vec::new());
            parser.nested(|parser| parser.sum(&mut terms, false, None))?;
            terms.retain(|term| !matches!(term.coefficient, Number::Small(0)));
            Ok((!terms.is_empty()).then(|| parser.push_sum(terms, start)))
        };
        let rows = self.list(SHAPE, |parser| Ok((parser.token, parser.list(SHAPE, entry)?)))?;
        self.expect(Kind::Close(')'), "`)` after the matrix")?;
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
        let found =
            if rows.len() <= LARGEST_BY_MINORS { builder.by_minors(&rows) } else { builder.by_berkowitz(&rows) };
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
        let (mut minors, all) = (FxHashMap::from_iter([(0, self.sum([(1, [])]))]), (1_usize << rows.len()) - 1);
        for columns in 1..=all {
            let row = &rows[columns.count_ones() as usize - 1];
            let cofactors = (0..rows.len()).rev().filter(|j| columns >> j & 1 == 1).zip([1, -1].into_iter().cycle());
            let minor = self.sum(cofactors.map(|(j, sign)| (sign, [row[j], minors[&(columns ^ 1 << j)]])));
            minors.insert(columns, minor);
        }
        minors[&all]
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
