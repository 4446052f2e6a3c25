//! The local algebra at a point where the last curve meets the remaining equations (Durvye 2009).
//!
//! Near the point, the functions on the curve are a free module over the power series in s. It is
//! found by Hermite forms, and the algebra is the cokernel of the equations, by a Smith form.

use super::curve::{Bivariate, Curve};
use super::lattice::{Column, Completion, Smith};
use super::scheme::Domain;
use super::setting::Setting;
use crate::field::{Arithmetic, Element};
use crate::univariate::{
    CoefficientField, Extension, Poly, QuotientRing, derivative, divide_in_place, multiply, padded, product, remainder,
    sum, trimmed,
};

type Matrices<F> = Vec<Vec<Column<F>>>;

/// A finite algebra, as a vector space over the field.
#[derive(Default)]
pub struct LocalAlgebra<E> {
    pub one: Vec<E>,
    /// For each variable, its product with each vector of the basis.
    pub products: Vec<Vec<Vec<E>>>,
}

/// The branches of the curve through the point: a monic factor of its modulus.
struct Germ<'a, F: CoefficientField> {
    series: Completion<'a, F>,
    modulus: Bivariate<F>,
}

impl<'a, F: CoefficientField> Germ<'a, F> {
    /// Hensel's lifting of the power of T - `root` that the modulus has at the point.
    fn new(series: Completion<'a, F>, curve: &Curve<F>, root: &Poly<F>) -> Option<Self> {
        let residues = Extension { base: series.ring.base.clone(), modulus: series.prime.to_vec() };
        let linear = [residues.negative(root), residues.one()];
        let exact_quotient = |f: &Bivariate<F>| {
            let mut rest = f.clone();
            Some(divide_in_place(&residues, &mut rest, &linear)).filter(|_| rest.is_empty())
        };
        let branches = std::iter::successors(Some(reduced(&residues, &curve.modulus)), exact_quotient).count() - 1;
        let mut germ = Self { modulus: product(&residues, &vec![&linear; branches]), series };
        for _ in 0..usize::BITS {
            let mut rest = reduced(&germ.series.ring, &curve.modulus);
            let cofactor = divide_in_place(&germ.series.ring, &mut rest, &germ.modulus);
            if rest.is_empty() {
                return (branches > 0).then_some(germ);
            }
            let change = germ.series.solve(&germ.divisor(&cofactor)?, &padded(rest, branches));
            germ.modulus = sum(&germ.series.ring, germ.modulus, &change);
        }
        None
    }

    fn rank(&self) -> usize {
        self.modulus.len() - 1
    }

    fn times(&self, f: &[Poly<F>], g: &[Poly<F>]) -> Column<F> {
        padded(QuotientRing::new(&self.series.ring, &self.modulus).multiply(f, g), self.rank())
    }

    fn class(&self, f: &Bivariate<F>) -> Column<F> {
        padded(remainder(&self.series.ring, reduced(&self.series.ring, f), &self.modulus), self.rank())
    }

    /// The means to divide by `f`.
    fn divisor(&self, f: &Bivariate<F>) -> Option<Smith<F>> {
        let f = self.class(f);
        self.series.smith(self.series.identity(self.rank()).iter().map(|power| self.times(&f, power)).collect())
    }

    /// The element 1 and the matrices of the unknowns on the module of the curve, exact to `wanted`
    /// digits. `None` if that needs more precision: twice the valuation of the discriminant is lost.
    fn module(&self, curve: &Curve<F>, wanted: usize) -> Option<(Column<F>, Matrices<F>)> {
        // A function is held as its product with dQ/dT, which is a polynomial in T.
        let series = &self.series;
        let slope = derivative(&self.series.ring, &reduced(&self.series.ring, &curve.modulus));
        let denominator = self.divisor(&slope)?;
        let lost =
            Some(denominator.exponents.iter().sum::<usize>()).filter(|lost| 2 * lost + wanted <= series.precision)?;
        let numerators: Vec<Column<F>> = curve.numerators.iter().map(|f| self.class(f)).collect();
        let times =
            |numerator: &Column<F>, function: &Column<F>| series.solve(&denominator, &self.times(numerator, function));
        let one = self.class(&slope);
        let powers = series.identity(self.rank());
        let mut basis: Vec<Column<F>> = powers.iter().map(|power| self.times(power, &[series.power(lost)])).collect();
        let mut pending: Vec<Column<F>> = powers.iter().map(|power| self.times(&one, power)).collect();
        let products = |basis: &[Column<F>]| {
            numerators
                .iter()
                .flat_map(|y| basis.iter().map(move |b| (y, b)))
                .map(|(y, b)| times(y, b))
                .collect::<Vec<_>>()
        };
        pending.drain(..).for_each(|function| _ = series.extend_hermite(&mut basis, function));
        loop {
            pending = products(&basis);
            if pending.iter().filter(|&function| series.extend_hermite(&mut basis, function.clone())).count() == 0 {
                break;
            }
        }
        let basis = series.smith(basis)?;
        let matrices = pending
            .chunks(self.rank())
            .map(|columns| columns.iter().map(|function| series.solve(&basis, function)).collect());
        Some((series.solve(&basis, &one), matrices.collect()))
    }
}

fn reduced<F: CoefficientField>(ring: &Extension<F>, f: &[Poly<F>]) -> Bivariate<F> {
    trimmed(f.iter().map(|c| remainder(&ring.base, c.clone(), &ring.modulus)).collect())
}

/// The algebra at the roots of the irreducible polynomial `prime` in s, where T is `root` and the
/// curve meets the next equation with this multiplicity. `None` after an unlucky choice.
pub fn algebra<F: CoefficientField>(
    field: &F,
    setting: &Setting,
    curve: &Curve<F>,
    (prime, multiplicity): (&[F::Element], usize),
    root: &Poly<F>,
) -> Option<LocalAlgebra<F::Element>> {
    let wanted = multiplicity + 1;
    let degree = curve.modulus.len();
    let mut precisions = std::iter::successors(Some(wanted), |precision| Some(2 * precision))
        .take_while(|&precision| precision <= 4 * degree * degree + 2 * wanted);
    let (one, matrices) = precisions.find_map(|precision| {
        Germ::new(Completion::new(field, prime, precision), curve, root)?.module(curve, wanted)
    })?;

    let series = Completion::new(field, prime, wanted);
    let rank = one.len();
    let columns = |flat: &[Poly<F>]| {
        padded(flat.to_vec(), rank * rank).chunks(rank).map(<[_]>::to_vec).collect::<Vec<Column<F>>>()
    };
    let product = |a: &[Poly<F>], b: &[Poly<F>]| {
        let a = columns(a);
        columns(b).iter().flat_map(|column| series.apply(&a, column)).collect()
    };
    let domain = Domain { ring: &series.ring, one: series.identity(rank).concat(), multiply: &product };
    let s = series.ring.generator();
    let parameter = domain.one.iter().map(|c| series.ring.product(c, &s)).collect();
    let inputs: Vec<_> =
        matrices.iter().map(|matrix| reduced(&series.ring, &matrix.concat())).chain([parameter]).collect();
    let mut equations =
        setting.scheme.evaluate(&domain, &inputs, &[&setting.variables, &setting.equations[matrices.len()..]].concat());
    let variables: Vec<_> = equations.drain(..setting.variables.len()).map(|flat| columns(&flat)).collect();
    let cokernel = series.smith(equations.iter().flat_map(|flat| columns(flat)).collect())?;

    // The cokernel is the sum of the series modulo the powers on the diagonal.
    let moduli: Vec<Poly<F>> = cokernel.exponents.iter().map(|&exponent| series.power(exponent)).collect();
    let flattened = |parts: &[Poly<F>], shift: &[F::Element]| {
        let part = |(c, modulus): (&Poly<F>, &Poly<F>)| {
            padded(remainder(field, multiply(field, c, shift), modulus), modulus.len() - 1)
        };
        parts.iter().zip(&moduli).flat_map(part).collect::<Vec<F::Element>>()
    };
    let products = |matrix: &Vec<Column<F>>| {
        let of_generator = |(generator, modulus): (&Column<F>, &Poly<F>)| {
            let image = series.apply(&cokernel.left, &series.apply(matrix, generator));
            let flattened = &flattened;
            (0..modulus.len() - 1).map(move |k| flattened(&image, &crate::univariate::monomial(field, k)))
        };
        cokernel.left_inverse.iter().zip(&moduli).flat_map(of_generator).collect()
    };
    let one = flattened(&series.apply(&cokernel.left, &reduced(&series.ring, &one)), &[field.one()]);
    (!one.iter().all(Element::vanishes))
        .then(|| LocalAlgebra { one, products: variables.iter().map(products).collect() })
}
