//! Ideals under the p-th power map, in characteristic p (Matsumoto 2001).
//!
//! Over the prime field f^p is f(x^p). So the polynomials whose p-th power lies in an ideal are the
//! relations among the p-th powers of the variables, which one elimination gives. The ideal is
//! radical exactly if that adds nothing to it, whether or not its components are separable.

use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, TermOrder, check_degree};

/// `f` with the p-th power of each variable that `is_raised` in its place.
pub(super) fn at_powers(ring: &Ideal, f: &Polynomial, is_raised: &[bool]) -> Result<Polynomial> {
    let p = ring.field.characteristic().to_u32().unwrap_or(u32::MAX);
    let factors = || is_raised.iter().map(|&is_raised| if is_raised { p } else { 1 });
    for monomial in f.exponents() {
        check_degree(monomial.iter().zip(factors()).map(|(&e, factor)| u64::from(e) * u64::from(factor)).sum())?;
    }
    let raised = f.with_exponents(is_raised.len(), |monomial, new| {
        new.extend(monomial.iter().zip(factors()).map(|(e, factor)| e * factor));
    });
    Ok(raised.sorted(&TermOrder::Grevlex))
}

/// The polynomials that [`at_powers`] sends into the ideal.
pub(super) fn relations_of_powers(ideal: &Ideal, is_raised: &[bool], context: Context<'_>) -> Result<Ideal> {
    // The raised variables move to the front, to be eliminated. Their powers take their old places.
    let raised: Vec<usize> = (0..ideal.variables).filter(|&i| is_raised[i]).collect();
    let kept = (0..ideal.variables).map(|i| if is_raised[i] { usize::MAX } else { i });
    let wide = ideal.permuted(&raised.iter().copied().chain(kept).collect::<Vec<_>>());
    let all = vec![true; wide.variables];
    let definition = |(front, &place): (usize, &usize)| {
        let power = at_powers(&wide, &wide.variable(front), &all)?;
        Ok(wide.combination(&power, &(-1).into(), &wide.variable(raised.len() + place)))
    };
    let definitions = raised.iter().enumerate().map(definition).collect::<Result<Vec<_>>>()?;
    wide.plus(definitions).eliminated(raised.len(), context)
}

/// Polynomials outside the ideal whose p-th powers are inside. There is none only if it is radical.
pub(super) fn nilpotents(ideal: &Ideal, context: Context<'_>) -> Result<Vec<Polynomial>> {
    let ideal = ideal.reduced(context)?;
    let roots = relations_of_powers(&ideal, &vec![true; ideal.variables], context)?;
    let mut remainders = ideal.divide(&roots.generators, &TermOrder::Grevlex, context)?;
    remainders.retain(|f| !f.is_zero());
    Ok(remainders)
}
