//! Resultants with polynomial coefficients, by evaluation and interpolation modulo primes.
//!
//! A resultant is a universal polynomial in the coefficients. So coefficients in a field that is
//! too small or too large for the fast kernels are lifted to the integers, and the generator of an
//! extension is one more parameter.

mod linear_form;
mod macaulay;
mod minors;
mod sylvester;
mod systems;

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::modular::lift_bounded;
use crate::numeric::ball::log_of;
use crate::poly::interpolate::{BlackBox, grid_size};
use crate::poly::{Family, Sparse, check_degree};
use crate::tuning;

pub(crate) use macaulay::Macaulay;
pub(crate) use sylvester::{Discriminant, Sylvester, bezout_matrix, sylvester_matrix};
pub use systems::{MatrixKind, ResultantKind};
pub(crate) use systems::{resultant, resultant_matrix};

/// A polynomial with integer coefficients in some lists of values, homogeneous in each list.
pub(crate) trait Formula: Sync {
    /// Its degree in each list.
    fn degrees(&self) -> Vec<u64>;
    /// The sum of its coefficients' sizes is at most 2^this times Π (Σ sizes of a list's values)^degree.
    fn log_factor(&self) -> f64 {
        0.0
    }
    /// A further bound on the result's total degree in the parameters.
    fn total_degree(&self) -> u64 {
        u64::MAX
    }
    fn evaluate(&self, zp: &Zp, lists: &[&[u32]]) -> u32;
    /// The result by arithmetic on the polynomials themselves, if `budget` products of terms suffice.
    fn expand(
        &self,
        _lists: &[Vec<Sparse<Rational>>],
        _budget: usize,
        _: Context<'_>,
    ) -> Result<Option<Sparse<Rational>>> {
        Ok(None)
    }
    /// Whether [`Self::image`] takes the place of interpolation.
    fn has_images(&self) -> bool {
        false
    }
    /// The whole result modulo a prime, as a polynomial in the parameters that occur.
    fn image(&self, _: &Zp, _lists: &[Vec<Sparse<u32>>], _: Context<'_>) -> Result<Sparse<u32>> {
        unreachable!("only a formula that has images is asked for one")
    }
}

pub(crate) struct Value {
    /// In a finite field it is still to be reduced.
    pub polynomial: Sparse<Rational>,
    pub is_proved: bool,
}

/// The formula at lists of polynomials in `variables` parameters, given the field if it is a small prime field.
pub(crate) fn evaluate(
    formula: &dyn Formula,
    lists: &[Vec<Sparse<Rational>>],
    variables: usize,
    small_prime: Option<Zp>,
    context: Context<'_>,
) -> Result<Value> {
    /// Interpolation fails only at unlucky points, and is then tried at others.
    const MOST_ATTEMPTS: u64 = 8;
    let powers = formula.degrees();
    let denominator = |list: &Vec<Sparse<Rational>>| {
        list.iter().flat_map(|f| f.terms.values()).fold(Integer::from(1), |lcm, value| lcm.lcm(value.denom()))
    };
    let denominators: Vec<Integer> = lists.iter().map(denominator).collect();
    let clear = |(list, denominator): (&Vec<Sparse<Rational>>, &Integer)| {
        list.iter().map(|f| f.map(|value| (value.clone() * denominator).into_numer_denom().0)).collect()
    };
    let lists: Vec<Vec<Sparse<Integer>>> = lists.iter().zip(&denominators).map(clear).collect();

    let bound = |variables: &[usize]| {
        let each = lists.iter().zip(&powers).map(|(list, power)| {
            power.saturating_mul(list.iter().map(|f| f.degree_in(variables)).max().unwrap_or(0).into())
        });
        each.fold(0, u64::saturating_add).min(formula.total_degree())
    };
    let parameters: Vec<usize> = (0..variables).filter(|&i| bound(&[i]) > 0).collect();
    parameters.iter().try_for_each(|&i| check_degree(bound(&[i])))?;
    let degrees: Vec<u32> = parameters.iter().map(|&i| bound(&[i]) as u32).collect();
    let total_degree = bound(&parameters) as u32;
    let scale: Integer =
        denominators.into_iter().zip(&powers).map(|(denominator, &power)| denominator.pow(power as u32)).product();
    if degrees.len() > 2 {
        let budget =
            (tuning::PRODUCTS_PER_GRID_POINT * grid_size(&degrees, total_degree)).min(tuning::MOST_MINOR_PRODUCTS);
        let integral: Vec<Vec<_>> =
            lists.iter().map(|list| list.iter().map(|f| f.map(|c| Rational::from(c))).collect()).collect();
        if let Some(result) = formula.expand(&integral, budget as usize, context)? {
            return Ok(Value { polynomial: result.map(|value| value.clone() / &scale), is_proved: true });
        }
    }
    let is_dense = formula.has_images()
        || context.certifies()
        || degrees.len() <= 2
        || grid_size(&degrees, total_degree) <= tuning::DENSE_GRID;
    if is_dense && grid_size(&degrees, total_degree) > 5e7 {
        return Err(Error::limit("the result may have more than the limit of 5e7 terms"));
    }
    let image = |zp: &Zp| {
        if formula.has_images() {
            let residues =
                |list: &Vec<Sparse<Integer>>| list.iter().map(|f| f.map(|value| zp.integer(value))).collect();
            return formula.image(zp, &lists.iter().map(residues).collect::<Vec<_>>(), context);
        }
        let family = Family::new(
            &lists.iter().flatten().map(|f| f.map(|value| zp.integer(value))).collect::<Vec<_>>(),
            &parameters,
        );
        let values = |point: &[u32]| {
            let values = family.at(zp, point);
            let split = lists.iter().scan(&values[..], |rest, list| rest.split_off(..list.len()));
            Some(vec![formula.evaluate(zp, &split.collect::<Vec<_>>())])
        };
        let black_box = BlackBox { field: zp, degrees: degrees.clone(), total_degree, values: &values, context };
        let mut random = context.salted(zp.p).random();
        for _ in 0..MOST_ATTEMPTS {
            if let Some(mut found) =
                if is_dense { black_box.dense(&mut random) } else { black_box.sparse(&mut random) }?
            {
                return Ok(found.remove(0));
            }
        }
        Err(Error::limit("the result has too many terms for sparse interpolation; give some parameters values"))
    };
    let result = match small_prime.filter(|zp| is_dense && degrees.iter().all(|&degree| 2 * degree < zp.p)) {
        Some(zp) => image(&zp)?.map(|&value| Integer::from(value)),
        None => {
            let norm = |list: &Vec<Sparse<Integer>>| {
                list.iter().flat_map(|f| f.terms.values()).fold(Integer::from(1), |sum, value| sum + &*value.as_abs())
            };
            let bits: f64 = lists.iter().zip(&powers).map(|(list, &power)| power as f64 * log_of(&norm(list))).sum();
            lift_bounded(bits + formula.log_factor(), context, image)?
        }
    };
    let spread = |monomial: &[u32]| {
        (0..variables).map(|i| parameters.binary_search(&i).map_or(0, |place| monomial[place])).collect()
    };
    Ok(Value {
        polynomial: result.with_monomials(variables, spread).map(|value| Rational::from((value, &scale))),
        is_proved: is_dense,
    })
}
