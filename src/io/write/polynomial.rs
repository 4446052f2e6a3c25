//! Prints polynomials, expanded and with their terms in the order that they have.

use std::io::{self, Write};
use std::sync::Arc;

use rayon::prelude::*;
use rug::Integer;
use rustc_hash::FxHashMap;

use crate::poly::{Coefficients, Polynomial};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `x^2 - 3/2*x*y`
    Plain,
    /// `x^2-3/2*x*y`
    Compact,
    Python,
    Latex,
}

/// The text around the polynomials of a list.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub before: &'a str,
    pub after: &'a str,
    pub between: &'a str,
}

pub struct Printer<'a> {
    pub names: &'a [String],
    pub notation: Notation,
}

/// About how many bytes a polynomial takes in print.
fn rough_length(polynomial: &Polynomial) -> usize {
    let digits = match &polynomial.coefficients {
        Coefficients::Rationals(values) => {
            values.iter().map(|c| (c.numer().significant_bits() + c.denom().significant_bits()) as usize / 3).sum()
        }
        Coefficients::Fractions(values) => {
            values.numerators.len() * values.denominator.significant_bits() as usize * 2 / 3
        }
        Coefficients::Residues(_) => 0,
    };
    digits + 32 * polynomial.support.len()
}

impl Printer<'_> {
    pub fn text(&self, polynomial: &Polynomial) -> String {
        self.render(polynomial, None)
    }

    /// Threads render batches of polynomials, which are then written in order.
    pub fn write_list(&self, out: &mut dyn Write, polynomials: &[Polynomial], frame: Frame<'_>) -> io::Result<()> {
        const BATCH_BYTES: usize = 1 << 21;
        let shared = polynomials
            .first()
            .map(|first| &first.monomials)
            .filter(|list| polynomials.iter().all(|f| Arc::ptr_eq(&f.monomials, list)));
        let spell = |list: &Arc<crate::poly::MonomialList>| {
            (0..list.len() as u32).into_par_iter().with_min_len(1024).map(|id| self.monomial(list.get(id))).collect()
        };
        let monomials: Option<Vec<String>> = shared.filter(|_| polynomials.len() > 1).map(spell);
        let largest = polynomials.iter().map(rough_length).max().unwrap_or(0);
        let batch = (BATCH_BYTES / (largest + 1)).max(rayon::current_num_threads());
        let render = |batch: &[Polynomial]| {
            batch.par_iter().map(|f| self.render(f, monomials.as_deref())).collect::<Vec<String>>()
        };
        let mut between = "";
        let mut ready = Vec::new();
        for next in polynomials.chunks(batch).chain([&[][..]]) {
            let current: Vec<String> = std::mem::take(&mut ready);
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| ready = render(next));
                current.iter().try_for_each(|text| {
                    [std::mem::replace(&mut between, frame.between), frame.before, text, frame.after]
                        .iter()
                        .try_for_each(|part| out.write_all(part.as_bytes()))
                })
            })?;
        }
        Ok(())
    }

    fn monomial(&self, exponents: &[u32]) -> String {
        let mut text = String::new();
        self.push_monomial(&mut text, exponents);
        text
    }

    fn times(&self) -> char {
        if self.notation == Notation::Latex { ' ' } else { '*' }
    }

    fn push_monomial(&self, text: &mut String, exponents: &[u32]) {
        let (raise, close) = match self.notation {
            Notation::Python => ("**", ""),
            Notation::Latex => ("^{", "}"),
            _ => ("^", ""),
        };
        for (index, (name, &exponent)) in self.names.iter().zip(exponents).filter(|factor| *factor.1 > 0).enumerate() {
            if index > 0 {
                text.push(self.times());
            }
            text.push_str(name);
            if exponent > 1 {
                text.extend([raise, itoa::Buffer::new().format(exponent), close]);
            }
        }
    }

    fn push_integer(&self, text: &mut String, magnitude: &Integer) {
        // Python refuses decimal literals of more than 4300 digits.
        const LONGEST_PYTHON_BITS: u32 = 14_000;
        match magnitude.to_u64() {
            Some(small) => text.push_str(itoa::Buffer::new().format(small)),
            None if self.notation == Notation::Python && magnitude.significant_bits() > LONGEST_PYTHON_BITS => {
                text.extend(["0x", &magnitude.to_string_radix(16)])
            }
            None => text.push_str(&magnitude.to_string_radix(10)),
        }
    }

    /// The polynomial with the radicals of its field in place of their combination, the generator.
    /// `None` if they are the same, or if the generator has been given another name.
    fn in_radicals(&self, polynomial: &Polynomial) -> Option<String> {
        let field = &polynomial.ring().ok()?.field;
        let radicals = field.radicals().filter(|radicals| radicals.list.len() > 1)?;
        let (_, variables) =
            self.names.split_last().filter(|(last, _)| Some(last.as_str()) == field.generator_name())?;
        let count = variables.len();
        let terms: Vec<_> = polynomial.terms().collect();
        let rewritten = terms.chunk_by(|a, b| a.1[..count] == b.1[..count]).flat_map(|like| {
            let coefficient =
                radicals.rewritten(like.iter().map(|(c, monomial)| (monomial[count] as usize, c.clone())));
            coefficient.into_iter().rev().map(|(exponents, c)| (c, [&like[0].1[..count], &exponents[..]].concat()))
        });
        let names = [variables, &radicals.names()].concat();
        Some(Printer { names: &names, ..*self }.text(&Polynomial::from_terms(names.len(), field, rewritten)))
    }

    fn render(&self, polynomial: &Polynomial, monomials: Option<&[String]>) -> String {
        if let Some(text) = self.in_radicals(polynomial) {
            return text;
        }
        // Python's compiler recurses once for each operator of a sum.
        const LONGEST_PYTHON_SUM: usize = 200;
        let is_call = self.notation == Notation::Python && polynomial.support.len() > LONGEST_PYTHON_SUM;
        let signs = match self.notation {
            _ if is_call => [", ", ", -"],
            Notation::Compact => ["+", "-"],
            _ => [" + ", " - "],
        };
        let fraction = match self.notation {
            Notation::Python => ["sympy.Rational(", ", ", ")"],
            Notation::Latex => ["\\frac{", "}{", "}"],
            _ => ["", "/", ""],
        };
        let mut text = String::from(if polynomial.is_zero() {
            "0"
        } else if is_call {
            "sympy.Add("
        } else {
            ""
        });
        let values = if let Coefficients::Residues(_) = polynomial.coefficients {
            Vec::new().into()
        } else {
            polynomial.coefficients.rationals()
        };
        // Converting to decimal is costly, and the terms have few different denominators.
        let mut denominators: FxHashMap<&Integer, String> = FxHashMap::default();
        for (term, &id) in polynomial.support.iter().enumerate() {
            let is_negative = values.get(term).is_some_and(|value| value.is_negative());
            text.push_str(if term > 0 { signs } else { ["", "-"] }[usize::from(is_negative)]);
            let start = text.len();
            match &polynomial.coefficients {
                Coefficients::Residues(values) => text.push_str(itoa::Buffer::new().format(values[term])),
                _ if values[term].is_integer() => self.push_integer(&mut text, &values[term].numer().as_abs()),
                _ => {
                    text.push_str(fraction[0]);
                    self.push_integer(&mut text, &values[term].numer().as_abs());
                    let denominator = denominators.entry(values[term].denom()).or_default();
                    if denominator.is_empty() {
                        self.push_integer(denominator, values[term].denom());
                    }
                    text.extend([fraction[1], denominator, fraction[2]]);
                }
            }
            let exponents = polynomial.monomials.get(id);
            if exponents.iter().any(|&e| e > 0) {
                if &text[start..] == "1" {
                    text.truncate(start)
                } else {
                    text.push(self.times())
                }
                match monomials {
                    Some(monomials) => text.push_str(&monomials[id as usize]),
                    None => self.push_monomial(&mut text, exponents),
                }
            }
        }
        text + if is_call { ")" } else { "" }
    }
}
