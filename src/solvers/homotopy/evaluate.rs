//! Runs a tape: on complex numbers, on bounds for their errors, and on exact numbers.

use num_complex::Complex;
use rug::Rational;

use super::tape::{Step, Tape};
use crate::numeric::real::{ComplexArithmetic, Real, SIZE_BITS, Scalar, size_of};

/// A tape with its coefficients rounded to one kind of number.
pub struct Rounded<'a, R: Real> {
    pub tape: &'a Tape,
    coefficients: Vec<R::Constant>,
    pub precision: u32,
}

impl<'a, R: Real> Rounded<'a, R> {
    pub fn new(tape: &'a Tape, precision: u32) -> Self {
        Self { tape, coefficients: tape.coefficients.iter().map(|c| R::constant(c, precision)).collect(), precision }
    }

    /// Room for the first `steps`, with the constant 1 in its slot.
    pub fn slots(&self, steps: usize) -> Vec<Complex<R>> {
        let mut slots = vec![Complex::<R>::zeroed(self.precision); self.tape.first_result() + steps];
        slots[0].re = R::splat(1.0, self.precision);
        slots
    }

    #[inline(always)]
    pub fn combination(&self, range: &std::ops::Range<u32>, slots: &[Complex<R>]) -> Complex<R> {
        let mut sum = Complex::<R>::zeroed(self.precision);
        for (&operand, coefficient) in self.tape.terms(range, &self.coefficients) {
            let value = &slots[operand as usize];
            sum.re.add_multiple(coefficient, &value.re);
            sum.im.add_multiple(coefficient, &value.im);
        }
        sum
    }

    /// Fills all the slots after those of the variables.
    #[inline(always)]
    pub fn run(&self, slots: &mut [Complex<R>]) {
        for (slot, step) in (self.tape.first_result()..slots.len()).zip(&self.tape.steps) {
            slots[slot] = match step {
                Step::Product(a, b) => slots[*a as usize].times(&slots[*b as usize]),
                Step::Linear(range) => self.combination(range, slots),
            };
        }
    }
}

impl<R: Scalar> Rounded<'_, R> {
    /// For each of the computed `slots`, a bound on its distance from the true value anywhere
    /// within `radii` of the variables. The bound itself may be too small by a factor of 1 + 2^-20.
    ///
    /// Sizes include twice the radius. So the bound, scaled by the ratio of the roundoffs, also
    /// covers a run in higher precision at any point within the radii.
    pub fn radii(&self, slots: &[Complex<R>], radii: &[R]) -> Vec<R> {
        /// The roundings of a product of complex numbers, or of one coefficient and its product, with some to spare.
        const ROUNDINGS: f64 = 4.0;
        let number = |value: f64| R::splat(value, SIZE_BITS);
        let roundoff = R::power_of_two(-(self.precision as i32));
        let product_roundoff = roundoff.times(&number(ROUNDINGS));
        let underflow = number(R::UNDERFLOW);
        let mut bounds: Vec<R> = std::iter::once(number(0.0)).chain(radii.iter().cloned()).collect();
        let mut sizes = Vec::with_capacity(slots.len());
        for (slot, value) in slots.iter().enumerate() {
            if let Some(step) = slot.checked_sub(self.tape.first_result()) {
                let mut bound = underflow.clone();
                match &self.tape.steps[step] {
                    Step::Product(a, b) => {
                        let [a, b] = [*a as usize, *b as usize];
                        bound.add_product(&sizes[a], &bounds[b]);
                        bound.add_product(&sizes[b], &bounds[a]);
                        bound.add_product(&R::times(&sizes[a], &sizes[b]), &product_roundoff);
                    }
                    Step::Linear(range) => {
                        let mut total = number(0.0);
                        for (&operand, coefficient) in self.tape.terms(range, &self.coefficients) {
                            let mut weight = coefficient.size();
                            weight.add_to(&underflow);
                            bound.add_product(&weight, &bounds[operand as usize]);
                            total.add_product(&weight, &sizes[operand as usize]);
                        }
                        bound.add_product(&total, &roundoff.times(&number(range.len() as f64 + ROUNDINGS)));
                    }
                }
                bounds.push(bound);
            }
            let mut size = size_of(value);
            size.add_product(&number(2.0), &bounds[slot]);
            sizes.push(size);
        }
        bounds
    }
}

/// The outputs that these variables decide, where `None` stands for one that is left open.
pub fn exact_outputs(tape: &Tape, variables: &[Option<Rational>]) -> Vec<Option<Rational>> {
    /// Nested powers could otherwise fill the memory. A longer value is left open.
    const MOST_BITS: u32 = 1 << 24;
    let is_short = |x: &Rational| x.numer().significant_bits().max(x.denom().significant_bits()) <= MOST_BITS;
    let mut slots: Vec<Option<Rational>> = std::iter::once(Some(1.into())).chain(variables.iter().cloned()).collect();
    for step in &tape.steps[..tape.value_steps] {
        let value = match step {
            Step::Product(a, b) => match (&slots[*a as usize], &slots[*b as usize]) {
                (Some(a), Some(b)) => Some(Rational::from(a * b)),
                (Some(known), None) | (None, Some(known)) => known.is_zero().then(Rational::new),
                (None, None) => None,
            },
            Step::Linear(range) => {
                tape.terms(range, &tape.coefficients).try_fold(Rational::new(), |sum, (&operand, c)| {
                    Some(sum + Rational::from(c * slots[operand as usize].as_ref()?))
                })
            }
        };
        slots.push(value.filter(is_short));
    }
    tape.outputs.iter().map(|&slot| slots[slot as usize].clone()).collect()
}
