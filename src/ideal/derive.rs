//! Results that are derived from the finite algebra. Over Q they are derived modulo primes and lifted.

use super::route::{Record, Route};
use super::{Ideal, Size};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::Factoring;
use crate::field::{Arithmetic, BigModulus, Field, Fractions, Rationals, Zp};
use crate::groebner::Generators;
use crate::modular::{Image, Primes, Problem, lift, lift_each};
use crate::poly::{Coefficients, Polynomial, TermOrder, Terms};
use crate::quotient::{FiniteAlgebra, MatrixAlgebra, ModularAlgebra, Scalar};
use crate::univariate::CoefficientField;

/// A result in one field.
#[derive(Default, PartialEq)]
pub struct Table<E> {
    /// Counts and flags, which all lucky primes share.
    pub tags: Vec<usize>,
    pub polynomials: Vec<Terms<E>>,
    /// Only over Q and prime fields.
    pub vectors: Vec<Vec<E>>,
}

/// A [`Table`] in the types that every field shares.
#[derive(Default)]
pub struct Lifted {
    pub tags: Vec<usize>,
    pub polynomials: Vec<Polynomial>,
    pub vectors: Vec<Fractions>,
}

pub trait Derivation: Sync {
    /// `None` means that the prime or a random choice was unlucky.
    fn derive<A: FiniteAlgebra<Field: Factoring>>(
        &self,
        algebra: &A,
        context: Context<'_>,
    ) -> Result<Option<Table<Scalar<A>>>>;
}

impl<E: Default> Table<E> {
    pub fn of(polynomials: Vec<Terms<E>>) -> Self {
        Self { polynomials, ..Self::default() }
    }

    /// The tags are the lengths of the bases.
    pub fn of_bases(bases: Vec<Vec<Terms<E>>>) -> Self {
        Self {
            tags: bases.iter().map(Vec::len).collect(),
            polynomials: bases.into_iter().flatten().collect(),
            vectors: Vec::new(),
        }
    }

    pub fn tagged(tags: Vec<usize>) -> Self {
        Self { tags, ..Self::default() }
    }
}

/// A computation that gives `None` after an unlucky random choice.
type Attempt<'a, E> = &'a dyn Fn(Context<'_>) -> Result<Option<Table<E>>>;

impl Lifted {
    /// The first result of `attempt`, where `arithmetic` is that of `field`.
    pub fn from_attempts<F: Arithmetic>(
        arithmetic: &F,
        field: &Field,
        attempt: Attempt<'_, F::Element>,
        context: Context<'_>,
    ) -> Result<Self> {
        /// Only a tiny field makes an attempt likely to fail. The limit turns lasting bad luck into an error.
        const MOST_ATTEMPTS: u64 = 20;
        let found = (0..MOST_ATTEMPTS).find_map(|salt| attempt(context.salted(salt)).transpose());
        let Table { tags, polynomials, vectors } =
            found.ok_or_else(|| Error::limit("all random choices were unlucky; try another `Options::seed`"))??;
        let number = |c: &F::Element| arithmetic.coordinates(c).pop().unwrap_or_default();
        Ok(Self {
            tags,
            polynomials: polynomials.iter().map(|f| Polynomial::from_terms_in(arithmetic, field, f)).collect(),
            vectors: vectors
                .iter()
                .map(|vector| Fractions::of(&vector.iter().map(number).collect::<Vec<_>>()))
                .collect(),
        })
    }

    /// What [`Table::of_bases`] was given.
    pub fn bases(self) -> Vec<Vec<Polynomial>> {
        let mut polynomials = self.polynomials.into_iter();
        self.tags.into_iter().map(|length| polynomials.by_ref().take(length).collect()).collect()
    }

    fn from_groups(shape: Table<()>, groups: Vec<Fractions>) -> Self {
        let mut groups = groups.into_iter();
        let polynomial = |(f, values): (&Terms<()>, Fractions)| {
            let exponents = f.iter().flat_map(|term| &term.0).map(|&e| e.into()).collect();
            Polynomial::from_exponents(
                f.first().map_or(0, |term| term.0.len()),
                exponents,
                Coefficients::Fractions(values),
            )
        };
        let polynomials = shape.polynomials.iter().zip(groups.by_ref()).map(polynomial).collect();
        Self { tags: shape.tags, polynomials, vectors: groups.collect() }
    }
}

fn image(Table { tags, polynomials, vectors }: Table<u32>) -> Image<Table<()>> {
    let values = polynomials.iter().flatten().map(|term| term.1).chain(vectors.iter().flatten().copied()).collect();
    let polynomials = polynomials.into_iter().map(|f| f.into_iter().map(|term| (term.0, ())).collect()).collect();
    Image {
        shape: Table { tags, polynomials, vectors: vectors.iter().map(|vector| vec![(); vector.len()]).collect() },
        values,
    }
}

fn lengths(shape: &Table<()>) -> Vec<usize> {
    shape.polynomials.iter().map(Vec::len).chain(shape.vectors.iter().map(Vec::len)).collect()
}

type Modular<'a> = &'a (dyn Fn(&Zp, Context<'_>) -> Result<Option<Table<u32>>> + Sync);
type FromBasis<'a> = &'a (dyn Fn(Generators, &Size, &Zp, Context<'_>) -> Result<Option<Table<u32>>> + Sync);

/// The table over Q that has these images.
pub fn lift_table(solve: Modular<'_>, context: Context<'_>) -> Result<Lifted> {
    let solve = |zp: &Zp| Ok(solve(zp, context.salted(zp.p).nested())?.map(image));
    let (shape, groups) = lift_each(solve, lengths, &mut Primes::new(context.random()), context)?;
    Ok(Lifted::from_groups(shape, groups))
}

pub(super) fn lift_from_basis(route: Route, derive: FromBasis<'_>, context: Context<'_>) -> Result<(Size, Lifted)> {
    let ((size, shape), groups) = lift(&TableProblem { route, derive }, &mut Primes::new(context.random()), context)?;
    Ok((size, Lifted::from_groups(shape, groups)))
}

struct TableProblem<'a> {
    route: Route,
    derive: FromBasis<'a>,
}

type Shape = (Size, Table<()>);

impl TableProblem<'_> {
    fn image(&self, found: Option<(Generators, Size)>, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        let Some((basis, size)) = found else { return Ok(None) };
        let table = (self.derive)(basis, &size, zp, context.salted(zp.p))?;
        Ok(table.map(image).map(|Image { shape, values }| Image { shape: (size, shape), values }))
    }
}

impl Problem for TableProblem<'_> {
    type Shape = Shape;
    type Plan = Record;

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        self.image(self.route.follow(zp, None, context)?, zp, context)
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Shape>, Record)>> {
        let mut record = Record::default();
        Ok(self.image(self.route.follow(zp, Some(&mut record), context)?, zp, context)?.map(|image| (image, record)))
    }

    fn replay(&self, shape: &Shape, record: &Record, zp: &Zp, context: Context<'_>) -> Result<Option<Vec<u32>>> {
        let found = self.route.replay(record, zp, context)?.map(|basis| (basis, shape.0.clone()));
        Ok(self.image(found, zp, context)?.filter(|image| image.shape == *shape).map(|image| image.values))
    }

    fn groups(&self, shape: &Shape) -> Vec<usize> {
        lengths(&shape.1)
    }
}

/// The algebra of a reduced basis over `field`, in its first `variables`.
pub fn matrix_algebra<'a, F: CoefficientField>(
    field: &'a F,
    basis: &[Polynomial],
    variables: usize,
    term_order: &TermOrder,
    context: Context<'_>,
) -> Result<MatrixAlgebra<'a, F>> {
    let terms = basis.iter().filter_map(|f| f.terms_in(field, variables).transpose()).collect::<Result<_>>()?;
    MatrixAlgebra::new(field, terms, variables, term_order, context)
}

impl Ideal {
    /// The size, and the result of `derivation` if the dimension is 0. The algebra's basis is of
    /// the standard monomials for `term_order`. A proof over Q computes in Q itself.
    pub fn derive(
        &self,
        term_order: &TermOrder,
        derivation: &impl Derivation,
        context: Context<'_>,
    ) -> Result<(Size, Lifted)> {
        if let Some(zp) = self.field.small_prime() {
            let (basis, size) = self.modular_basis(0, term_order, &zp, context)?;
            if size.0 != 0 {
                return Ok((size, Lifted::default()));
            }
            context.phase("linear algebra");
            let algebra = ModularAlgebra::new(basis, &zp)?;
            return Ok((
                size,
                Lifted::from_attempts(&zp, &self.field, &|context| derivation.derive(&algebra, context), context)?,
            ));
        }
        if !self.field.is_finite() && !context.certifies() {
            return lift_from_basis(
                self.route(0, term_order),
                &|basis, size, zp, context| modular(derivation, basis, size, zp, context),
                context,
            );
        }
        let (basis, size) = self.basis(term_order, context)?;
        let found = match size.0 {
            0 if self.field.is_finite() => self.derive_in(
                &BigModulus(self.field.characteristic().clone()),
                &basis,
                term_order,
                derivation,
                context,
            )?,
            0 => self.derive_in(&Rationals, &basis, term_order, derivation, context)?,
            _ => Lifted::default(),
        };
        Ok((size, found))
    }

    fn derive_in<F: Factoring>(
        &self,
        field: &F,
        basis: &[Polynomial],
        term_order: &TermOrder,
        derivation: &impl Derivation,
        context: Context<'_>,
    ) -> Result<Lifted> {
        context.phase("linear algebra");
        let algebra = matrix_algebra(field, basis, self.variables, term_order, context)?;
        Lifted::from_attempts(field, &self.field, &|context| derivation.derive(&algebra, context), context)
    }

    /// The basis and the size modulo one random prime, of an ideal over Q.
    pub fn sample(&self, context: Context<'_>) -> Result<(Zp, Generators, Size)> {
        self.route(0, &self.cheapest_term_order()).sample(context)
    }
}

impl Route {
    /// What the route gives modulo one random prime.
    pub(super) fn sample(&self, context: Context<'_>) -> Result<(Zp, Generators, Size)> {
        let follow = |zp: Zp| {
            self.follow(&zp, None, context).map(|found| found.map(|(basis, size)| (zp, basis, size))).transpose()
        };
        Primes::new(context.salted("sample").random())
            .find_map(follow)
            .unwrap_or_else(|| Err(Error::limit("every prime divides a coefficient")))
    }
}

fn modular(
    derivation: &impl Derivation,
    basis: Generators,
    size: &Size,
    zp: &Zp,
    context: Context<'_>,
) -> Result<Option<Table<u32>>> {
    if size.0 == 0 { derivation.derive(&ModularAlgebra::new(basis, zp)?, context) } else { Ok(Some(Table::default())) }
}
