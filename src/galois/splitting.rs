//! The splitting field over Q: a primitive element t, and each root as a polynomial in it.
//!
//! A linear form in the roots whose conjugates under the group all differ generates the field. Its minimal
//! polynomial is the product over those conjugates, which is Galois's resolvent.

use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;
use rug::{Integer, Rational};

use super::conjugates::{Pool, accuracies, inseparable};
use super::fixed::Fixed;
use super::variables::pairs;
use super::{Group, SplittingField, relations, resolvent};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Field, Fractions, Rationals, Zp};
use crate::group::{Chain, Permutation};
use crate::modular::{Image, Primes, lift_each};
use crate::numeric::ball::log_of;
use crate::poly::{Order, Sparse, System};
use crate::univariate::QuotientRing;
use crate::univariate::integer::{derivative, residues};

/// Refuses a group whose splitting field is too large to print.
pub fn check_order(order: &Integer) -> Result<()> {
    if *order > SplittingField::MOST_DEGREE {
        let most = SplittingField::MOST_DEGREE;
        return Err(Error::limit(format!(
            "the splitting field has degree at least {order}, and the limit is {most}; leave out `Options::splitting_field`"
        )));
    }
    Ok(())
}

/// A ring in lex order with a variable for each root.
pub fn ring_of_roots(field: &Field, count: usize) -> System {
    System { order: Order::Lex, ..System::over(field, (1..=count).map(|i| format!("x{i}")).collect()) }
}

/// The group acts on the places of the pool.
pub fn field(group: &Group, pool: &mut Pool<'_>) -> Result<SplittingField> {
    check_order(&group.order)?;
    let degree = pool.degree();
    let context = pool.context;
    let scales = pool.scales();
    let elements = Chain::new(degree, []).cosets(&group.generators);
    context.phase("primitive element");
    let (form, rough) = separating_form(&Chain::new(degree, &group.generators).base(), &elements, pool)?;
    let (form, rough) = shortest_form((form, rough), &elements, pool)?;
    let minimal = resolvent::polynomial(&|roots| conjugates(&form, &elements, roots), &rough, pool)?;
    check_size(&minimal, degree)?;
    let traces = pool.integers(&|roots| traces(&conjugates(&form, &elements, roots), &elements, roots))?;
    // The sum of a(g) m(t) / (t - t(g)) over the conjugates is a(t) m'(t), and the polynomial part of m(t) times
    // the series of the traces of a t^k.
    let numerator = |traces: &[Integer]| {
        (1..minimal.len()).map(|k| minimal[k..].iter().zip(traces).map(|(a, b)| a * b).sum()).collect()
    };
    let numerators: Vec<Vec<Integer>> = traces.chunks(elements.len()).map(numerator).collect();
    let quotients = divided_by_slope(&numerators, &minimal, context)?;
    context.phase("checking the roots");
    let sums = power_sums(&minimal);
    if !quotients
        .par_iter()
        .zip(traces.par_chunks(elements.len()))
        .all(|(root, traces)| has_traces(root, traces, &sums))
    {
        return Err(Error::limit("the primes were unlucky for the splitting field; try another `Options::seed`"));
    }

    context.phase("relations");
    let ring = ring_of_roots(&Field::rationals(), degree);
    let line = System::over(&Field::rationals(), vec!["t".to_owned()]);
    let in_t = |f: Vec<Rational>| Sparse::univariate(1, 0, f).to_polynomial(&Rationals, &line);
    let unscaled =
        |(f, scale): (Fractions, &Integer)| in_t(Fractions { denominator: f.denominator * scale, ..f }.to_rationals());
    let term = |(place, weight): &(usize, Integer)| {
        ((0..degree).map(|i| u32::from(i == *place)).collect(), Rational::from(weight.clone() * &scales[*place]))
    };
    Ok(SplittingField {
        primitive_element: Sparse::new(degree, form.iter().map(term)).to_polynomial(&Rationals, &ring),
        minimal_polynomial: in_t(minimal.iter().map(Rational::from).collect()),
        roots: quotients.into_par_iter().zip(&scales).map(unscaled).collect(),
        relations: ring.with_polynomials(
            relations::basis(&elements, pool)?.iter().map(|f| f.to_polynomial(&Rationals, &ring)).collect(),
        ),
    })
}

/// Places with their weights.
type Form = Vec<(usize, Integer)>;

fn conjugates(form: &Form, elements: &[Permutation], roots: &[Fixed]) -> Vec<Fixed> {
    let value = |g: &Permutation| {
        Fixed::sum(form.iter().map(|(place, weight)| roots[g.at(*place)].scaled(weight)), roots[0].bits)
    };
    elements.iter().map(value).collect()
}

/// A form in the base whose conjugates differ, and values of them that show it. Small weights keep the result small.
fn separating_form(base: &[usize], elements: &[Permutation], pool: &mut Pool<'_>) -> Result<(Form, Vec<Fixed>)> {
    /// A clash may be bad luck, so the weights are doubled only after this many.
    const TRIES_PER_SIZE: usize = 3;
    for (attempt, accuracy) in accuracies().flat_map(|accuracy| [accuracy; TRIES_PER_SIZE]).enumerate() {
        let size = (base.len() as i64) << (attempt / TRIES_PER_SIZE);
        let mut weight =
            |i: i64| (if attempt == 0 { i / 2 + 1 } else { pool.random.random_range(1..=size) }) * (1 - i % 2 * 2);
        let form: Form = (0..).zip(base).map(|(i, &place)| (place, weight(i).into())).collect();
        let values = pool.evaluate(accuracy, &|roots| conjugates(&form, elements, roots))?;
        if resolvent::are_apart(&values) {
            return Ok((form, values));
        }
    }
    Err(inseparable())
}

/// Of a separating form and some random ones, that whose minimal polynomial has the least discriminant. The
/// length of the result, and so the time, grows with the logarithm of that.
fn shortest_form(
    first: (Form, Vec<Fixed>),
    elements: &[Permutation],
    pool: &mut Pool<'_>,
) -> Result<(Form, Vec<Fixed>)> {
    /// A smaller field is quick to compute with any form.
    const LEAST_DEGREE: usize = 100;
    const TRIES: usize = 200;
    let log_discriminant = |values: &[Fixed]| -> f64 {
        let centres: Vec<[f64; 3]> = values.iter().map(|z| z.to_ball().rough()).collect();
        pairs(centres.len())
            .map(|(i, j)| (centres[i][0] - centres[j][0]).hypot(centres[i][1] - centres[j][1]).log2())
            .sum()
    };
    if elements.len() < LEAST_DEGREE {
        return Ok(first);
    }
    let mut places: Vec<usize> = (0..pool.degree()).collect();
    let most_terms = first.0.len() + 1;
    let roots = pool.evaluate(72.0, &|roots| roots.to_vec())?;
    let mut best = (log_discriminant(&first.1), first);
    for _ in 0..TRIES {
        pool.context.check_cancelled()?;
        places.shuffle(&mut pool.random);
        let count = pool.random.random_range(2..=most_terms.max(2));
        let weight =
            |&place: &usize| (place, Integer::from([1, 1, 1, -1, -1, -1, 2, -2][pool.random.random_range(0..8)]));
        let form: Form = places.iter().take(count).map(weight).collect();
        let values = conjugates(&form, elements, &roots);
        let size = if resolvent::are_apart(&values) { log_discriminant(&values) } else { f64::INFINITY };
        if size.is_finite() && size < best.0 {
            best = (size, (form, values));
        }
    }
    Ok(best.1)
}

/// A coefficient of a root is about as long as the square root of the discriminant of the minimal polynomial.
fn check_size(minimal: &[Integer], count: usize) -> Result<()> {
    /// A gigabyte of output.
    const MOST_DIGITS: f64 = 1e9;
    let degree = (minimal.len() - 1) as f64;
    let digits = 0.3 * minimal.iter().map(log_of).fold(0.0, f64::max) * degree * degree * count as f64;
    if digits > MOST_DIGITS {
        return Err(Error::limit(format!(
            "the roots would take about {digits:.0e} digits in the splitting field, and the limit is {MOST_DIGITS:.0e}; leave out `Options::splitting_field`"
        )));
    }
    Ok(())
}

/// For each root a, the traces of a t^k for k below the degree of t.
fn traces(conjugates: &[Fixed], elements: &[Permutation], roots: &[Fixed]) -> Vec<Fixed> {
    let bits = roots[0].bits;
    let powers = |t: &Fixed| {
        std::iter::successors(Some(Fixed::integer(1, bits)), |power| Some(power.times(t)))
            .take(elements.len())
            .collect()
    };
    let powers: Vec<Vec<Fixed>> = conjugates.par_iter().map(powers).collect();
    let trace = |place: usize, k: usize| {
        let share = |image: usize| {
            Fixed::sum(
                elements.iter().zip(&powers).filter(|(g, _)| g.at(place) == image).map(|(_, powers)| &powers[k]),
                bits,
            )
        };
        Fixed::sum(roots.iter().enumerate().map(|(image, root)| root.times(&share(image))), bits)
    };
    (0..roots.len() * elements.len()).into_par_iter().map(|i| trace(i / elements.len(), i % elements.len())).collect()
}

/// Each numerator over m' modulo m, from its images modulo primes.
fn divided_by_slope(numerators: &[Vec<Integer>], minimal: &[Integer], context: Context<'_>) -> Result<Vec<Fractions>> {
    let slope = derivative(minimal);
    let image = |zp: &Zp| {
        let ring = QuotientRing::new(zp, &residues(minimal, zp));
        let Some(inverse) = ring.inverse(&residues(&slope, zp)) else { return Ok(None) };
        let quotient = |f: &Vec<Integer>| {
            ring.multiply(&residues(f, zp), &inverse).into_iter().chain(std::iter::repeat(0)).take(slope.len())
        };
        Ok(Some(Image { shape: (), values: numerators.iter().flat_map(quotient).collect() }))
    };
    let (_, quotients) =
        lift_each(image, |()| vec![slope.len(); numerators.len()], &mut Primes::new(context.random()), context)?;
    Ok(quotients)
}

/// The traces of the powers of t below twice its degree, by Newton's identities.
fn power_sums(minimal: &[Integer]) -> Vec<Integer> {
    let degree = minimal.len() - 1;
    let mut sums = vec![Integer::from(degree)];
    for k in 1..2 * degree - 1 {
        let earlier: Integer = (1..k.min(degree + 1)).map(|i| &minimal[degree - i] * &sums[k - i]).sum();
        let own = degree.checked_sub(k).map_or_else(Integer::new, |i| Integer::from(&minimal[i] * k as u64));
        sums.push(-(earlier + own));
    }
    sums
}

/// The value at 2^`width` of the polynomial with these coefficients.
fn packed(coefficients: &[Integer], width: usize) -> Integer {
    let (low, high) = coefficients.split_at(coefficients.len() / 2);
    if low.is_empty() { high.iter().sum() } else { (packed(high, width) << (width * low.len())) + packed(low, width) }
}

/// Whether a polynomial in t has these traces against the powers of t, which determine it. They are the
/// middle coefficients of its reverse times the power sums, and that is one product of integers (Kronecker).
fn has_traces(element: &Fractions, traces: &[Integer], sums: &[Integer]) -> bool {
    let degree = traces.len();
    let reversed: Vec<Integer> = element.numerators.iter().rev().cloned().collect();
    let expected: Vec<Integer> = traces.iter().map(|trace| (trace * &element.denominator).into()).collect();
    let bits = |f: &[Integer]| f.iter().map(Integer::significant_bits).max().unwrap_or(0) as usize;
    // No coefficient reaches a quarter of 2^width, so rounding drops the lower ones exactly.
    let width = bits(&expected).max(bits(&reversed) + bits(sums) + degree.ilog2() as usize + 1) + 2;
    let product = packed(&reversed, width) * packed(sums, width);
    let middle = ((product << 1_u32 >> (width * (degree - 1))) + 1_u32) >> 1_u32;
    let difference = middle - packed(&expected, width);
    (difference.clone() >> (width * degree)) << (width * degree) == difference
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn traces_tell_an_element_from_its_neighbours() {
        let integers = |values: &[i32]| values.iter().map(|&value| Integer::from(value)).collect::<Vec<_>>();
        let sums = power_sums(&integers(&[-2, 0, 0, 1]));
        assert_eq!(sums, integers(&[3, 0, 0, 6, 0]));
        // These are the traces of (t^2 - 5 t - 1) / 3, where t^3 = 2.
        let traces = integers(&[-1, 2, -10]);
        for (numerators, is_right) in
            [([-1, -5, 1], true), ([-1, -5, 2], false), ([0, -5, 1], false), ([-1, 5, 1], false)]
        {
            let element = Fractions { numerators: integers(&numerators), denominator: 3.into() };
            assert_eq!(has_traces(&element, &traces, &sums), is_right);
        }
    }
}
