//! The local algebra of an isolated component over its residue field, and its dual space (Macaulay 1916).
//!
//! The algebra holds a copy of that field, and so the point itself. In the variables moved to the
//! point, each monomial is written in a basis of monomials, from the highest degree down. The
//! coefficients of one of those are a differential operator, and together they span the dual space.

use std::collections::BTreeMap;

use rand::Rng;
use rug::{Integer, Rational};

use crate::context::{Context, Silent};
use crate::error::{Error, Result};
use crate::factor::Factoring;
use crate::field::{Arithmetic, Element, Field, Generator};
use crate::ideal::{Derivation, Ideal, Table};
use crate::linalg::{Span, Vectors, relations};
use crate::poly::{
    Exponent, Polynomial, System, TermOrder, Terms, check_degree, factorials, in_one_variable, unused_name,
};
use crate::quotient::{FiniteAlgebra, Multiplications, Scalar};
use crate::univariate::{
    CoefficientField, LinearMap, Poly, QuotientRing, SquareMatrix, derivative, difference, inverse, monomial, product,
    sum, trimmed,
};

/// What a multiple point looks like. Constants are polynomials in the generator of the residue field alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalAlgebra {
    /// The field of the point's coordinates, as an extension of Q or the prime field.
    pub residue_field: Field,
    /// The coordinates.
    pub point: Vec<Polynomial>,
    /// What the generator of the system's field is in the residue field, if it has one.
    pub generator: Option<Polynomial>,
    /// The exponents of the monomials in the variables minus the point that are a basis, by increasing degree.
    pub basis: Vec<Vec<u32>>,
    /// For each variable, its matrix by rows. Column j holds the coordinates of its product with monomial j.
    pub matrices: Vec<Vec<Vec<Polynomial>>>,
    /// A basis of the differential operators that annihilate the ideal at the point, by increasing order,
    /// as polynomials in the derivatives. In positive characteristic their powers are divided powers.
    pub dual_space: System,
    /// The number of operators of each order.
    pub hilbert_function: Vec<usize>,
    /// The number of first order.
    pub embedding_dimension: usize,
    /// Whether that is at most 1, so that the algebra lies on a smooth curve.
    pub is_curvilinear: bool,
    /// Whether the socle has dimension 1.
    pub is_gorenstein: bool,
}

/// `primary` is zero-dimensional and primary.
pub(super) fn describe(ring: &System, primary: &Ideal, context: Context<'_>) -> Result<LocalAlgebra> {
    let variables = ring.variables.len();
    let width = ring.width();
    if width == 0 {
        return Err(Error::not_applicable(
            "the system has no variable; declare one with `variables:` or `ReadOptions::variables`",
        ));
    }
    let (_, found) = primary.derive(&TermOrder::Grevlex, &Description, context)?;
    let (&[choice, socle], [modulus, monomials, rest @ ..]) = (&found.tags[..], &found.polynomials[..]) else {
        return Err(crate::ideal::failed_check());
    };
    let derivatives: Vec<String> = ring.variables.iter().map(|name| format!("d{name}")).collect();
    let residue_field = match modulus.degree() {
        _ if choice == 0 && width > variables => ring.field.clone(),
        1 => ring.field.base(),
        _ => {
            let modulus = primary.sibling(1, []).sparse(modulus);
            let printed = if ring.field.is_finite() { modulus } else { modulus.primitive().0.map(|c| c.into()) };
            ring.field.extended(Generator::new(
                &unused_name("a", &[ring.names(), derivatives.clone()].concat()),
                &printed.to_dense(0),
            ))
        }
    };
    let constants = System::over(&residue_field, Vec::new());
    let mut dual_space = System::over(&residue_field, derivatives);
    let constant = |terms: &mut dyn Iterator<Item = (Rational, u32)>| {
        Polynomial::from_terms(constants.width(), &residue_field, terms.map(|(c, k)| (c, vec![k; constants.width()])))
    };
    let mut point: Vec<Polynomial> =
        rest[..width].iter().map(|f| constant(&mut f.terms().map(|(c, k)| (c, k[0])))).collect();
    let generator = point.split_off(variables).pop();
    let operators = &rest[width..];
    let basis: Vec<Vec<u32>> = monomials.exponents().map(|monomial| monomial[..variables].to_vec()).collect();

    let by_monomial = |f: &Polynomial| {
        let mut terms = BTreeMap::<Vec<u32>, Vec<(Rational, u32)>>::new();
        f.terms().for_each(|(c, monomial)| {
            terms.entry(monomial[..variables].to_vec()).or_default().push((c, monomial[width]))
        });
        terms
    };
    let coefficients: Vec<_> = operators.iter().map(by_monomial).collect();
    let entry = |variable: usize, i: usize, j: usize| {
        let shifted: Vec<u32> = basis[j].iter().enumerate().map(|(k, e)| e + u32::from(k == variable)).collect();
        if i == j {
            point[variable].clone()
        } else {
            constant(&mut coefficients[i].get(&shifted).into_iter().flatten().cloned())
        }
    };
    let matrices = (0..variables)
        .map(|variable| (0..basis.len()).map(|i| (0..basis.len()).map(|j| entry(variable, i, j)).collect()).collect())
        .collect();
    let operator = |(f, own): (&Polynomial, &Vec<u32>)| {
        let scale = |monomial: &[u32]| {
            if ring.field.is_finite() {
                (Integer::from(1), Integer::from(1))
            } else {
                (factorials(own), factorials(monomial))
            }
        };
        let term = |(c, m): (Rational, &[u32])| {
            (c * Rational::from(scale(&m[..variables])), [&m[..variables], &m[width..][..constants.width()]].concat())
        };
        Polynomial::from_terms(dual_space.width(), &residue_field, f.terms().map(term)).sorted(&dual_space.term_order())
    };
    dual_space.polynomials = operators.iter().zip(&basis).map(operator).collect();
    let hilbert_function: Vec<usize> =
        basis.chunk_by(|a, b| a.iter().sum::<u32>() == b.iter().sum::<u32>()).map(<[_]>::len).collect();
    let embedding_dimension = hilbert_function.get(1).copied().unwrap_or(0);
    let is_curvilinear = embedding_dimension <= 1;
    let is_gorenstein = socle == 1;
    Ok(LocalAlgebra {
        residue_field,
        point,
        generator,
        basis,
        matrices,
        dual_space,
        hilbert_function,
        embedding_dimension,
        is_curvilinear,
        is_gorenstein,
    })
}

/// The tags say which candidate generates the residue field, and the dimension of the socle. The
/// polynomials are its modulus, the sum of the basis, the coordinates, and the operators.
struct Description;

/// The variables from the last, then linear forms, then any elements. All fields get the same list.
fn candidates<F: CoefficientField>(maps: &Multiplications<'_, F>) -> impl Iterator<Item = Terms<F::Element>> {
    /// Forms generate the residue field unless the base field is small.
    const FORMS: i64 = 100;
    /// At least half of all elements generate a finite field, so this many do not all fail.
    const ELEMENTS: i64 = 300;
    let variables = maps.monomials.variables();
    let mut random = Context::new(0, &Silent).random();
    let unit = move |i: usize| (0..variables).map(|j| Exponent::from(i == j)).collect::<Vec<_>>();
    let drawn = (1..FORMS + ELEMENTS).map(move |round| {
        let support: Vec<Vec<Exponent>> = if round < FORMS {
            (0..variables).map(unit).collect()
        } else {
            (0..maps.degree() as u32).map(|id| maps.monomials.get(id).to_vec()).collect()
        };
        support
            .into_iter()
            .map(|monomial| (monomial, maps.field.constant(random.random_range(-round..=round))))
            .collect()
    });
    (0..variables).rev().map(move |i| vec![(unit(i), maps.field.one())]).chain(drawn)
}

/// The root of `f` modulo its power `multiplicity` that is T modulo `f`, by Newton's iteration.
fn lifted_root<F: CoefficientField>(field: &F, f: &[F::Element], multiplicity: usize) -> Option<Poly<F>> {
    let ring = QuotientRing::new(field, &product(field, &vec![f; multiplicity]));
    let slope = inverse(field, &derivative(field, f), f)?;
    let at = |g: &[F::Element], root: &Poly<F>| {
        g.iter().rev().fold(Vec::new(), |value, c| sum(field, ring.multiply(&value, root), std::slice::from_ref(c)))
    };
    let step = |root: Poly<F>, _| difference(field, root.clone(), &ring.multiply(&at(f, &root), &at(&slope, &root)));
    Some((0..multiplicity.next_power_of_two().ilog2()).fold(ring.reduce(monomial(field, 1)), step))
}

impl Derivation for Description {
    fn derive<A: FiniteAlgebra<Field: Factoring>>(
        &self,
        algebra: &A,
        context: Context<'_>,
    ) -> Result<Option<Table<Scalar<A>>>> {
        let reduced = algebra.reduced(context)?;
        let maps = Multiplications::of(algebra, context)?;
        let residues = Multiplications::of(&reduced, context)?;
        check_degree(algebra.degree() as u64)?;
        for (choice, candidate) in candidates(&residues).enumerate() {
            let mut powers = Span::new(maps.field);
            let modulus = residues.matrix(residues.element(candidate.clone())).extend_span(
                &mut powers,
                residues.one(),
                context,
            )?;
            if powers.rank() == reduced.degree() {
                let point: Vec<_> =
                    reduced.variable_elements().iter().filter_map(|x| powers.insert(x)).map(trimmed).collect();
                let Some(root) = lifted_root(maps.field, &modulus, algebra.degree() / reduced.degree()) else { break };
                let generator = maps.matrix(maps.matrix(maps.element(candidate)).evaluate(&root));
                let moved = |(mut x, coordinate): (Vec<Scalar<A>>, &Poly<A::Field>)| {
                    maps.field.subtract_multiple(&mut x, &maps.field.one(), &generator.evaluate(coordinate));
                    maps.matrix(x)
                };
                let moved: Vec<_> = algebra.variable_elements().into_iter().zip(&point).map(moved).collect();
                let Some((basis, operators)) = dual_space(&generator, reduced.degree(), &moved, context)? else {
                    break;
                };
                let stacked: Vec<Vec<_>> = (0..algebra.degree())
                    .map(|i| moved.iter().flat_map(|map| map.images[i].clone()).collect())
                    .collect();
                let polynomials = [in_one_variable(modulus.into_iter()), basis]
                    .into_iter()
                    .chain(point.into_iter().map(|f| in_one_variable(f.into_iter())));
                let tags = vec![choice, relations(maps.field, &stacked).len() / reduced.degree()];
                return Ok(Some(Table { tags, ..Table::of(polynomials.chain(operators).collect()) }));
            }
        }
        Ok(None)
    }
}

type Dual<E> = (Terms<E>, Vec<Terms<E>>);

/// The monomials of the basis, and the operator of each with the power of the generator as a last
/// exponent. `None` if the algebra is not free over the powers of the generator, as for an unlucky prime.
fn dual_space<F: CoefficientField>(
    generator: &SquareMatrix<'_, F>,
    degree: usize,
    moved: &[SquareMatrix<'_, F>],
    context: Context<'_>,
) -> Result<Option<Dual<F::Element>>> {
    /// This bounds the memory, at some hundreds of megabytes.
    const MOST_ENTRIES: usize = 1 << 26;
    let field = generator.field;
    let size = generator.dimension();
    let mut levels = vec![BTreeMap::from([(vec![0; moved.len()], generator.evaluate(&[field.one()]))])];
    while let Some(last) = levels.last().filter(|last| !last.is_empty()) {
        context.check_cancelled()?;
        if levels.len() > size {
            return Ok(None);
        }
        if levels.iter().map(BTreeMap::len).sum::<usize>() * size > MOST_ENTRIES {
            return Err(Error::limit(format!("the dual space has more than the limit of {MOST_ENTRIES} coefficients")));
        }
        let mut next = BTreeMap::<Vec<Exponent>, Vec<F::Element>>::new();
        for (variable, (monomial, element)) in
            (0..moved.len()).flat_map(|variable| last.iter().map(move |entry| (variable, entry)))
        {
            let higher = monomial.iter().enumerate().map(|(i, e)| e + Exponent::from(i == variable)).collect();
            next.entry(higher).or_insert_with(|| moved[variable].times(element));
        }
        next.retain(|_, element| !element.iter().all(Element::vanishes));
        levels.push(next);
    }
    let mut span = Span::new(field);
    let mut basis = Vec::new();
    let mut operators = Vec::<Terms<F::Element>>::new();
    for level in levels.into_iter().rev() {
        let mut level: Vec<_> = level.into_iter().collect();
        level.sort_by(|a, b| TermOrder::Grevlex.compare(&a.0, &b.0));
        for (monomial, element) in level {
            let with_power = |k: usize| [&monomial[..], &[k as Exponent]].concat();
            if let Some(coordinates) = span.insert(&element) {
                let entries = coordinates.into_iter().enumerate().rev().filter(|entry| !entry.1.vanishes());
                entries.for_each(|(index, c)| operators[index / degree].push((with_power(index % degree), c)));
            } else if std::iter::successors(Some(element), |x| Some(generator.times(x)))
                .take(degree)
                .skip(1)
                .all(|x| span.insert(&x).is_none())
            {
                operators.push(vec![(with_power(0), field.one())]);
                basis.push((monomial, field.one()));
            } else {
                return Ok(None);
            }
        }
    }
    Ok((span.rank() == size).then(|| (basis.into_iter().rev().collect(), operators.into_iter().rev().collect())))
}
