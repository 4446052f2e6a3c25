//! One step up the tower: a primitive element of K(r), and everything that is known in terms of it.

use rug::Rational;

use super::{Coordinates, Tower, Value, context, first_relation};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Generator, Radical, Radicals, Rationals};
use crate::real::algebraic::identify;
use crate::univariate::{self, padded, trimmed};

/// Six independent square roots. Each further one doubles the degree, and the exact linear algebra is cubic in it.
const HIGHEST_DEGREE: usize = 64;

impl Tower {
    /// Adjoins a root r of an irreducible polynomial, and returns r in terms of the new generator.
    pub(super) fn extend(&mut self, minimal: &[Coordinates], name: &str, value: Value<'_>) -> Result<Coordinates> {
        let field = self.arithmetic();
        let old_degree = self.field.degree();
        let relative_degree = minimal.len() - 1;
        let degree = old_degree * relative_degree;
        if old_degree > 1 && degree > HIGHEST_DEGREE {
            return Err(Error::limit(format!(
                "with this constant the number field has degree {degree}, and the limit for several radicals is {HIGHEST_DEGREE}"
            )));
        }
        // An element of K(r) is a polynomial in r over K, and so a vector over Q.
        let vector = |element: Vec<Coordinates>| -> Vec<Rational> {
            padded(element, relative_degree).into_iter().flat_map(|part| padded(part, old_degree)).collect()
        };
        let powers_of = |[old, new]: [i64; 2]| {
            let element = vec![field.product(&field.generator(), &field.constant(old)), field.constant(new)];
            let next = |power: &Vec<Coordinates>| {
                Some(univariate::remainder(&field, univariate::multiply(&field, power, &element), minimal))
            };
            std::iter::successors(Some(vec![field.one()]), next).take(degree + 1).map(vector).collect::<Vec<_>>()
        };
        // Only finitely many combinations fail to generate.
        let mut combinations = [[0, 1]].into_iter().chain((1..).map(|k| [1, k]));
        let (weights, powers, mut span, modulus) = loop {
            let weights = combinations.next().expect("the combinations have no end");
            let powers = powers_of(weights);
            let (span, modulus) = first_relation(powers.iter().cloned());
            if span.rank() == degree {
                break (weights, powers, span, modulus);
            }
        };
        let mut express = |element| trimmed(span.insert(&vector(element)).expect("the powers are a basis"));
        let image = express(vec![field.generator()]);
        let root = express(vec![Vec::new(), field.one()]);

        let new_value = |digits| {
            let old = self.rectangles(&[field.generator()], digits)?.remove(0).scaled(&weights[0].into());
            Ok(value(self, digits)?.map(|root| old.plus(&root.scaled(&weights[1].into()))))
        };
        let (disc, is_real) = identify(&modulus, &new_value, context())?;
        let in_radicals =
            |power: &Vec<Rational>| power.chunks(old_degree).flat_map(|part| self.in_radicals(part)).collect();
        let powers = powers[..degree].iter().map(in_radicals).collect();
        let mut list = self.field.radicals().map(|radicals| radicals.list.clone()).unwrap_or_default();

        let modulus: Vec<Rational> = modulus.into_iter().map(Into::into).collect();
        self.field = self.field.extended(Generator::new("a", &modulus));
        for radical in &mut list {
            radical.weight *= weights[0];
            radical.value = self.substituted(&radical.value, &image);
        }
        list.push(Radical { name: name.to_owned(), degree: relative_degree, weight: weights[1], value: root.clone() });
        self.images = self.images.iter().map(|earlier| self.substituted(earlier, &image)).collect();
        self.images.push(image);
        let centre = [disc.re.to_rational(), disc.im.to_rational()];
        let radicals = Radicals { list, powers, centre, radius: disc.radius.to_rational(), is_real };
        self.field = self.field.extended(Generator::of_radicals(radicals, &modulus));
        Ok(root)
    }

    /// From the basis of powers of the generator to that of products of radicals.
    fn in_radicals(&self, element: &[Rational]) -> Vec<Rational> {
        let Some(radicals) = self.field.radicals() else { return element.to_vec() };
        univariate::combination(&Rationals, element.len(), element, &radicals.powers)
    }
}
