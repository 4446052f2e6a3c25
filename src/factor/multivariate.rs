//! Factoring in any number of variables (Wang 1978).
//!
//! The polynomial is factored at one point of all variables but one. Lifting along a random line
//! shows which of those factors belong together, and they are then lifted in [`stages`]. A polynomial
//! has no fewer factors on a line than it has in all, so factors that divide it are irreducible.

use super::domain::{Domain, Polynomials};
use super::gcd::{Slices, gcd, monomial_content, other_variables, split_content, without_monomial};
use super::line::{Line, Series, Tree};
use super::{Factors, Fault, Job, Outcome, stages};
use crate::context::Context;
use crate::poly::Sparse;
use crate::poly::interpolate::distinct_nodes;
use crate::univariate::{self, CoefficientField, Poly, monic, monomial, scaled};

/// The monic irreducible factors of a polynomial that is not zero.
pub fn factors<F: Domain>(field: &F, f: &Sparse<F::Element>, job: Job<'_>) -> Outcome<Factors<F::Element>> {
    let variables = f.variables;
    let context = job.context;
    let powers = monomial_content(f.terms.keys()).into_iter().enumerate().filter(|power| power.1 > 0);
    let mut found: Factors<F::Element> =
        powers.map(|(i, e)| (Sparse::univariate(variables, i, monomial(field, 1)), e as usize)).collect();
    let mut pending = vec![(without_monomial(f).into_owned(), 1)];
    while let Some((f, multiplicity)) = pending.pop() {
        let support = f.support();
        if let [only] = support[..]
            && field.characteristic() != 0
            && let Some(powers) = field.dense_factors(&monic(field, f.to_dense(only)), job)?
        {
            let placed = |(g, power)| (Sparse::univariate(variables, only, g), multiplicity * power);
            found.extend(powers.into_iter().map(placed));
            continue;
        }
        let candidates = support.iter().copied().filter(|&i| !f.derivative(field, i).is_zero());
        let Some(main) = candidates
            .min_by_key(|&i| (f.degree(i) > 1, f.coefficients(i).pop().map(|lead| lead.terms.len()), f.degree(i)))
        else {
            if !support.is_empty() {
                // All derivatives vanish, so it is a p-th power.
                let p = field.characteristic().to_u32_wrapping();
                let exponent = field.size() / field.characteristic();
                let root = f
                    .with_monomials(variables, |monomial| monomial.iter().map(|e| e / p).collect())
                    .map(|c| field.power(c, &exponent));
                pending.push((root, multiplicity * p as usize));
            }
            continue;
        };
        let [content, f] = split_content(field, &f, main, context)?;
        let mut repeated = gcd(field, &f, &f.derivative(field, main), context)?;
        let separable = if repeated.is_constant() { f } else { field.cofactor(&f, &repeated).ok_or(Fault::Unlucky)? };
        for factor in separable_factors(field, separable, main, job)? {
            let mut power = 1;
            while let Some(quotient) = field.cofactor(&repeated, &factor) {
                repeated = quotient;
                power += 1;
            }
            found.push((factor, multiplicity * power));
        }
        pending.extend([(content, multiplicity), (repeated, multiplicity)]);
    }
    Ok(found)
}

/// `f` has no content in the main variable, and no factor in common with its derivative.
fn separable_factors<F: Domain>(
    field: &F,
    f: Sparse<F::Element>,
    main: usize,
    job: Job<'_>,
) -> Outcome<Polynomials<F>> {
    /// After this many bad points, a finite field is taken to be too small.
    const ATTEMPTS: u64 = 24;
    /// The small integers that Q draws could all be bad, so a coordinate gets one more digit after this many.
    const ATTEMPTS_PER_DIGIT: u64 = 4;
    /// The number of those small integers, which are the digits.
    const BASE: i64 = 199;
    let slices = Slices::new(field, std::slice::from_ref(&f), main);
    if f.degree(main) <= 1 {
        return Ok((f.degree(main) == 1).then(|| f.monic(field)).into_iter().collect());
    }
    let as_sparse = |g: Poly<F>| Sparse::univariate(f.variables, main, g);
    if slices.others.is_empty() {
        return Ok(field
            .irreducible_factors(&monic(field, f.to_dense(main)), job)?
            .into_iter()
            .map(as_sparse)
            .collect());
    }
    for attempt in 0..ATTEMPTS {
        let context = job.context.salted(attempt);
        let mut random = context.random();
        let mut draw = || {
            (0..=attempt / ATTEMPTS_PER_DIGIT).fold(F::Element::default(), |sum, _| {
                field.sum(&field.product(&sum, &field.constant(BASE)), &field.draw(&mut random))
            })
        };
        let origin: Vec<F::Element> = slices.others.iter().map(|_| draw()).collect();
        let Some(image) = slices.at(0, &origin).map(|image| as_sparse(monic(field, image))) else { continue };
        if !gcd(field, &image, &image.derivative(field, main), context)?.is_constant() {
            continue;
        }
        let local = field.irreducible_factors(&image.to_dense(main), Job { context: context.nested(), ..job })?;
        if let Some(found) = lift_factors(field, &f, main, &origin, &local, context)? {
            return Ok(found);
        }
    }
    Err(Fault::Unlucky)
}

/// The factors of `f`, from those at `origin`. `None` after bad luck.
fn lift_factors<F: Domain>(
    field: &F,
    f: &Sparse<F::Element>,
    main: usize,
    origin: &[F::Element],
    local: &[Poly<F>],
    context: Context<'_>,
) -> Outcome<Option<Polynomials<F>>> {
    let lifter = |image: &F::Image, factors: &[Poly<F>]| {
        let reduce = |list: &[F::Element]| list.iter().map(|c| field.image(image, c)).collect::<Option<Vec<_>>>();
        let factors: Vec<_> = factors.iter().map(|g| reduce(g)).collect::<Option<_>>()?;
        Some((field.images(image, std::slice::from_ref(f))?.remove(0), reduce(origin)?, Tree::new(image, &factors)?))
    };
    let partition = if local.len() == 1 {
        vec![vec![0]]
    } else {
        let (image, _) = field.random_images(std::slice::from_ref(f), context)?;
        let Some((f, origin, tree)) = lifter(&image, local) else { return Ok(None) };
        let slices = Slices::new(&image, std::slice::from_ref(&f), main);
        let mut random = context.salted(2).random();
        let nodes =
            distinct_nodes(&image, f.degree_in(&slices.others) as usize + 1, &mut random).ok_or(Fault::Unlucky)?;
        Line::new(&slices, &origin, &slices.draw_point(&mut random), &nodes).partition(&tree, &mut random, context)?
    };
    let mut groups: Vec<Poly<F>> = partition
        .iter()
        .map(|class| univariate::product(field, &class.iter().map(|&i| &local[i]).collect::<Vec<_>>()))
        .collect();
    groups.sort_by_key(Vec::len);
    let solve = |image: &F::Image, context: Context<'_>| {
        let Some((f, origin, tree)) = lifter(image, &groups) else { return Ok(None) };
        let slices = Slices::new(image, std::slice::from_ref(&f), main);
        let Some((anchor, mut images)) = anchored(&slices, &f, origin, &tree, context) else { return Ok(None) };
        images.pop();
        stages::lift(image, &f, (main, &slices.others), &anchor, images, context)
    };
    // The largest factor is what the others leave.
    let multiples = if groups.len() == 1 { Vec::new() } else { field.lift(&solve, context)? };
    let others = other_variables(std::slice::from_ref(f), main);
    let mut rest = f.clone();
    let mut found = Vec::new();
    for (multiple, group) in multiples.iter().zip(&groups) {
        let factor = split_content(field, multiple, main, context)?[1].monic(field);
        // No part of a group belongs to a factor, so a divisor with this image is irreducible.
        let at_origin = others.iter().zip(origin).fold(factor.clone(), |g, (&i, value)| g.substituted(field, i, value));
        if monic(field, at_origin.to_dense(main)) != *group {
            return Ok(None);
        }
        let Some(quotient) = field.cofactor(&rest, &factor) else { return Ok(None) };
        rest = quotient;
        found.push(factor);
    }
    found.push(rest.monic(field));
    Ok(Some(found))
}

/// A point of the other variables, and the factors there, each with the leading coefficient of `f`.
type Anchored<F> = (Poly<F>, Vec<Poly<F>>);

/// Moves the factors from `origin` to a random point, where a term of one is unlikely to vanish.
fn anchored<F: CoefficientField>(
    slices: &Slices<'_, F>,
    f: &Sparse<F::Element>,
    origin: Vec<F::Element>,
    tree: &Tree<F>,
    context: Context<'_>,
) -> Option<Anchored<F>> {
    let field = slices.field;
    let mut random = context.random();
    let lead = slices.at(0, &origin)?.pop()?;
    // With one other variable there is no earlier one whose terms could be lost.
    if origin.len() == 1 {
        return Some((origin, tree.leaves().into_iter().map(|g| scaled(field, g.clone(), lead.clone())).collect()));
    }
    let nodes = distinct_nodes(field, f.degree_in(&slices.others) as usize + 1, &mut random)?;
    let direction = slices.draw_point(&mut random);
    let anchor: Vec<F::Element> = origin.iter().zip(&direction).map(|(a, b)| field.sum(a, b)).collect();
    slices.at(0, &anchor)?;
    let at_one = |series: &Series<F>| series.iter().fold(Vec::new(), |total, g| univariate::sum(field, total, g));
    Some((anchor, Line::new(slices, &origin, &direction, &nodes).scaled_factors(tree).iter().map(at_one).collect()))
}
