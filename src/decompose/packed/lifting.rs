//! An operation over Q whose fractions swell, as its images modulo primes.
//!
//! The result of an operation has far shorter coefficients than the polynomials on the way to it. Later
//! primes skip the pairs that gave zero for the first (Traverso 1988).

use super::Operation;
use super::buchberger::Trace;
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::ideal::Ideal;
use crate::modular::{Image, Primes, Problem, lift};
use crate::poly::{Coefficients, Polynomial};

/// For each polynomial its number of terms, and their exponents.
type Shape = Vec<(usize, Vec<u32>)>;

struct Task<'a> {
    operation: Operation<'a>,
    ideal: &'a Ideal,
}

impl Task<'_> {
    /// `None` if p divides a coefficient.
    fn image(&self, zp: &Zp, trace: &mut Trace, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        if self.ideal.generators.iter().chain(self.operation.operands()).any(|f| f.residues(zp).is_none()) {
            return Ok(None);
        }
        let basis = self.operation.in_field(zp, self.ideal, trace, context)?;
        let shape = basis.iter().map(|f| (f.support.len(), f.exponents().flatten().copied().collect())).collect();
        let values: Option<Vec<Vec<u32>>> = basis.iter().map(|f| f.residues(zp)).collect();
        Ok(values.map(|values| Image { shape, values: values.concat() }))
    }
}

impl Problem for Task<'_> {
    type Shape = Shape;
    type Plan = Trace;

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        self.image(zp, &mut Trace::default(), context)
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Shape>, Trace)>> {
        let mut trace = Trace::default();
        Ok(self.image(zp, &mut trace, context)?.map(|image| (image, trace)))
    }

    fn replay(&self, shape: &Shape, trace: &Trace, zp: &Zp, context: Context<'_>) -> Result<Option<Vec<u32>>> {
        let image = self.image(zp, &mut trace.clone(), context)?;
        Ok(image.filter(|image| image.shape == *shape).map(|image| image.values))
    }

    fn groups(&self, shape: &Shape) -> Vec<usize> {
        shape.iter().map(|polynomial| polynomial.0).collect()
    }
}

/// The result, confirmed modulo a further prime. The operation must give a basis.
pub fn lifted(operation: Operation<'_>, ideal: &Ideal, context: Context<'_>) -> Result<Vec<Polynomial>> {
    let context = context.with_checkpoint(None);
    let (shape, groups) = lift(&Task { operation, ideal }, &mut Primes::new(context.random()), context)?;
    let polynomial = |((_, exponents), values)| {
        Polynomial::from_exponents(ideal.variables, exponents, Coefficients::Fractions(values))
    };
    Ok(shape.into_iter().zip(groups).map(polynomial).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::{System, TermOrder};

    #[test]
    fn primes_give_what_fractions_do() {
        let text = "variables: x, y, z
            (1009*x^2 - 77*y*z + 5)*(x - 12345*y), (313*y^2 + 1/7*x*z - 11*z)*(x - 12345*y)
            x - 12345*y, 4001*z^2 - 3*x + 99991";
        let system: System = text.parse().unwrap();
        let all: Vec<Polynomial> = system.polynomials.iter().map(|f| f.sorted(&TermOrder::Grevlex)).collect();
        let context = Context::for_tests(1);
        let ideal = Ideal::new(&system.field, 3, all[..2].to_vec()).reduced(context).unwrap();
        let [first, second] = [2, 3].map(|i| ideal.plus([all[i].clone()]).reduced(context).unwrap().generators);
        let terms = |basis: Vec<Polynomial>| basis.iter().map(|f| ideal.sparse(f)).collect::<Vec<_>>();
        for operation in [
            Operation::Sum(&all[3..]),
            Operation::Saturation(&all[2]),
            Operation::Colon(&all[2]),
            Operation::Intersection(&first, &second),
            Operation::BlockBasis(1),
        ] {
            let exact = operation.apply(&ideal, context.certifying(true)).unwrap().unwrap();
            assert!(terms(lifted(operation, &ideal, context).unwrap()) == terms(exact));
        }
    }
}
