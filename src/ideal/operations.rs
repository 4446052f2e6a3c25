//! Elimination, and the operations that it gives: saturation, intersection and quotient.
//!
//! In an order that puts some variables above all others, the part of a basis without them is a basis of
//! the elimination ideal. With a new variable t, the saturation by g eliminates t from I + (t g - 1)
//! (Rabinowitsch, 1930), and the intersection eliminates it from t I + (1 - t) J.

use super::{Ideal, size_of};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Polynomial, Sparse, TermOrder};
use crate::univariate::with_base_field;

/// Each operation gives an ideal whose generators are its reduced basis for grevlex.
impl Ideal {
    /// The ideal in the variables after the first `count`.
    pub fn eliminated(&self, count: usize, context: Context<'_>) -> Result<Self> {
        let kept: Vec<usize> = (count..self.variables).collect();
        let (basis, _) =
            self.basis_without(count, &TermOrder::Grevlex.after_eliminating(count, kept.len()), context)?;
        Ok(self.sibling(kept.len(), []).with_basis(basis.iter().map(|f| f.permuted(&kept)).collect()))
    }

    /// The same ideal with variable i being the present `sources[i]`.
    pub fn permuted(&self, sources: &[usize]) -> Self {
        self.sibling(sources.len(), self.generators.iter().map(|f| f.permuted(sources)))
    }

    /// With one more variable, the first.
    fn widened(&self) -> Self {
        self.sibling(self.variables + 1, self.generators.iter().map(|f| f.widened(1, self.variables, 0)))
    }

    /// With a new first variable that is the inverse of `g` (Rabinowitsch).
    pub fn localised(&self, g: &Polynomial) -> Result<Self> {
        let wide = self.widened();
        let product = wide.product(&wide.variable(0), &g.widened(1, self.variables, 0))?;
        Ok(wide.plus([wide.combination(&product, &(-1).into(), &wide.one())]))
    }

    /// Without the components on which `g` vanishes.
    pub fn saturation(&self, g: &Polynomial, context: Context<'_>) -> Result<Self> {
        self.localised(g)?.eliminated(1, context)
    }

    /// Whether `g` vanishes at every solution.
    pub fn has_power_of(&self, g: &Polynomial, context: Context<'_>) -> Result<bool> {
        let localised = self.localised(g)?;
        Ok(localised.has_members(&[localised.one()], context)?[0])
    }

    /// It is what t I + (1 - t) J has without t.
    pub fn intersection(&self, other: &Self, context: Context<'_>) -> Result<Self> {
        let wide = self.widened();
        let mut generators = Vec::new();
        let t = wide.variable(0);
        let complement = wide.combination(&wide.one(), &(-1).into(), &wide.variable(0));
        for (factor, ideal) in [(&t, &wide), (&complement, &other.widened())] {
            generators.extend(ideal.generators.iter().map(|f| wide.product(factor, f)).collect::<Result<Vec<_>>>()?);
        }
        wide.sibling(wide.variables, generators).eliminated(1, context)
    }

    /// The polynomials whose product with `g`, which is not zero, is in the ideal.
    pub fn colon(&self, g: &Polynomial, context: Context<'_>) -> Result<Self> {
        let multiples = self.intersection(&self.sibling(self.variables, [g.clone()]), context)?;
        let ring = crate::poly::System::over(&self.field, vec![String::new(); self.variables]);
        let divided = |f: &Polynomial| {
            with_base_field!(&self.field, |field| {
                let [f, g] = [f, g].map(|f| Sparse::from_polynomial(&field, f, self.variables));
                f.over(&field, &g).map(|quotient| quotient.to_polynomial(&field, &ring))
            })
        };
        let quotients: Option<Vec<Polynomial>> = multiples.generators.iter().map(divided).collect();
        self.sibling(self.variables, quotients.ok_or_else(failed_check)?).reduced(context)
    }

    /// The polynomials whose products with all of `other` are in the ideal.
    pub fn quotient(&self, other: &Self, context: Context<'_>) -> Result<Self> {
        let ideal = self.reduced(context)?;
        let mut result = self.with_basis(vec![self.one()]);
        for g in &other.generators {
            let products = result.generators.iter().map(|f| self.product(f, g)).collect::<Result<Vec<_>>>()?;
            if !ideal.contains(&products, context)? {
                let colon = ideal.colon(g, context)?;
                result = if size_of(&result.generators, self.variables).0 < 0 {
                    colon
                } else {
                    result.intersection(&colon, context)?
                };
            }
        }
        Ok(result)
    }
}

pub(crate) fn failed_check() -> Error {
    Error::limit("a result failed its check, so a random choice was unlucky; try another `Options::seed`")
}
