//! The entry point for the ideal of given points and differential conditions.

use std::collections::BTreeSet;

use rug::Rational;

use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::ideal::{Lifted, Table, lift_table};
use crate::linalg::Span;
use crate::options::Options;
use crate::poly::factorials;
use crate::poly::{Polynomial, Sparse, System, TermOrder};
use crate::quotient::Action;
use crate::results::{Basis, Certainty};
use crate::tuning;
use crate::univariate::{CoefficientField, evaluate, padded, unit_vector, with_base_field, with_field};

/// Points, each with differential conditions. Read them with [`read_points`](crate::read_points).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Points {
    pub(crate) ring: System,
    pub(crate) list: Vec<Point>,
}

/// A point, and with it all its conjugates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point {
    pub field: Field,
    /// Constants of that field: the variables, and then any generator of the ring's field.
    pub coordinates: Vec<Polynomial>,
    /// Polynomials over that field in the partial derivatives. The operator 1 is understood.
    pub operators: Vec<Polynomial>,
    /// Where it is in the input, for errors.
    pub line: usize,
}

/// The values of all conditions at a polynomial, as a vector over the prime field or Q.
struct Values {
    /// Those at the polynomial 1.
    start: Vec<Rational>,
    /// For each variable, the row, column and value of each entry of the map that multiplies by it.
    maps: Vec<Vec<(usize, usize, Rational)>>,
}

/// The reduced basis of the polynomials that vanish at the points and satisfy their conditions.
///
/// ```
/// use eigenroot::{Options, ReadOptions, Silent, ideal_of_points, read_points};
///
/// let points = read_points(b"x, y\n0, 0\n1, 2\n", &ReadOptions::default())?;
/// let basis = ideal_of_points(&points, &Options::default(), &Silent)?;
/// assert_eq!(basis.system, "x - y/2, y^2 - 2y".parse()?);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the conditions at a point are not closed under deflation, if a limit is reached, or if `progress` cancels.
pub fn ideal_of_points(points: &Points, options: &Options, progress: &dyn Progress) -> Result<Basis> {
    /// The elimination keeps a square matrix with a row for each.
    const MOST_CONDITIONS: usize = 1 << 14;
    let context = options.context(points, progress)?;
    let ring = &points.ring;
    let mut values = Values { start: Vec::new(), maps: vec![Vec::new(); ring.width()] };
    for point in &points.list {
        with_field!(&point.field, |field| values.add(&field, point, ring))?;
        if values.start.len() > MOST_CONDITIONS {
            return Err(Error::limit(format!(
                "there are more points and conditions than the limit of {MOST_CONDITIONS}"
            )));
        }
    }
    context.phase("Buchberger-Möller");
    let term_order = ring.term_order();
    // A checkpoint holds modular images, which exact elimination would neither read nor write.
    let is_proved_unasked = values.is_small() && options.checkpoint.is_none();
    let is_exact = ring.field.is_finite() || context.certifies() || is_proved_unasked;
    let found = if is_exact {
        with_base_field!(&ring.field, |field| Lifted::from_attempts(
            &field,
            &ring.field.base(),
            &|context| values.ideal(&field, &term_order, context),
            context
        ))
    } else {
        lift_table(&|zp, context| values.ideal(zp, &term_order, context), context)
    }?;
    let size = crate::ideal::size_of(&found.polynomials, ring.width());
    let certainty = if is_exact { Certainty::of_field(&ring.field, context)? } else { Certainty::Probable };
    Ok(Basis::from_parts(ring, found.polynomials, size, certainty).attached())
}

impl Values {
    /// Whether elimination in Q is cheap. Its numbers are minors, which grow with the length of all entries together.
    fn is_small(&self) -> bool {
        /// The conditions times the bits of all entries. Random fractions take under a tenth of a second there.
        const SMALL_TABLE: u64 = 12_000;
        let conditions = self.start.len() as u64;
        let entries = self.start.iter().chain(self.maps.iter().flatten().map(|entry| &entry.2));
        let bits = |c: &Rational| u64::from(c.numer().significant_bits()) + u64::from(c.denom().significant_bits());
        conditions <= tuning::SMALL_BEZOUT && conditions * entries.map(bits).sum::<u64>() <= SMALL_TABLE
    }

    /// By Leibniz's rule, an operator takes x f to x times its value at f, plus that of the operator
    /// with its power of d/dx lowered. So the span must be closed under that deflation.
    fn add<F: CoefficientField>(&mut self, field: &F, point: &Point, ring: &System) -> Result<()> {
        let variables = ring.variables.len();
        let is_divided = ring.field.is_finite();
        let divided = |f: &Polynomial| {
            let scaled = |(m, c): (Vec<u32>, _)| {
                (if is_divided { c } else { field.product(&c, &field.embed(&factorials(&m).into())) }, m)
            };
            Sparse::new(
                variables,
                Sparse::from_polynomial(field, f, variables).terms.into_iter().map(scaled).map(|(c, m)| (m, c)),
            )
        };
        let mut operators: Vec<_> = std::iter::once(Sparse::constant(variables, field.one()))
            .chain(point.operators.iter().map(divided))
            .collect();
        let support: Vec<Vec<u32>> =
            operators.iter().flat_map(|f| f.terms.keys().cloned()).collect::<BTreeSet<_>>().into_iter().collect();
        let dense = |f: &Sparse<F::Element>| {
            let fits = f.terms.keys().all(|monomial| support.binary_search(monomial).is_ok());
            fits.then(|| {
                support.iter().map(|monomial| f.terms.get(monomial).cloned().unwrap_or_default()).collect::<Vec<_>>()
            })
        };
        let mut span = Span::new(field);
        operators.retain(|f| dense(f).is_some_and(|vector| span.insert(&vector).is_none()));

        if let Some((generator, value)) = ring.field.generator().zip(point.coordinates.last()) {
            let modulus: Vec<_> = generator.minimal_polynomial.iter().map(|c| field.embed(c)).collect();
            if !evaluate(field, &modulus, Sparse::from_polynomial(field, value, 0).lead()).vanishes() {
                return Err(Error::input(format!(
                    "the generator of the point on line {} is no root of {}",
                    point.line, generator.text
                )));
            }
        }
        let offset = self.start.len();
        let degree = field.degree();
        let powers: Vec<_> = (0..degree).map(|k| field.power(&field.generator(), &k.into())).collect();
        for (variable, (map, coordinate)) in self.maps.iter_mut().zip(&point.coordinates).enumerate() {
            let coordinate = Sparse::from_polynomial(field, coordinate, 0).lead();
            for (row, operator) in operators.iter().enumerate() {
                let lower = |(monomial, c): (&Vec<u32>, &F::Element)| {
                    let mut lower = monomial.clone();
                    lower[variable] = monomial.get(variable)?.checked_sub(1)?;
                    Some((lower, c.clone()))
                };
                let deflated =
                    Sparse::new(variables, operator.terms.iter().filter(|_| variable < variables).filter_map(lower));
                let mut factors = dense(&deflated)
                    .and_then(|vector| span.insert(&vector))
                    .ok_or_else(|| not_closed(point, &ring.variables[variable]))?;
                field.subtract_multiple(
                    &mut factors,
                    &field.negative(&coordinate),
                    &unit_vector(field, operators.len(), row),
                );
                for (column, factor) in factors.iter().enumerate().filter(|entry| !entry.1.vanishes()) {
                    for (j, power) in powers.iter().enumerate() {
                        let entries = field.coordinates(&field.product(factor, power)).into_iter().enumerate();
                        map.extend(entries.map(|(i, c)| (offset + row * degree + i, offset + column * degree + j, c)));
                    }
                }
            }
        }
        let at_one =
            |f: &Sparse<F::Element>| field.coordinates(&f.terms.get(&vec![0; variables]).cloned().unwrap_or_default());
        self.start.extend(operators.iter().flat_map(|f| padded(at_one(f), degree)));
        Ok(())
    }

    fn ideal<F: CoefficientField>(
        &self,
        field: &F,
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Option<Table<F::Element>>> {
        let p = field.characteristic();
        if self.start.iter().chain(self.maps.iter().flatten().map(|entry| &entry.2)).any(|c| c.denom().is_divisible(&p))
        {
            return Ok(None);
        }
        let embedded =
            |map: &Vec<(usize, usize, Rational)>| map.iter().map(|(i, j, c)| (*i, *j, field.embed(c))).collect();
        let maps: Vec<Vec<_>> = self.maps.iter().map(embedded).collect();
        let times = |variable: usize, vector: &[F::Element]| {
            let mut product = vec![F::Element::default(); vector.len()];
            maps[variable].iter().for_each(|(i, j, c)| field.add_product(&mut product[*i], c, &vector[*j]));
            product
        };
        let start = self.start.iter().map(|c| field.embed(c)).collect();
        Ok(Some(Table::of(
            Action { field, variables: 0..maps.len(), times: &times }.annihilator(start, term_order, context)?,
        )))
    }
}

fn not_closed(point: &Point, variable: &str) -> Error {
    Error::not_applicable(format!(
        "the conditions on line {} give no ideal: they are not closed under deflation; lowering the power of d{variable} in each must give a combination of them",
        point.line
    ))
}
