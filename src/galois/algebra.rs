//! The Galois group from the splitting algebra (Cox, 2003, section 5).
//!
//! The algebra is Q[x1, ..., xn] modulo the equations that make the variables the roots, so its
//! points are the n! orderings of them. Its components are the factors of the eliminant of a
//! separating form, and the Galois group is the stabilizer of one. Nothing of the descent is used.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::conjugates::{Conjugates, Pool};
use super::fixed::Fixed;
use super::{Group, Job, resolvent};
use crate::error::{Error, Result};
use crate::factor::{self, integers};
use crate::field::Rationals;
use crate::group::sets::subsets;
use crate::group::{Chain, Permutation, PermutationGroup};
use crate::poly::{Sparse, System};
use crate::results::Certainty;
use crate::solvers::parametrization;
use crate::univariate::integer::multiply;

/// The algebra has dimension n!, and an eliminant of that degree is factored: 720 for six roots, 5040 for
/// seven.
const MOST_ROOTS: usize = 6;

/// Refuses a polynomial whose factors, of these degrees, have too many irrational roots.
pub fn check_degrees(degrees: impl Iterator<Item = usize>) -> Result<()> {
    match degrees.filter(|&degree| degree > 1).sum() {
        0..=MOST_ROOTS => Ok(()),
        count => Err(Error::limit(format!(
            "the splitting algebra of {count} irrational roots has dimension {count}!, and the limit is {MOST_ROOTS} roots; use `GaloisMethod::Auto`"
        ))),
    }
}

/// The group on the roots, factor after factor. Linear factors come last.
pub fn group(factors: &mut [Conjugates], job: Job<'_>) -> Result<Group> {
    let degree = factors.iter().map(Conjugates::degree).sum();
    let irrational = factors.iter().take_while(|factor| factor.degree() > 1).count();
    let elements = if irrational == 0 { Vec::new() } else { stabilizer(&mut factors[..irrational], job)? };
    let mut chain = Chain::new(degree, []);
    let generators: Vec<Permutation> = elements.iter().map(|g| g.shifted(0, degree)).filter(|g| chain.add(g)).collect();
    let group = PermutationGroup::on_points(degree, &generators);
    Ok(Group {
        order: group.order(),
        label: group.label(),
        name: group.name().unwrap_or_else(|| format!("an intransitive group of order {}", group.order())),
        is_solvable: group.is_solvable(),
        certainty: Certainty::Probable,
        generators,
    })
}

/// The equations that set the elementary symmetric polynomials to the coefficients, for the roots times `scale`.
fn equations(f: &[Integer], scale: &Integer, job: Job<'_>) -> System {
    let degree = f.len() - 1;
    let ring = System::over(&job.system.field, (1..=degree).map(|i| format!("x{i}")).collect());
    let equation = |k: usize| {
        let value = Rational::from((&f[degree - k] * Integer::from(-scale).pow(k as u32), &f[degree]));
        let products = subsets(degree, k)
            .into_iter()
            .map(|set| ((0..degree).map(|i| (set >> i & 1) as u32).collect(), Rational::from(1)));
        Sparse::new(degree, products.chain([(vec![0; degree], -value)])).to_polynomial(&Rationals, &ring)
    };
    ring.with_polynomials((1..=degree).map(equation).collect())
}

/// The permutations that keep the roots, in their own order, in their component.
fn stabilizer(factors: &mut [Conjugates], job: Job<'_>) -> Result<Vec<Permutation>> {
    let f = factors.iter().fold(vec![Integer::from(1)], |f, factor| multiply(&f, &factor.polynomial));
    let degree = f.len() - 1;
    let scale = factors.iter().fold(Integer::from(1), |scale, factor| scale.lcm(&factor.scale));
    let found = parametrization((&equations(&f, &scale, job)).into(), job.options, job.progress)?;
    job.context.phase("components");
    let eliminant = Sparse::from_polynomial(&Rationals, &found.polynomial, 1).primitive().0.to_dense(0);
    let components = integers::factors(&eliminant, factor::Job { context: job.context.nested(), by_berlekamp: false })?;
    job.context.note(format_args!(
        "the splitting algebra of dimension {} has {} components",
        eliminant.len() - 1,
        components.len()
    ));

    let all: Vec<usize> = (0..degree).collect();
    let orderings =
        Chain::new(degree, []).cosets(&[&all[..], &all[..2]].map(|cycle| Permutation::cycle(degree, cycle)));
    let mut pool = Pool::new(factors, false, job.context);
    let rescaling: Vec<Integer> = pool.scales().into_iter().map(|own| &scale / own).collect();
    let form: Vec<(usize, Integer)> = found
        .form
        .terms()
        .map(|(weight, monomial)| (monomial.iter().take_while(|&&e| e == 0).count(), weight.into_numer_denom().0))
        .collect();
    let values = |roots: &[Fixed]| {
        let term = |root: usize, weight: &Integer| roots[root].scaled(&(weight * &rescaling[root]).into());
        orderings
            .iter()
            .map(|g| Fixed::sum(form.iter().map(|(variable, weight)| term(g.at(*variable), weight)), roots[0].bits))
            .collect()
    };
    let classes = resolvent::roots_of_each(&values, components, &mut pool)?;
    Ok(classes.iter().filter(|class| class.contains(&0)).flatten().map(|&i| orderings[i].clone()).collect())
}
