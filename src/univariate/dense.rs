//! Dense polynomials in one variable over any field.
//!
//! A polynomial is its coefficients from the constant up, with no zero at the end.

use rug::Integer;

use super::CoefficientField;
use crate::context::Random;
use crate::field::{Arithmetic, Element, Zp, power_by};

pub type Poly<F> = Vec<<F as Arithmetic>::Element>;

pub fn trimmed<E: Element>(mut f: Vec<E>) -> Vec<E> {
    f.truncate(f.iter().rposition(|c| !c.vanishes()).map_or(0, |last| last + 1));
    f
}

/// With zeros at the end, up to `length`.
pub fn padded<E: Element>(mut f: Vec<E>, length: usize) -> Vec<E> {
    f.resize(length, E::default());
    f
}

/// The polynomial x^`exponent`.
pub fn monomial<F: CoefficientField>(field: &F, exponent: usize) -> Poly<F> {
    unit_vector(field, exponent + 1, exponent)
}

pub fn unit_vector<F: CoefficientField>(field: &F, length: usize, index: usize) -> Vec<F::Element> {
    let mut vector = vec![F::Element::default(); length];
    vector[index] = field.one();
    vector
}

pub fn scaled<F: CoefficientField>(field: &F, f: Poly<F>, factor: F::Element) -> Poly<F> {
    let mut product = vec![F::Element::default(); f.len()];
    field.subtract_multiple(&mut product, &field.negative(&factor), &f);
    product
}

pub fn monic<F: CoefficientField>(field: &F, f: Poly<F>) -> Poly<F> {
    match f.last().filter(|&lead| *lead != field.one()).map(|lead| field.reciprocal(lead)) {
        Some(inverse) => scaled(field, f, inverse),
        None => f,
    }
}

/// `f - factor * g`.
pub fn minus<F: CoefficientField>(field: &F, mut f: Poly<F>, factor: F::Element, g: &[F::Element]) -> Poly<F> {
    f.resize(f.len().max(g.len()), F::Element::default());
    field.subtract_multiple(&mut f, &factor, g);
    trimmed(f)
}

pub fn sum<F: CoefficientField>(field: &F, mut f: Poly<F>, g: &[F::Element]) -> Poly<F> {
    f.resize(f.len().max(g.len()), F::Element::default());
    f.iter_mut().zip(g).for_each(|(a, b)| *a = field.sum(a, b));
    trimmed(f)
}

pub fn difference<F: CoefficientField>(field: &F, mut f: Poly<F>, g: &[F::Element]) -> Poly<F> {
    f.resize(f.len().max(g.len()), F::Element::default());
    f.iter_mut().zip(g).for_each(|(a, b)| *a = field.difference(a, b));
    trimmed(f)
}

pub fn derivative<F: CoefficientField>(field: &F, f: &[F::Element]) -> Poly<F> {
    trimmed((1..f.len()).map(|k| field.product(&f[k], &field.constant(k as i64))).collect())
}

pub fn evaluate<F: CoefficientField>(field: &F, f: &[F::Element], at: F::Element) -> F::Element {
    f.iter().rev().fold(F::Element::default(), |value, c| field.sum(&field.product(&value, &at), c))
}

/// The first `count` powers, from 1 on.
pub fn powers<F: Arithmetic>(field: &F, base: &F::Element, count: usize) -> Vec<F::Element> {
    std::iter::successors(Some(field.one()), |power| Some(field.product(power, base))).take(count).collect()
}

/// Inverts all values for one inversion and three products each (Montgomery, 1987). `None` if one is zero.
pub fn invert_all<F: Arithmetic>(field: &F, values: &mut [F::Element]) -> Option<()> {
    let (first, rest) = values.split_first_mut()?;
    let mut product = first.clone();
    let mut before = Vec::with_capacity(rest.len());
    for value in rest.iter() {
        let next = field.product(&product, value);
        before.push(std::mem::replace(&mut product, next));
    }
    let mut inverse = field.reciprocal(Some(&product).filter(|product| !product.vanishes())?);
    for (value, before) in rest.iter_mut().zip(&before).rev() {
        let shorter = field.product(&inverse, value);
        *value = field.product(&std::mem::replace(&mut inverse, shorter), before);
    }
    *first = inverse;
    Some(())
}

/// f(x + by), with as many coefficients as `f`.
pub fn shifted<F: CoefficientField>(field: &F, mut f: Poly<F>, by: &F::Element) -> Poly<F> {
    let factor = field.negative(by);
    let mut higher = Vec::new();
    for k in (0..f.len().saturating_sub(1)).rev() {
        f[k + 1..].clone_into(&mut higher);
        field.subtract_multiple(&mut f[k..], &factor, &higher);
    }
    f
}

/// Zeros at the end of a factor are kept.
pub fn multiply<F: CoefficientField>(field: &F, f: &[F::Element], g: &[F::Element]) -> Poly<F> {
    if f.is_empty() || g.is_empty() { Vec::new() } else { field.convolution(f, g) }
}

pub fn product<F: CoefficientField>(field: &F, factors: &[impl AsRef<[F::Element]>]) -> Poly<F> {
    match factors {
        [] => vec![field.one()],
        [only] => only.as_ref().to_vec(),
        _ => multiply(
            field,
            &product(field, &factors[..factors.len() / 2]),
            &product(field, &factors[factors.len() / 2..]),
        ),
    }
}

/// The first `length` terms of the power series 1 / f, by Newton's iteration. f(0) is a unit.
pub fn series_inverse<F: CoefficientField>(field: &F, f: &[F::Element], length: usize) -> Vec<F::Element> {
    if length <= 1 {
        return vec![field.reciprocal(&f[0]); length];
    }
    let mut inverse = series_inverse(field, f, length.div_ceil(2));
    let mut f = f[..length.min(f.len())].to_vec();
    f.resize(length, F::Element::default());
    let excess = field.convolution_part(&f, &inverse, inverse.len()..length);
    inverse.extend(field.convolution_part(&inverse, &excess, 0..excess.len()).iter().map(|c| field.negative(c)));
    inverse
}

/// The quotient of x^(deg g + length - 1) by g.
fn reciprocal<F: CoefficientField>(field: &F, g: &[F::Element], length: usize) -> Poly<F> {
    let reversed: Poly<F> = g.iter().rev().take(length).cloned().collect();
    series_inverse(field, &reversed, length).into_iter().rev().collect()
}

/// Barrett's division, for a quotient that is not zero and no longer than the reciprocal.
fn divide_with<F: CoefficientField>(
    field: &F,
    f: &mut Poly<F>,
    g: &[F::Element],
    reciprocal: &[F::Element],
) -> Poly<F> {
    let degree = g.len() - 1;
    let length = f.len() + 1 - g.len();
    let quotient =
        field.convolution_part(&f[degree..], &reciprocal[reciprocal.len() - length..], length - 1..2 * length - 1);
    f.truncate(degree);
    *f = difference(
        field,
        std::mem::take(f),
        &field.convolution_part(&quotient[..length.min(degree)], &g[..degree], 0..degree),
    );
    quotient
}

/// Replaces `f` by its remainder modulo `g`, whose leading coefficient is a unit, and returns the quotient.
pub fn divide_in_place<F: CoefficientField>(field: &F, f: &mut Poly<F>, g: &[F::Element]) -> Poly<F> {
    let degree = g.len() - 1;
    let length = (f.len() + 1).saturating_sub(g.len());
    if degree.min(length) >= F::FAST_DIVISION {
        return divide_with(field, f, g, &reciprocal(field, g, length));
    }
    let inverse = field.reciprocal(&g[degree]);
    let mut quotient = vec![F::Element::default(); length];
    for (shift, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = field.product(&f[shift + degree], &inverse);
        if !digit.vanishes() {
            field.subtract_multiple(&mut f[shift..], digit, &g[..degree]);
        }
    }
    f.truncate(degree);
    *f = trimmed(std::mem::take(f));
    quotient
}

pub fn quotient<F: CoefficientField>(field: &F, mut f: Poly<F>, g: &[F::Element]) -> Poly<F> {
    divide_in_place(field, &mut f, g)
}

pub fn remainder<F: CoefficientField>(field: &F, mut f: Poly<F>, g: &[F::Element]) -> Poly<F> {
    divide_in_place(field, &mut f, g);
    f
}

/// The monic greatest common divisor.
pub fn gcd<F: CoefficientField>(field: &F, mut f: Poly<F>, mut g: Poly<F>) -> Poly<F> {
    while !g.is_empty() {
        divide_in_place(field, &mut f, &g);
        std::mem::swap(&mut f, &mut g);
    }
    monic(field, f)
}

/// The monic gcd of `f` and `g`, which are not both zero, and t with gcd = t g modulo f.
pub fn gcd_with_cofactor<F: CoefficientField>(field: &F, f: &[F::Element], g: &[F::Element]) -> [Poly<F>; 2] {
    let mut r0 = f.to_vec();
    let mut r1 = g.to_vec();
    let mut t0 = Vec::new();
    let mut t1 = vec![field.one()];
    let is_infinite = field.characteristic() == 0;
    while let Some(lead) = r1.last() {
        if is_infinite {
            // Monic remainders keep fractions short.
            let inverse = field.reciprocal(lead);
            r1 = scaled(field, r1, inverse.clone());
            t1 = scaled(field, t1, inverse);
        }
        let quotient = divide_in_place(field, &mut r0, &r1);
        t0.resize(t0.len().max((quotient.len() + t1.len()).saturating_sub(1)), F::Element::default());
        quotient.iter().enumerate().for_each(|(shift, digit)| field.subtract_multiple(&mut t0[shift..], digit, &t1));
        (r0, r1, t0, t1) = (r1, r0, t1, trimmed(t0));
    }
    let inverse = field.reciprocal(&r0[r0.len() - 1]);
    [r0, t0].map(|f| scaled(field, f, inverse.clone()))
}

/// The inverse of `f` modulo a polynomial of positive degree, unless they share a factor.
pub fn inverse<F: CoefficientField>(field: &F, f: &[F::Element], modulus: &[F::Element]) -> Option<Poly<F>> {
    let [gcd, inverse] = gcd_with_cofactor(field, modulus, f);
    (gcd.len() == 1).then_some(inverse)
}

/// The determinant of the Sylvester matrix, by Euclid's algorithm. The lengths give the degrees,
/// even where the last coefficients vanish.
pub fn resultant<F: CoefficientField>(field: &F, f: &[F::Element], g: &[F::Element]) -> F::Element {
    let mut m = f.len() - 1;
    let mut n = g.len() - 1;
    let mut result = field.one();
    let mut f = trimmed(f.to_vec());
    let mut g = trimmed(g.to_vec());
    let times_power = |result, base: &F::Element, exponent: usize| {
        (0..exponent).fold(result, |result, _| field.product(&result, base))
    };
    while m > 0 && n > 0 {
        if g.len() > n {
            // Expanding along the first columns drops the degrees that the remainder has lost.
            divide_in_place(field, &mut f, &g);
            let degree = f.len().max(1) - 1;
            result = times_power(result, &if n % 2 == 1 { field.negative(&g[n]) } else { g[n].clone() }, m - degree);
            m = degree;
        } else if f.len() <= m {
            return F::Element::default();
        }
        result = if m * n % 2 == 1 { field.negative(&result) } else { result };
        (f, g, m, n) = (g, f, n, m);
    }
    let constant = |f: &[F::Element]| f.first().cloned().unwrap_or_default();
    if m == 0 { times_power(result, &constant(&f), n) } else { times_power(result, &constant(&g), m) }
}

pub fn is_square_free<F: CoefficientField>(field: &F, f: &[F::Element]) -> bool {
    gcd(field, f.to_vec(), derivative(field, f)).len() == 1
}

/// Monic, square-free and coprime factors with their multiplicities, which increase.
/// Their powers multiply to the monic polynomial `f`.
pub fn square_free_factors<F: CoefficientField>(field: &F, f: &[F::Element]) -> Vec<(Poly<F>, usize)> {
    let mut repeated = gcd(field, f.to_vec(), derivative(field, f));
    let mut distinct = quotient(field, f.to_vec(), &repeated);
    let mut factors = Vec::new();
    let mut multiplicity = 1;
    while distinct.len() > 1 {
        let higher = gcd(field, distinct.clone(), repeated.clone());
        if higher.len() < distinct.len() {
            factors.push((quotient(field, distinct, &higher), multiplicity));
        }
        repeated = quotient(field, repeated, &higher);
        distinct = higher;
        multiplicity += 1;
    }
    if repeated.len() > 1 {
        // What is left has derivative zero, so it is a p-th power.
        let p = field.characteristic().to_usize_wrapping();
        let exponent = field.size() / field.characteristic();
        let root: Poly<F> = repeated.iter().step_by(p).map(|c| field.power(c, &exponent)).collect();
        factors.extend(square_free_factors(field, &root).into_iter().map(|(g, m)| (g, m * p)));
        factors.sort_by_key(|factor| factor.1);
    }
    factors
}

/// The product of the factors, without their multiplicities.
pub fn product_of<F: CoefficientField>(field: &F, factors: &[(Poly<F>, usize)]) -> Poly<F> {
    product(field, &factors.iter().map(|factor| &factor.0).collect::<Vec<_>>())
}

/// The ring of polynomials modulo a monic polynomial of positive degree.
pub struct QuotientRing<'a, F: CoefficientField> {
    pub field: &'a F,
    pub modulus: Poly<F>,
    reciprocal: Poly<F>,
}

impl<'a, F: CoefficientField> QuotientRing<'a, F> {
    pub fn new(field: &'a F, modulus: &[F::Element]) -> Self {
        Self { field, modulus: modulus.to_vec(), reciprocal: reciprocal(field, modulus, modulus.len()) }
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// Replaces `f` by its remainder, and returns the quotient.
    pub fn divide(&self, f: &mut Poly<F>) -> Poly<F> {
        if (self.modulus.len()..2 * self.modulus.len()).contains(&f.len()) && F::FAST_DIVISION < usize::MAX {
            divide_with(self.field, f, &self.modulus, &self.reciprocal)
        } else {
            divide_in_place(self.field, f, &self.modulus)
        }
    }

    pub fn reduce(&self, mut f: Poly<F>) -> Poly<F> {
        self.divide(&mut f);
        f
    }

    pub fn multiply(&self, f: &[F::Element], g: &[F::Element]) -> Poly<F> {
        self.reduce(multiply(self.field, f, g))
    }

    pub fn power(&self, f: &[F::Element], exponent: &Integer) -> Poly<F> {
        power_by(exponent, vec![self.field.one()], &f.to_vec(), |a, b| self.multiply(a, b))
    }

    pub fn inverse(&self, f: &[F::Element]) -> Option<Poly<F>> {
        inverse(self.field, f, &self.modulus)
    }
}

/// The values in the prime field that `g` takes at the roots of the monic polynomial `f`, each
/// with the number of those roots if `f` is square-free. With `g = x` they are the roots of `f`.
pub fn prime_field_values(zp: &Zp, f: &[u32], g: &[u32], random: &mut Random) -> Vec<(u32, usize)> {
    let g = remainder(zp, g.to_vec(), f);
    let frobenius = QuotientRing::new(zp, f).power(&g, &zp.p.into());
    let mut pending = vec![(gcd(zp, f.to_vec(), minus(zp, frobenius, 1, &g)), g)];
    let mut values = Vec::new();
    while let Some((f, g)) = pending.pop() {
        if f.len() == 1 {
            continue;
        }
        let g = remainder(zp, g, &f);
        if g.len() <= 1 {
            values.push((g.first().copied().unwrap_or(0), f.len() - 1));
            continue;
        }
        // Cantor-Zassenhaus: split by whether a shifted value is a square. Modulo 2, by the value.
        let shifted = minus(zp, g.clone(), zp.random(random), &[1]);
        let character = QuotientRing::new(zp, &f).power(&shifted, &(zp.p / 2).into());
        let factor = gcd(zp, f.clone(), minus(zp, character, 1, &[1]));
        pending.extend([(quotient(zp, f, &factor), g.clone()), (factor, g)]);
    }
    values.sort_unstable();
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::linalg::kernels::convolve;

    fn random_monic(zp: &Zp, degree: usize, random: &mut Random) -> Vec<u32> {
        [zp.random_vector(degree, random), vec![1]].concat()
    }

    #[test]
    fn products_and_inverses_agree_with_long_division() {
        let mut random = Context::for_tests(6).random();
        for zp in &Zp::samples() {
            for degree in [1, 2, 17, 901] {
                let modulus = random_monic(zp, degree, &mut random);
                let f = random_monic(zp, degree - 1, &mut random);
                let g = random_monic(zp, degree * 3 / 4, &mut random);
                let product = convolve(zp, &f, &g, 0..f.len() + g.len() - 1);
                assert_eq!(multiply(zp, &f, &g), product);
                let ring = QuotientRing::new(zp, &modulus);
                assert_eq!(ring.multiply(&f, &g), remainder(zp, product, &modulus));
                match ring.inverse(&f) {
                    Some(inverse) => assert_eq!(ring.multiply(&f, &inverse), [1]),
                    None => assert!(gcd(zp, f, modulus).len() > 1),
                }
            }
        }
    }

    #[test]
    fn square_free_factors_multiply_back() {
        let mut random = Context::for_tests(7).random();
        for zp in &Zp::samples() {
            let expand = |factors: &[(Vec<u32>, usize)]| {
                factors.iter().flat_map(|(g, m)| vec![g; *m]).fold(vec![1], |f, g| multiply(zp, &f, g))
            };
            let f = expand(&[1, 2, 3, 4, 6, 9].map(|m| (random_monic(zp, 3, &mut random), m)));
            let factors = square_free_factors(zp, &f);
            assert_eq!(expand(&factors), f);
            assert!(is_square_free(zp, &product_of(zp, &factors)));
        }
    }

    #[test]
    fn finds_exactly_the_roots_in_the_field() {
        let mut random = Context::for_tests(8).random();
        for zp in &[2, 3, 101].map(Zp::new) {
            for _ in 0..20 {
                let f = product_of(zp, &square_free_factors(zp, &random_monic(zp, 12, &mut random)));
                let roots: Vec<_> = (0..zp.p).filter(|&a| evaluate(zp, &f, a) == 0).map(|a| (a, 1)).collect();
                assert_eq!(prime_field_values(zp, &f, &[0, 1], &mut random), roots);
            }
        }
    }
}
