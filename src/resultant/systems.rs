//! Resultants of a system: which variables are eliminated, and by which formula.

use rug::Rational;

use super::linear_form::WithLinearForm;
use super::{Discriminant, Formula, Macaulay, Sylvester, Value, bezout_matrix, sylvester_matrix};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::options::Options;
use crate::poly::{Polynomial, Sparse, System, check_degree};
use crate::results::{Certainty, Derived, Matrix};

/// What [`resultant`](crate::resultant()) computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ResultantKind {
    /// Of two polynomials in one variable: the determinant of their Sylvester matrix.
    Sylvester,
    /// The discriminant of each polynomial in one variable.
    Discriminant,
    /// Of n forms in n variables, or n + 1 polynomials, which get a last variable that makes them forms.
    Macaulay,
    /// Of n polynomials in n variables and u0 + u1 x1 + ... + un xn.
    U,
}

/// What [`resultant_matrix`](crate::resultant_matrix) builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixKind {
    /// The multiples of the first polynomial on top, the highest power on the left.
    Sylvester,
    /// The coefficients of x^i y^j in (f(x) g(y) - f(y) g(x)) / (x - y).
    Bezout,
    /// The matrix of [`ResultantKind::Macaulay`], with monomials in decreasing lex order.
    Macaulay,
    /// The matrix of [`ResultantKind::U`].
    U,
}

/// A polynomial in the variables of the result, and the generator.
type Entry = Sparse<Rational>;

/// The polynomials as polynomials in the eliminated variables.
struct Setting {
    /// The ring of the result.
    ring: System,
    unknowns: usize,
    /// The monomials in the unknowns that each polynomial has, in increasing order, and their coefficients.
    supports: Vec<Vec<Vec<u32>>>,
    lists: Vec<Vec<Entry>>,
    total_degrees: Vec<u64>,
}

impl Setting {
    /// `names` are the unknowns, or all variables if there is none. With `with_u`, the linear form
    /// joins the polynomials, with 1 in the place of u0.
    fn new<S: AsRef<str>>(system: &System, names: &[S], with_u: bool) -> Result<Self> {
        system.require_equations()?;
        let unknowns =
            if names.is_empty() { (0..system.variables.len()).collect() } else { system.indices_of(names)? };
        let mut kept: Vec<usize> = (0..system.variables.len()).filter(|i| !unknowns.contains(i)).collect();
        let mut variables: Vec<String> = kept.iter().map(|&i| system.variables[i].clone()).collect();
        let first_u = kept.len();
        let taken = system.names();
        if with_u {
            let is_free = |stem: &String| (0..=unknowns.len()).all(|i| !taken.contains(&format!("{stem}{i}")));
            let stem = (1..).map(|length| "u".repeat(length)).find(is_free).unwrap_or_default();
            variables.extend((0..=unknowns.len()).map(|i| format!("{stem}{i}")));
            kept.resize(variables.len(), usize::MAX);
        }
        kept.extend(system.field.generator().map(|_| system.variables.len()));
        let mut setting = Self {
            ring: system.with_variables(variables),
            unknowns: unknowns.len(),
            supports: Vec::new(),
            lists: Vec::new(),
            total_degrees: Vec::new(),
        };
        for f in &system.polynomials {
            let pick = |monomial: &[u32], indices: &[usize]| {
                indices.iter().map(|&i| monomial.get(i).copied().unwrap_or(0)).collect::<Vec<u32>>()
            };
            let mut grouped = std::collections::BTreeMap::<Vec<u32>, Entry>::new();
            for (value, monomial) in f.terms() {
                grouped
                    .entry(pick(monomial, &unknowns))
                    .or_insert_with(|| Sparse::new(kept.len(), []))
                    .terms
                    .insert(pick(monomial, &kept), value);
            }
            setting.push(grouped, f.degree());
        }
        if with_u {
            let unit = |length: usize, index: usize| (0..length).map(|i| u32::from(i == index)).collect::<Vec<u32>>();
            let term = |i: usize| {
                (
                    unit(unknowns.len(), i),
                    Sparse::new(
                        kept.len(),
                        [(unit(kept.len(), if i < unknowns.len() { first_u + 1 + i } else { usize::MAX }), 1.into())],
                    ),
                )
            };
            setting.push((0..=unknowns.len()).rev().map(term), 2);
        }
        Ok(setting)
    }

    fn push(&mut self, terms: impl IntoIterator<Item = (Vec<u32>, Entry)>, total_degree: u64) {
        let (support, list) = terms.into_iter().unzip();
        self.supports.push(support);
        self.lists.push(list);
        self.total_degrees.push(total_degree);
    }

    fn constant(&self, value: i32) -> Entry {
        Sparse::constant(self.ring.width(), value.into())
    }

    /// All coefficients of each polynomial in the one unknown.
    fn dense_lists(&self) -> Result<Vec<Vec<Entry>>> {
        if self.unknowns != 1 {
            return Err(Error::input(
                "name the one variable to eliminate in `resultant(variables)`, or use `ResultantKind::Macaulay` for several",
            ));
        }
        let dense = |(support, list): (&Vec<Vec<u32>>, &Vec<Entry>)| {
            let mut dense = vec![self.constant(0); support.last().map_or(1, |lead| lead[0] as usize + 1)];
            support.iter().zip(list).for_each(|(monomial, c)| dense[monomial[0] as usize] = c.clone());
            dense
        };
        Ok(self.supports.iter().zip(&self.lists).map(dense).collect())
    }

    fn pair(&self) -> Result<[Vec<Entry>; 2]> {
        let wrong_count = |lists: Vec<_>| {
            Error::not_applicable(format!(
                "a resultant takes two polynomials, and there are {}; see `ResultantKind::Discriminant` and `ResultantKind::Macaulay`",
                lists.len()
            ))
        };
        self.dense_lists()?.try_into().map_err(wrong_count)
    }

    fn form_degrees(&self) -> Vec<u32> {
        self.supports
            .iter()
            .map(|support| support.iter().map(|monomial| monomial.iter().sum()).max().unwrap_or(0))
            .collect()
    }

    /// The monomials of the forms.
    fn forms(&self, with_u: bool) -> Result<Vec<Vec<Vec<u32>>>> {
        let count = self.lists.len();
        let n = self.unknowns;
        let degrees = self.form_degrees();
        let deficit = |i: usize, monomial: &Vec<u32>| degrees[i] - monomial.iter().sum::<u32>();
        let refusal = match (0..count).find(|&i| self.supports[i].iter().any(|monomial| deficit(i, monomial) > 0)) {
            _ if count == n + 1 => {
                return Ok((0..count)
                    .map(|i| self.supports[i].iter().map(|m| [&m[..], &[deficit(i, m)]].concat()).collect())
                    .collect());
            }
            _ if with_u => {
                format!("a U-resultant takes as many polynomials as variables, and there are {} in {n}", count - 1)
            }
            None if count == n && n > 0 => return Ok(self.supports.clone()),
            Some(i) if count == n => {
                format!("{n} polynomials in {n} variables must be forms, and number {} is not homogeneous", i + 1)
            }
            _ => format!(
                "Macaulay's resultant takes n forms or n + 1 polynomials in n variables, and there are {count} in {n}"
            ),
        };
        Err(Error::not_applicable(
            refusal + "; `resultant(variables)` names the variables, and leaves the others as coefficients",
        ))
    }

    fn evaluate(&self, formula: &dyn Formula, lists: &[Vec<Entry>], context: Context<'_>) -> Result<Value> {
        super::evaluate(formula, lists, self.ring.width(), self.ring.field.small_prime(), context)
    }

    fn macaulay(&self, with_u: bool, context: Context<'_>) -> Result<Value> {
        let forms = self.forms(with_u)?;
        let degrees = self.form_degrees();
        let polynomial = match degrees.iter().position(|&degree| degree == 0) {
            _ if self.lists.iter().any(Vec::is_empty) => self.constant(0),
            // The u are the only variables of the result.
            None if with_u && self.unknowns > 1 && self.ring.width() == self.unknowns + 1 => {
                return self.evaluate(&WithLinearForm::new(forms, degrees)?, &self.lists, context);
            }
            None => return self.evaluate(&Macaulay::new(&forms, degrees)?, &self.lists, context),
            // A constant form enters to the product of the other degrees.
            Some(i) => {
                let exponent = (0..degrees.len())
                    .filter(|&j| j != i)
                    .fold(1_u64, |product, j| product.saturating_mul(degrees[j].into()));
                check_degree(exponent)?;
                crate::field::power_by(&exponent.into(), self.constant(1), &self.lists[i][0], |a, b| {
                    a.times(&Rationals, b)
                })
            }
        };
        Ok(Value { polynomial, is_proved: true })
    }

    /// Restores u0 in a polynomial that is a form of this degree in all the u.
    fn with_u0(&self, f: &Entry, degree: u32) -> Entry {
        let end = self.ring.variables.len();
        let first = self.ring.variables.len() - self.unknowns - 1;
        f.with_monomials(f.variables, |m| {
            [&m[..first], &[degree - m[first..end].iter().sum::<u32>()], &m[first + 1..]].concat()
        })
    }

    fn polynomial(&self, f: &Entry) -> Polynomial {
        let over_q = Polynomial::from_terms(
            f.variables,
            &crate::field::Field::rationals(),
            f.terms.iter().map(|(monomial, value)| (value.clone(), monomial)),
        );
        self.ring.reduced(&over_q)
    }
}

/// A resultant with respect to `variables`, or to all if none is named. The others are its variables.
pub(crate) fn resultant<S: AsRef<str>>(
    system: &System,
    kind: ResultantKind,
    variables: &[S],
    options: &Options,
    progress: &dyn Progress,
) -> Result<Derived> {
    let names: Vec<&str> = variables.iter().map(AsRef::as_ref).collect();
    let context = options.context(&(system, kind, names), progress)?;
    let setting = Setting::new(system, variables, kind == ResultantKind::U)?;
    context.phase("resultant");
    let zero = || Ok(Value { polynomial: setting.constant(0), is_proved: true });
    let totals = &setting.total_degrees;
    let values = match kind {
        ResultantKind::Sylvester => {
            let lists = setting.pair()?;
            let formula = Sylvester {
                degrees: lists.each_ref().map(|list| list.len() as u64 - 1),
                total_degrees: [totals[0], totals[1]],
            };
            vec![if setting.lists.iter().any(Vec::is_empty) {
                zero()
            } else {
                setting.evaluate(&formula, &lists, context)
            }?]
        }
        ResultantKind::Discriminant => {
            let discriminant = |(list, &total_degree): (Vec<Entry>, &u64)| match list.len() as u64 - 1 {
                0 => zero(),
                degree => setting.evaluate(&Discriminant { degree, total_degree }, &[list], context),
            };
            setting.dense_lists()?.into_iter().zip(totals).map(discriminant).collect::<Result<_>>()?
        }
        ResultantKind::Macaulay => vec![setting.macaulay(false, context)?],
        ResultantKind::U => {
            let value = setting.macaulay(true, context)?;
            vec![Value {
                polynomial: setting
                    .with_u0(&value.polynomial, setting.form_degrees().iter().fold(1, |all, &d| all.saturating_mul(d))),
                ..value
            }]
        }
    };
    let certainty = if values.iter().all(|value| value.is_proved) { Certainty::Proved } else { Certainty::Probable };
    Ok(Derived {
        system: setting
            .ring
            .with_polynomials(values.iter().map(|value| setting.polynomial(&value.polynomial)).collect()),
        cofactors: None,
        certainty,
    })
}

/// The matrix behind a [`resultant`].
pub(crate) fn resultant_matrix<S: AsRef<str>>(system: &System, kind: MatrixKind, variables: &[S]) -> Result<Matrix> {
    /// Every entry becomes a polynomial of its own, and this allows 4 million of them.
    const MOST_ROWS: usize = 2000;
    let setting = Setting::new(system, variables, kind == MatrixKind::U)?;
    let check_size = |rows: usize| {
        if rows > MOST_ROWS {
            Err(Error::limit(format!("the matrix has more than the limit of {MOST_ROWS} rows for printing")))
        } else {
            Ok(())
        }
    };
    let rows = match kind {
        MatrixKind::Sylvester | MatrixKind::Bezout => {
            let [f, g] = setting.pair()?;
            check_size(f.len() + g.len() - 2)?;
            if kind == MatrixKind::Bezout { bezout_matrix(&f, &g) } else { sylvester_matrix(&f, &g) }
        }
        MatrixKind::Macaulay | MatrixKind::U => {
            let forms = setting.forms(kind == MatrixKind::U)?;
            let degrees = setting.form_degrees();
            let mut lists = setting.lists.clone();
            if degrees.contains(&0) {
                return Err(Error::not_applicable("Macaulay's matrix needs polynomials of positive degree"));
            }
            if kind == MatrixKind::U
                && let Some(linear) = lists.last_mut()
            {
                linear.iter_mut().for_each(|c| *c = setting.with_u0(c, 1));
            }
            let macaulay = Macaulay::new(&forms, degrees)?;
            check_size(macaulay.size())?;
            macaulay.matrix(&lists, setting.ring.width())
        }
    };
    Ok(Matrix {
        rows: rows.iter().map(|row| row.iter().map(|entry| setting.polynomial(entry)).collect()).collect(),
        ring: setting.ring,
    })
}
