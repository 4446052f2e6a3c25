//! The entry point for the quotient algebra: its basis, its matrices and their polynomials.

use super::count_roots;
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::factor::Factoring;
use crate::field::Arithmetic;
use crate::ideal::{Derivation, Ideal, Lifted, Table, matrix_algebra};
use crate::linalg::Span;
use crate::options::Options;
use crate::poly::in_one_variable;
use crate::poly::{Polynomial, System, TermOrder, Terms, check_degree, degree};
use crate::quotient::{FiniteAlgebra, Multiplications, Scalar, Side, Vector};
use crate::results::{Basis, Certainty};
use crate::solvers::infinitely_many;
use crate::univariate::{Extension, LinearMap, Poly, with_base_field};

/// What [`algebra`] computes beside the basis. Each field has a builder method.
/// The elements are in the ring of the system.
#[derive(Clone, Debug, Default, Hash)]
#[non_exhaustive]
pub struct AlgebraQuery {
    /// The element whose multiplication matrix is wanted.
    pub matrix: Option<Polynomial>,
    /// The element whose characteristic polynomial is wanted.
    pub characteristic: Option<Polynomial>,
    /// The element whose minimal polynomial is wanted.
    pub minimal: Option<Polynomial>,
    /// Whether the trace matrix is wanted.
    pub traces: bool,
}

impl AlgebraQuery {
    /// Sets [`matrix`](field@Self::matrix).
    #[must_use]
    pub fn matrix(self, matrix: Polynomial) -> Self {
        Self { matrix: Some(matrix), ..self }
    }

    /// Sets [`characteristic`](field@Self::characteristic).
    #[must_use]
    pub fn characteristic(self, characteristic: Polynomial) -> Self {
        Self { characteristic: Some(characteristic), ..self }
    }

    /// Sets [`minimal`](field@Self::minimal).
    #[must_use]
    pub fn minimal(self, minimal: Polynomial) -> Self {
        Self { minimal: Some(minimal), ..self }
    }

    /// Sets [`traces`](field@Self::traces).
    #[must_use]
    pub fn traces(self, traces: bool) -> Self {
        Self { traces, ..self }
    }
}

/// The polynomials modulo a zero-dimensional ideal. Entries of matrices are constants.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuotientAlgebra {
    /// A system with no equation, which has the variables, the field and the order.
    pub ring: System,
    /// The standard monomials, in increasing order.
    pub monomials: Vec<Polynomial>,
    /// By rows. Column j holds the coordinates of the element times monomial j.
    pub matrix: Option<Vec<Vec<Polynomial>>>,
    /// The name of the variable of the next two: that of the element, if it is a variable.
    pub parameter: String,
    /// The characteristic polynomial.
    pub characteristic: Option<Polynomial>,
    /// The minimal polynomial.
    pub minimal: Option<Polynomial>,
    /// The trace form.
    pub traces: Option<Traces>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// The traces of the products of two standard monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traces {
    /// By rows.
    pub matrix: Vec<Vec<Polynomial>>,
    /// The number of distinct solutions whose multiplicity is not zero in the field.
    pub rank: usize,
    /// Over Q, the number of distinct real solutions.
    pub signature: Option<usize>,
}

/// The algebra of a system with finitely many solutions, on the standard monomials of its order.
///
/// ```
/// use eigenroot::{AlgebraQuery, Options, Silent, System, algebra};
///
/// let system: System = "x^2 = 2, y^2 = 3".parse()?;
/// let query = AlgebraQuery::default().minimal(system.variable("x")? + system.variable("y")?);
/// let found = algebra(&system, &query, &Options::default(), &Silent)?;
/// assert_eq!(found.monomials.len(), 4);
/// assert_eq!(found.minimal.unwrap().to_string(), "t^4 - 10*t^2 + 1");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If there are infinitely many, if a limit is reached, or if `progress` cancels.
pub fn algebra(
    system: &System,
    query: &AlgebraQuery,
    options: &Options,
    progress: &dyn Progress,
) -> Result<QuotientAlgebra> {
    system.require_no_parameters()?;
    let operands: Vec<Polynomial> =
        [&query.matrix, &query.characteristic, &query.minimal].into_iter().flatten().cloned().collect();
    let options = &*options.proving_if_small(&[system], &operands)?;
    let context = options.context(&(system, query), progress)?;
    let variables = system.variables.len();
    let adopted = |element: &Option<Polynomial>| element.as_ref().map(|f| system.adopted(f)).transpose();
    let query = &AlgebraQuery {
        matrix: adopted(&query.matrix)?,
        characteristic: adopted(&query.characteristic)?,
        minimal: adopted(&query.minimal)?,
        traces: query.traces,
    };
    let ideal = Ideal::of(system, false, context)?;
    let term_order = system.order.term_order(variables);
    let derivation = Description { query, term_order: &term_order };
    let (dimension, found) = if system.field.generator().is_none() {
        ideal.derive(&term_order, &derivation, context).map(|(size, found)| (size.0, found))?
    } else {
        let basis = Basis::of(system, &ideal, context)?;
        let in_field = || {
            with_base_field!(&system.field, |base| {
                let field = Extension::of(base, &system.field);
                let algebra = matrix_algebra(&field, &basis.system.polynomials, variables, &term_order, context)?;
                Lifted::from_attempts(&field, &system.field, &|context| derivation.derive(&algebra, context), context)
            })
        };
        (basis.dimension, if basis.dimension == 0 { in_field()? } else { Lifted::default() })
    };
    if dimension > 0 {
        return Err(infinitely_many(dimension, Certainty::of(&ideal, context)));
    }

    // Without a solution the algebra is zero: its matrices are empty, and their polynomials are 1.
    let [size, rank] = found.tags.try_into().unwrap_or([0, 0]);
    let mut polynomials = found.polynomials.into_iter();
    let monomials = polynomials.by_ref().take(size).collect();
    let mut rows = || polynomials.by_ref().take(size).map(|row| entries(system, &row, size)).collect::<Vec<_>>();
    let matrix = query.matrix.as_ref().map(|_| rows());
    let traces = query.traces.then(&mut rows);
    let one = || {
        Polynomial::from_terms(
            system.width() + 1 - variables,
            &system.field,
            std::iter::once((1.into(), &[0, 0][..system.width() + 1 - variables])),
        )
    };
    let characteristic = query.characteristic.as_ref().map(|_| polynomials.next().unwrap_or_else(one));
    let minimal = query.minimal.as_ref().map(|_| polynomials.next().unwrap_or_else(one));
    // By Hermite's theorem the signature is the number of real solutions, which is far cheaper to find.
    let has_signature = query.traces && !system.field.is_finite() && system.field.generator().is_none();
    let signature = match has_signature {
        true if variables > 0 => count_roots(system, options, progress)?.real_count,
        _ => has_signature.then_some(size),
    };
    let is_element =
        |&i: &usize| [&query.characteristic, &query.minimal].into_iter().flatten().all(|f| *f == ideal.variable(i));
    let found = QuotientAlgebra {
        ring: system.with_polynomials(Vec::new()),
        monomials,
        matrix,
        parameter: (0..variables)
            .find(is_element)
            .map_or_else(|| system.unused_name("t"), |i| system.variables[i].clone()),
        characteristic,
        minimal,
        traces: traces.map(|matrix| Traces { matrix, rank, signature }),
        certainty: Certainty::of(&ideal, context),
    };
    Ok(found.attached())
}

impl QuotientAlgebra {
    fn attached(mut self) -> Self {
        let matrices = self.matrix.iter_mut().chain(self.traces.as_mut().map(|traces| &mut traces.matrix));
        self.ring.attach(matrices.flatten().flatten().chain(&mut self.monomials));
        let in_parameter = self.ring.with_variables(vec![self.parameter.clone()]);
        in_parameter.attach(self.characteristic.iter_mut().chain(&mut self.minimal));
        self
    }
}

/// The coefficients of a polynomial in one variable, as constants of `ring`.
fn entries(ring: &System, row: &Polynomial, size: usize) -> Vec<Polynomial> {
    let mut terms = vec![Vec::new(); size];
    row.terms().for_each(|(c, monomial)| {
        terms[monomial[0] as usize].push((c, [&vec![0; ring.variables.len()], &monomial[1..]].concat()))
    });
    terms.into_iter().map(|terms| Polynomial::from_terms(ring.width(), &ring.field, terms.into_iter())).collect()
}

struct Description<'a> {
    query: &'a AlgebraQuery,
    term_order: &'a TermOrder,
}

impl Derivation for Description<'_> {
    /// The monomials, the rows of each matrix as polynomials, and the polynomials of the elements.
    fn derive<A: FiniteAlgebra<Field: Factoring>>(
        &self,
        algebra: &A,
        context: Context<'_>,
    ) -> Result<Option<Table<Scalar<A>>>> {
        /// Every entry becomes a polynomial of its own, and this allows 16 million of them.
        const LARGEST_MATRIX: usize = 4096;
        let field = algebra.field();
        let size = algebra.degree();
        let monomials = algebra.monomials();
        let query = self.query;
        if size > LARGEST_MATRIX && (query.matrix.is_some() || query.traces) {
            return Err(Error::limit(format!("the matrix would have {size} rows, and the limit is {LARGEST_MATRIX}")));
        }
        let mut order: Vec<usize> = (0..size).collect();
        order.sort_by(|&a, &b| self.term_order.compare(monomials.get(a as u32), monomials.get(b as u32)));
        let mut table =
            Table::of(order.iter().map(|&i| vec![(monomials.get(i as u32).to_vec(), field.one())]).collect());
        let rows = |columns: &[Vector<A>]| {
            order.iter().map(|&i| in_one_variable(order.iter().map(|&j| columns[j][i].clone()))).collect::<Vec<_>>()
        };
        let terms = |f: &Polynomial| f.terms_in(field, algebra.variables());
        let maps =
            (query.matrix.is_some() || query.traces).then(|| Multiplications::of(algebra, context)).transpose()?;
        if let Some((f, maps)) = query.matrix.as_ref().zip(maps.as_ref()) {
            let Some(f) = terms(f)? else { return Ok(None) };
            table.polynomials.extend(rows(&maps.matrix(maps.element(f)).images));
        }
        let mut span = Span::new(field);
        if let Some(maps) = maps.filter(|_| query.traces) {
            let traces = maps.orbit(Side::Functionals, maps.trace());
            traces.iter().for_each(|row| _ = span.insert(row));
            table.polynomials.extend(rows(&traces));
        }
        for (f, is_minimal) in
            query.characteristic.iter().map(|f| (f, false)).chain(query.minimal.iter().map(|f| (f, true)))
        {
            let Some(f) = terms(f)? else { return Ok(None) };
            check_degree(size as u64)?;
            table.polynomials.push(in_one_variable(polynomial_of(algebra, f, is_minimal, context)?.into_iter()));
        }
        Ok(Some(Table { tags: vec![size, span.rank()], ..table }))
    }
}

fn polynomial_of<A: FiniteAlgebra>(
    algebra: &A,
    element: Terms<Scalar<A>>,
    is_minimal: bool,
    context: Context<'_>,
) -> Result<Poly<A::Field>> {
    let of_map = |map: &dyn LinearMap<A::Field>| {
        if is_minimal { map.minimal_polynomial(context) } else { map.characteristic_polynomial(context) }
    };
    if element.is_empty() || element.iter().any(|term| degree(&term.0) != 1) {
        let maps = Multiplications::of(algebra, context)?;
        return of_map(&maps.matrix(maps.element(element)));
    }
    let coefficient =
        |i: usize| element.iter().find(|term| term.0[i] == 1).map(|term| term.1.clone()).unwrap_or_default();
    let form = (0..algebra.variables()).map(coefficient).collect();
    algebra.present(&form, context)?.map_or_else(|| of_map(&algebra.map(&form, context)?), |found| Ok(found.modulus))
}
