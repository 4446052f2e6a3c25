//! The factors of a square-free polynomial in one variable over the integers (Zassenhaus 1969).
//!
//! It is factored modulo a prime, and the factors are lifted to a power of it. Each true factor is a
//! product of some of those, which a search of subsets or the lattice of [`knapsack`] finds.

use rayon::prelude::*;
use rug::Integer;

use super::finite::DistinctDegrees;
use super::hensel::Lifting;
use super::{Job, berlekamp, knapsack, partition_by_subsets};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Zp, is_prime};
use crate::numeric::ball::log_of;
use crate::tuning;
use crate::univariate::integer::{exact_quotient, residues};
use crate::univariate::{self, is_square_free, monic};

type Poly = Vec<Integer>;

/// The irreducible factors of a primitive square-free polynomial with a positive leading coefficient.
pub fn factors(f: &[Integer], job: Job<'_>) -> Result<Vec<Poly>> {
    match f {
        [] | [_] => Ok(Vec::new()),
        [_, _] => Ok(vec![f.to_vec()]),
        [constant, rest @ ..] if constant.is_zero() => {
            Ok([vec![vec![0.into(), 1.into()]], factors(rest, job)?].concat())
        }
        _ if job.by_berlekamp => by_subsets(f, job.context),
        _ => by_deflation(f, job.context),
    }
}

/// The primes from `first` on that keep `f` square-free and of its degree, with its monic images.
fn good_primes(f: &[Integer], first: u32) -> impl Iterator<Item = (Zp, Vec<u32>)> {
    let images = (first..).filter(|&p| is_prime(p)).map(Zp::new).map(|zp| (zp, monic(&zp, residues(f, &zp))));
    images.filter(|(zp, image)| image.len() == f.len() && is_square_free(zp, image))
}

/// Bits of modulus that determine any factor of at most `degree`, times the leading coefficient
/// (Landau and Mignotte).
fn landau_mignotte_bits(f: &[Integer], degree: usize) -> f64 {
    degree as f64 + log_of(&f.iter().fold(Integer::new(), |sum, c| sum + c * c)) / 2.0 + 2.0
}

/// Zassenhaus's search of subsets, after Berlekamp's algorithm and Hensel lifting.
fn by_subsets(f: &[Integer], context: Context<'_>) -> Result<Vec<Poly>> {
    let (zp, image) = good_primes(f, 2).next().expect("the primes have no end");
    context.note(format_args!("the polynomial of degree {} stays square-free modulo {}", f.len() - 1, zp.p));
    let local = berlekamp::factors(&zp, &image, context)?;
    let mut lifting = Lifting::new(f, &zp, &local);
    let bits = landau_mignotte_bits(f, f.len() - 1);
    lifting.reach(bits);
    context.note(format_args!(
        "the Landau-Mignotte bound asks for {bits:.0} bits; Hensel lifting reaches {:.0}",
        lifting.bits()
    ));
    let ring = lifting.ring();
    let mut rest = f.to_vec();
    let mut found = Vec::new();
    let constant_multiple = Integer::from(&f[0] * &f[f.len() - 1]);
    partition_by_subsets(lifting.factors(), context, |subset| {
        let constant =
            ring.symmetric(subset.iter().fold(f[f.len() - 1].clone(), |product, g| ring.reduce(product * &g[0])));
        let candidate = constant_multiple
            .is_divisible(&constant)
            .then(|| lifting.candidate(&subset.iter().map(|&&g| g).collect::<Vec<_>>()));
        let Some((quotient, factor)) = candidate.and_then(|g| Some((exact_quotient(&rest, &g)?, g))) else {
            return false;
        };
        context.note(format_args!(
            "a subset of {} lifted factors gives a factor of degree {}",
            subset.len(),
            factor.len() - 1
        ));
        rest = quotient;
        found.push(factor);
        true
    })?;
    found.push(rest);
    Ok(found)
}

/// For f = g(x^k), the factors of g split f into smaller problems first.
fn by_deflation(f: &[Integer], context: Context<'_>) -> Result<Vec<Poly>> {
    let divides_all = |&k: &usize| f.iter().enumerate().all(|(exponent, c)| exponent % k == 0 || c.is_zero());
    let Some(k) = (2..f.len() - 1).find(divides_all) else { return by_lattice(f, context) };
    let inflated = |g: Poly| {
        (0..=k * (g.len() - 1)).map(|i| if i % k == 0 { g[i / k].clone() } else { Integer::new() }).collect::<Poly>()
    };
    let parts = by_deflation(&f.iter().step_by(k).cloned().collect::<Poly>(), context)?;
    Ok(parts.into_par_iter().map(|g| by_lattice(&inflated(g), context)).collect::<Result<Vec<_>>>()?.concat())
}

/// A prime with few factors, and those. `None` if their degrees show that `f` is irreducible.
fn local_factors(f: &[Integer], context: Context<'_>) -> Result<Option<(Zp, Vec<Vec<u32>>)>> {
    let mut primes = good_primes(f, tuning::FIRST_FACTORING_PRIME);
    let mut tried = Vec::new();
    let mut possible = (Integer::from(1) << f.len()) - 1_u32;
    while tried.len() < tuning::FACTORING_PRIMES {
        let pair: Vec<(Zp, Vec<u32>)> = primes.by_ref().take(2).collect();
        let split = |(zp, image): &(Zp, Vec<u32>)| Ok((*zp, DistinctDegrees::new(zp, image, context.nested())?));
        for (zp, parts) in pair.par_iter().map(split).collect::<Result<Vec<_>>>()? {
            possible &= parts.sums_of_degrees();
            tried.push((parts.degrees().count(), zp, parts));
        }
        if possible.count_ones() == Some(2) {
            return Ok(None);
        }
        // With few factors for the degree, the lattice costs less than another prime.
        if tried.iter().any(|found| found.0 * tuning::DEGREE_PER_LOCAL_FACTOR <= f.len()) {
            break;
        }
    }
    let best = tried.into_iter().min_by_key(|found| found.0);
    best.map(|(_, zp, parts)| Ok((zp, parts.factors(&zp, context)?))).transpose()
}

fn by_lattice(f: &[Integer], context: Context<'_>) -> Result<Vec<Poly>> {
    let Some((zp, local)) = local_factors(f, context)? else {
        return Ok(vec![f.to_vec()]);
    };
    knapsack::recombine(f, &mut Lifting::new(f, &zp, &local), context, |lifting, classes| {
        let mut classes = classes.to_vec();
        let degree = |class: &Vec<usize>| class.iter().map(|&i| local[i].len() - 1).sum::<usize>();
        classes.sort_by_key(degree);
        // The largest factor is what the others leave.
        let divide_out = |lifting: &Lifting<'_>, classes: &[Vec<usize>]| {
            let lifted = lifting.factors();
            let mut rest = f.to_vec();
            let mut found: Vec<Poly> = classes[..classes.len() - 1]
                .par_iter()
                .map(|class| lifting.candidate(&class.iter().map(|&i| lifted[i]).collect::<Vec<_>>()))
                .collect();
            for factor in &found {
                rest = Some(factor)
                    .filter(|factor| rest[0].is_divisible(&factor[0]))
                    .and_then(|factor| exact_quotient(&rest, factor))?;
            }
            found.push(rest);
            Some(found)
        };
        divide_out(lifting, &classes).or_else(|| {
            let products: Vec<Vec<u32>> = classes
                .iter()
                .map(|class| univariate::product(&zp, &class.iter().map(|&i| &local[i]).collect::<Vec<_>>()))
                .collect();
            let mut coarse = Lifting::new(f, &zp, &products);
            let enough = landau_mignotte_bits(f, degree(&classes[classes.len() - 2]));
            let mut bits = lifting.bits();
            while bits < enough {
                bits = enough.min(2.0 * bits);
                coarse.reach(bits);
                if let found @ Some(_) = divide_out(&coarse, &(0..classes.len()).map(|i| vec![i]).collect::<Vec<_>>()) {
                    return found;
                }
            }
            None
        })
    })
}
