//! The factors of a square-free polynomial over a finite field.
//!
//! x^(q^d) - x is the product of the irreducible polynomials whose degree divides d, so gcds with it
//! sort the factors by degree, in baby and giant steps (Kaltofen and Shoup 1998). The trace of a random
//! element then splits those of one degree (Cantor and Zassenhaus 1981).

use rug::Integer;

use crate::context::{Context, Random};
use crate::error::Result;
use crate::parallel;
use crate::univariate::{
    CoefficientField, Poly, QuotientRing, difference, gcd, monomial, multiply, quotient, remainder, sum, trimmed,
};

/// Whether an operation in the ring outweighs handing it to another thread.
fn is_heavy<F: CoefficientField>(ring: &QuotientRing<'_, F>) -> bool {
    /// From this degree on, even a product in the cheapest field does.
    const HEAVY_DEGREE: usize = 512;
    ring.degree() >= HEAVY_DEGREE.min(F::FAST_DIVISION / 2)
}

fn task_length<F: CoefficientField>(ring: &QuotientRing<'_, F>) -> usize {
    if is_heavy(ring) { 1 } else { usize::MAX }
}

/// The list is not empty.
fn product_in<F: CoefficientField>(ring: &QuotientRing<'_, F>, factors: &[Poly<F>]) -> Poly<F> {
    let ([_, _, ..], (first, second)) = (factors, factors.split_at(factors.len() / 2)) else {
        return factors[0].clone();
    };
    let halves = parallel::map(2, task_length(ring), &|i| product_in(ring, [first, second][i]));
    ring.multiply(&halves[0], &halves[1])
}

/// The first `count` powers.
fn powers<F: CoefficientField>(ring: &QuotientRing<'_, F>, base: &Poly<F>, count: usize) -> Vec<Poly<F>> {
    let mut powers = vec![vec![ring.field.one()], base.clone()];
    while powers.len() < count {
        let highest = &powers[powers.len() - 1];
        let wanted = (powers.len() - 1).min(count - powers.len());
        let next = parallel::map(wanted, task_length(ring), &|i| ring.multiply(&powers[i + 1], highest));
        powers.extend(next);
    }
    powers.truncate(count);
    powers
}

/// Substitutes one element into many polynomials (Brent and Kung 1978).
struct Substitution<F: CoefficientField> {
    /// For each coefficient, its values in the low powers of the element.
    columns: Vec<Vec<F::Element>>,
    /// The powers of the first power past those.
    strides: Vec<Poly<F>>,
}

impl<F: CoefficientField> Substitution<F> {
    fn new(ring: &QuotientRing<'_, F>, element: &Poly<F>, uses: usize) -> Self {
        /// This bounds the memory of the table.
        const MOST_ENTRIES: usize = 1 << 24;
        // A row of the table costs a whole reduced product once, and a stride a third of one each time.
        let degree = ring.degree();
        let block = (degree * (uses + 3) / 3).isqrt().min(MOST_ENTRIES / degree).clamp(1, degree);
        let low = powers(ring, element, block + 1);
        let columns = (0..degree)
            .map(|k| low[..block].iter().map(|power| power.get(k).cloned().unwrap_or_default()).collect())
            .collect();
        Self { columns, strides: powers(ring, &low[block], degree.div_ceil(block)) }
    }

    fn apply(&self, ring: &QuotientRing<'_, F>, f: &[F::Element]) -> Poly<F> {
        let field = ring.field;
        let chunks: Vec<_> = f.chunks(self.columns[0].len()).zip(&self.strides).collect();
        let part = |i: usize| {
            multiply(
                field,
                &self.columns.iter().map(|column| field.dot(column, chunks[i].0)).collect::<Vec<_>>(),
                chunks[i].1,
            )
        };
        ring.reduce(
            parallel::map(chunks.len(), task_length(ring), &part)
                .into_iter()
                .fold(Vec::new(), |a, b| sum(field, a, &b)),
        )
    }
}

/// The q-th power on a ring over the field with q elements.
enum Frobenius<F: CoefficientField> {
    Power(Integer),
    Substitute(Substitution<F>),
}

impl<F: CoefficientField> Frobenius<F> {
    fn new(ring: &QuotientRing<'_, F>, image_of_x: &Poly<F>, uses: usize) -> Self {
        let size = ring.field.size();
        let products = (size.significant_bits() + size.count_ones().unwrap_or(0) - 2) as usize;
        // Powering costs `products` for each use, and the table of a substitution about 2 √(degree uses / 3) in all.
        if 3 * uses * products * products <= 4 * ring.degree() {
            Self::Power(size)
        } else {
            Self::Substitute(Substitution::new(ring, image_of_x, uses))
        }
    }

    fn apply(&self, ring: &QuotientRing<'_, F>, f: &[F::Element]) -> Poly<F> {
        match self {
            Self::Power(size) => ring.power(f, size),
            Self::Substitute(substitution) => substitution.apply(ring, f),
        }
    }
}

/// A monic square-free polynomial, split into the products of its factors of each degree.
pub struct DistinctDegrees<F: CoefficientField> {
    image_of_x: Poly<F>,
    /// Each product with the degree of its factors.
    parts: Vec<(Poly<F>, usize)>,
}

impl<F: CoefficientField> DistinctDegrees<F> {
    pub fn new(field: &F, f: &[F::Element], context: Context<'_>) -> Result<Self> {
        let whole = QuotientRing::new(field, f);
        let x = whole.reduce(monomial(field, 1));
        let image_of_x = whole.power(&x, &field.size());
        let stride = (whole.degree() / 2).isqrt().max(1);
        let frobenius = Frobenius::new(&whole, &image_of_x, stride - 1);
        let mut baby_steps = vec![x, image_of_x.clone()];
        (1..stride).for_each(|i| baby_steps.push(frobenius.apply(&whole, &baby_steps[i])));
        let mut first_giant_step = baby_steps.pop().unwrap_or_default();
        let mut ring = whole;
        let mut giant_step = first_giant_step.clone();
        let mut advance = None;
        let mut rest = f.to_vec();
        let mut parts = Vec::new();
        let mut done = 0;
        // A factor of degree d divides x^(q^a) - x^(q^b) when d divides a - b.
        while rest.len() > 2 * (done + 1) {
            context.check_cancelled()?;
            context.status(format_args!("factors of degree {}", done + 1));
            // A smaller ring pays for the reductions once a quarter of the degree is gone.
            if 4 * rest.len() < 3 * ring.modulus.len() {
                ring = QuotientRing::new(field, &rest);
                advance = None;
                baby_steps =
                    parallel::map(baby_steps.len(), task_length(&ring), &|i| ring.reduce(baby_steps[i].clone()));
                giant_step = ring.reduce(giant_step);
                first_giant_step = ring.reduce(first_giant_step);
            }
            if done > 0 {
                giant_step = advance
                    .get_or_insert_with(|| {
                        Substitution::new(&ring, &first_giant_step, (rest.len() / 2 - done) / stride)
                    })
                    .apply(&ring, &giant_step);
            }
            let gaps: Vec<Poly<F>> =
                baby_steps.iter().rev().map(|step| difference(field, giant_step.clone(), step)).collect();
            let mut found = gcd(field, rest.clone(), product_in(&ring, &gaps));
            rest = quotient(field, rest, &found);
            for (degree, gap) in (done + 1..).zip(gaps) {
                let part = if found.len() <= 2 * degree { found.clone() } else { gcd(field, gap, found.clone()) };
                if part.len() > 1 {
                    found = quotient(field, found, &part);
                    parts.push((part.clone(), if part.len() <= 2 * degree { part.len() - 1 } else { degree }));
                }
            }
            done += stride;
        }
        parts.extend((rest.len() > 1).then(|| (rest.clone(), rest.len() - 1)));
        Ok(Self { image_of_x, parts })
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// A bit for each degree that a product of the factors has.
    pub fn sums_of_degrees(&self) -> Integer {
        self.degrees().fold(Integer::from(1), |sums, degree| Integer::from(&sums << degree) | sums)
    }

    pub fn factors(self, field: &F, context: Context<'_>) -> Result<Vec<Poly<F>>> {
        let split = |i: usize| equal_degree(field, self.parts[i].0.clone(), self.parts[i].1, &self.image_of_x, context);
        Ok(parallel::map(self.parts.len(), 1, &split).into_iter().collect::<Result<Vec<_>>>()?.concat())
    }
}

/// A polynomial that vanishes on about half of the factors, given one that is a random constant modulo each.
pub fn splitter<F: CoefficientField>(ring: &QuotientRing<'_, F>, constant: Poly<F>) -> Poly<F> {
    let field = ring.field;
    if field.characteristic() == 2 {
        (1..field.degree()).fold(constant.clone(), |trace, _| sum(field, ring.multiply(&trace, &trace), &constant))
    } else {
        difference(field, ring.power(&constant, &(field.size() >> 1)), &[field.one()])
    }
}

fn equal_degree<F: CoefficientField>(
    field: &F,
    f: Poly<F>,
    degree: usize,
    image_of_x: &Poly<F>,
    context: Context<'_>,
) -> Result<Vec<Poly<F>>> {
    if f.len() <= degree + 1 {
        return Ok(vec![f]);
    }
    let ring = QuotientRing::new(field, &f);
    let mut random: Random = context.salted(&f).random();
    let image_of_x = remainder(field, image_of_x.clone(), &f);
    let frobenius = Frobenius::new(&ring, &image_of_x, 2 * (degree - 1));
    loop {
        context.check_cancelled()?;
        let element = trimmed((1..f.len()).map(|_| field.draw(&mut random)).collect());
        let trace = (1..degree).fold(element.clone(), |trace, _| sum(field, frobenius.apply(&ring, &trace), &element));
        let factor = gcd(field, f.clone(), splitter(&ring, trace));
        if (2..f.len()).contains(&factor.len()) {
            let halves = [quotient(field, f.clone(), &factor), factor];
            let split = |i: usize| equal_degree(field, halves[i].clone(), degree, &image_of_x, context);
            return Ok(parallel::map(2, task_length(&ring), &split).into_iter().collect::<Result<Vec<_>>>()?.concat());
        }
    }
}

/// The roots in the field of a monic polynomial of positive degree.
pub fn roots<F: CoefficientField>(field: &F, f: &[F::Element], context: Context<'_>) -> Result<Vec<F::Element>> {
    let ring = QuotientRing::new(field, f);
    let x = monomial(field, 1);
    let linear = gcd(field, f.to_vec(), difference(field, ring.power(&x, &field.size()), &x));
    Ok(equal_degree(field, linear, 1, &x, context)?
        .iter()
        .filter(|factor| factor.len() == 2)
        .map(|factor| field.negative(&factor[0]))
        .collect())
}
