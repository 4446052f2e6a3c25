//! The number field of the radicals in the input, built one radical at a time.
//!
//! To adjoin a root r of a polynomial over K = Q(a), the polynomial is factored over K (Trager,
//! 1976), and intervals rule out all factors but the one that r is a root of. If that is linear,
//! r was in K already: so dependent radicals cancel. Otherwise r or some a + kr generates K(r), by
//! the theorem of the primitive element, and linear algebra gives its minimal polynomial.

mod primitive;

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::algebraic::{chebyshev, identify, irreducible_factors, primitive, with_enough_digits};
use super::interval::{Interval, Rectangle, bits_for};
use crate::context::{Context, Silent};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, BigModulus, Field, Generator, IMAGINARY_NAMES, Radical, Rationals, sum_text};
use crate::linalg::Span;
use crate::poly::{Sparse, System};
use crate::solvers::generator_value;
use crate::univariate::{self, Extension, padded, trimmed};

/// For the norm that is factored over Q to adjoin a radical. It is also the limit for a first radical.
const HIGHEST_NORM_DEGREE: usize = 512;
/// For one computed constant, as for a power of a rational number.
const MOST_BITS: u64 = 1 << 20;

/// A polynomial in the generator, from the constant up.
type Coordinates = Vec<Rational>;

/// Rectangles that close in on a number as the digits grow. `None` asks for more digits.
type Value<'a> = &'a dyn Fn(&Tower, u32) -> Result<Option<Rectangle>>;

/// An element of the field as it was after `level` extensions.
#[derive(Clone)]
pub struct Constant {
    level: usize,
    coordinates: Coordinates,
}

impl Constant {
    pub fn rational(value: Rational) -> Self {
        Self { level: 0, coordinates: trimmed(vec![value]) }
    }
}

pub struct Tower {
    field: Field,
    /// For each extension, the generator before it in terms of the one after it.
    images: Vec<Coordinates>,
    /// The radicals that have been met, by name.
    known: BTreeMap<String, Constant>,
}

fn context() -> Context<'static> {
    Context::new(0, &Silent)
}

impl Tower {
    pub fn new(field: &Field) -> Self {
        let entry =
            |radical: &Radical| (radical.name.clone(), Constant { level: 0, coordinates: radical.value.clone() });
        let known = field.radicals().iter().flat_map(|radicals| &radicals.list).map(entry).collect();
        Self { field: field.clone(), images: Vec::new(), known }
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Q is taken as the extension by a root of x.
    fn arithmetic(&self) -> Extension<Rationals> {
        match self.field.generator() {
            Some(_) => Extension::of(Rationals, &self.field),
            None => Extension::of(Rationals, &self.field.extended(Generator::new("a", &[0.into(), 1.into()]))),
        }
    }

    /// The generator of the field that the tower began with.
    pub(super) fn first_generator(field: &Field) -> Constant {
        Constant { level: 0, coordinates: Extension::of(Rationals, field).generator() }
    }

    /// The coordinates in the field as it is now.
    pub(super) fn coordinates(&self, constant: &Constant) -> Coordinates {
        if constant.level == self.images.len() || constant.coordinates.len() <= 1 {
            return constant.coordinates.clone();
        }
        self.substituted(&constant.coordinates, &self.images[constant.level])
    }

    fn substituted(&self, f: &[Rational], at: &Coordinates) -> Coordinates {
        let field = self.arithmetic();
        f.iter().rev().fold(Vec::new(), |sum, c| field.sum(&field.product(&sum, at), &field.embed(c)))
    }

    /// Over a finite field the arithmetic is that of Q, reduced afterwards.
    fn constant(&self, mut coordinates: Coordinates) -> Result<Constant> {
        if self.field.is_finite() {
            let prime = BigModulus(self.field.characteristic().clone());
            coordinates = trimmed(coordinates.iter().map(|c| prime.embed(c).into()).collect());
        }
        let bits = |c: &Rational| u64::from(c.numer().significant_bits()) + u64::from(c.denom().significant_bits());
        if coordinates.iter().any(|c| bits(c) > MOST_BITS) {
            return Err(Error::limit(format!("this constant has more than the limit of {MOST_BITS} bits")));
        }
        Ok(Constant { level: self.images.len(), coordinates })
    }

    pub(super) fn sum(&self, a: &Constant, b: &Constant) -> Result<Constant> {
        self.constant(trimmed(univariate::sum(&Rationals, self.coordinates(a), &self.coordinates(b))))
    }

    pub(super) fn product(&self, a: &Constant, b: &Constant) -> Result<Constant> {
        self.constant(self.arithmetic().product(&self.coordinates(a), &self.coordinates(b)))
    }

    pub(super) fn power(&self, base: &Constant, exponent: u32) -> Result<Constant> {
        let mut bits = (0..u32::BITS - exponent.leading_zeros()).rev();
        bits.try_fold(Constant::rational(1.into()), |power, bit| {
            let square = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.product(&square, base) } else { Ok(square) }
        })
    }

    pub(super) fn scaled(&self, constant: &Constant, factor: impl Into<Rational>) -> Result<Constant> {
        self.product(constant, &Constant::rational(factor.into()))
    }

    pub(super) fn reciprocal(&self, constant: &Constant) -> Result<Constant> {
        let coordinates = self.constant(self.coordinates(constant))?.coordinates;
        if coordinates.is_empty() {
            return Err(Error::input(format!("division by zero: this denominator is zero in {}", self.field)));
        }
        if !self.field.is_finite() || coordinates.len() == 1 {
            return self.constant(self.arithmetic().reciprocal(&coordinates));
        }
        let field = Extension::of(BigModulus(self.field.characteristic().clone()), &self.field);
        let residues: Vec<Integer> = coordinates.iter().map(|c| c.numer().clone()).collect();
        self.constant(field.coordinates(&field.reciprocal(&residues)))
    }

    /// Refuses a field whose generator is no particular complex number. `Q[i]/(i^2 + 1)` is taken as `Q(i)`.
    fn require_values(&mut self) -> Result<()> {
        let Some(generator) = self.field.generator().filter(|generator| generator.radicals.is_none()) else {
            return Ok(());
        };
        if generator.minimal_polynomial != [1, 0, 1] || !IMAGINARY_NAMES.contains(&generator.name.as_str()) {
            return Err(Error::input(format!(
                "a radical has a principal value, but the generator of {} may be any root of its modulus; name the field by radicals, as in `Q(sqrt(2))`",
                self.field
            )));
        }
        self.field = Self::gaussian(&generator.name)?;
        Ok(())
    }

    /// The values of polynomials in the generator.
    fn rectangles(&self, elements: &[Coordinates], digits: u32) -> Result<Vec<Rectangle>> {
        let bits = bits_for(digits);
        let generator = match self.field.generator() {
            Some(generator) if elements.iter().any(|element| element.len() > 1) => {
                let (disc, is_real) = generator_value(generator, digits, context())?;
                Rectangle::of_disc(&disc, is_real, bits)
            }
            _ => Rectangle::of(&Rational::new(), bits),
        };
        let value = |element: &Coordinates| generator.substituted_in(element.iter().map(|c| Rectangle::of(c, bits)));
        Ok(elements.iter().map(value).collect())
    }

    fn rectangle(&self, constant: &Constant, digits: u32) -> Result<Rectangle> {
        Ok(self.rectangles(&[self.coordinates(constant)], digits)?.remove(0))
    }

    /// Decided exactly: by intervals if it is not, and else by the roots of its minimal polynomial.
    pub(super) fn is_real(&self, constant: &Constant) -> Result<bool> {
        let element = self.coordinates(constant);
        if element.len() <= 1 || self.field.radicals().is_some_and(|radicals| radicals.is_real) {
            return Ok(true);
        }
        let field = self.arithmetic();
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.product(power, &element)));
        let (_, minimal) = first_relation(powers.map(|power| padded(power, self.field.degree())));
        Ok(identify(&minimal, &|digits| self.rectangle(constant, digits).map(Some), context())?.1)
    }

    /// The sign, if the constant is real.
    pub(super) fn sign(&mut self, constant: &Constant) -> Result<Option<Ordering>> {
        if constant.coordinates.len() > 1 {
            self.require_values()?;
        }
        if !self.is_real(constant)? {
            return Ok(None);
        }
        with_enough_digits(|digits| Ok(self.rectangle(constant, digits)?.re.sign())).map(Some)
    }

    /// The constant as the input would write it.
    fn text(&self, constant: &Constant) -> String {
        let coordinates = self.coordinates(constant);
        match self.field.radicals() {
            Some(radicals) => {
                sum_text(radicals.rewritten(coordinates.into_iter().enumerate()).into_iter().rev(), &radicals.names())
            }
            None => coordinates.first().map(ToString::to_string).unwrap_or_default(),
        }
    }

    /// Q with the square root of -1, which gets this name.
    pub fn gaussian(name: &str) -> Result<Field> {
        let mut tower = Self::new(&Field::rationals());
        tower.named_root(&Constant::rational((-1).into()), 2, name)?;
        Ok(tower.field)
    }

    /// The principal root, whose argument is in (-π / index, π / index].
    pub(super) fn root(&mut self, radicand: &Constant, index: u32) -> Result<Constant> {
        if radicand.coordinates.is_empty() {
            return Ok(radicand.clone());
        }
        self.require_values()?;
        let text = self.text(radicand);
        let name = match index {
            2 => format!("sqrt({text})"),
            3 if radicand.coordinates.len() == 1 && radicand.coordinates[0] > 0 => format!("cbrt({text})"),
            _ => format!("root({text}, {index})"),
        };
        self.named_root(radicand, index, &name)
    }

    fn named_root(&mut self, radicand: &Constant, index: u32, name: &str) -> Result<Constant> {
        if let Some(known) = self.known.get(name) {
            return Ok(known.clone());
        }
        self.check_norm_degree(index as usize)?;
        let mut f = vec![Vec::new(); index as usize + 1];
        f[0] = self.coordinates(&self.scaled(radicand, -1)?);
        f[index as usize] = vec![1.into()];
        // No interval could place a negative radicand on its side of the cut.
        let is_real = self.is_real(radicand)?;
        self.adjoin(f, name, &|tower, digits| {
            let value = tower.rectangle(radicand, digits)?;
            Ok(if is_real { Rectangle::real(value.re) } else { value }.root(index))
        })
    }

    /// The cosine of `half_turns` times π.
    pub(super) fn cosine(&mut self, half_turns: &Rational) -> Result<Constant> {
        let turns = Rational::from(half_turns / 2);
        let folded: Rational = (turns.clone().round() - turns).abs() * 2;
        if folded > Rational::from((1, 2)) {
            let mirrored = self.cosine(&(1 - folded))?;
            return self.scaled(&mirrored, -1);
        }
        let denominator = folded.denom().to_usize().unwrap_or(usize::MAX);
        // Twice the cosine is the square root of this.
        let square: i32 = match denominator {
            1 => return Ok(Constant::rational(1.into())),
            2 => return Ok(Constant::rational(0.into())),
            3 => return Ok(Constant::rational((1, 2).into())),
            4 => 2,
            6 => 3,
            _ => return self.new_cosine(&folded, denominator),
        };
        let root = self.root(&Constant::rational(square.into()), 2)?;
        self.scaled(&root, (1, 2))
    }

    /// The cosine of pπ/q is a root of T_q - (-1)^p.
    fn new_cosine(&mut self, half_turns: &Rational, denominator: usize) -> Result<Constant> {
        let angle = sum_text([(vec![1], half_turns.numer().into())], &["pi".to_owned()]);
        let name = format!("cos({angle}/{denominator})");
        if let Some(known) = self.known.get(&name) {
            return Ok(known.clone());
        }
        self.require_values()?;
        let rationals = Self::new(&Field::rationals());
        rationals.check_norm_degree(denominator)?;
        let mut f = chebyshev(denominator as u32);
        f[0] -= if half_turns.numer().is_even() { 1 } else { -1 };
        let value = |_: &Self, digits| {
            Ok(Some(Rectangle::real(Interval::pi(bits_for(digits)).scaled(half_turns).cosine_and_sine().re)))
        };
        let minimal = rationals.vanishing_factor(f.into_iter().map(|c| trimmed(vec![c.into()])).collect(), &value)?;
        self.check_norm_degree(minimal.len() - 1)?;
        self.adjoin(minimal, &name, &value)
    }

    fn check_norm_degree(&self, degree: usize) -> Result<()> {
        if degree.saturating_mul(self.field.degree()) <= HIGHEST_NORM_DEGREE {
            return Ok(());
        }
        Err(Error::limit(format!(
            "with this constant the number field may have a degree above the limit of {HIGHEST_NORM_DEGREE}"
        )))
    }

    /// The monic irreducible factor of `f` that has the number as a root.
    fn vanishing_factor(&self, f: Vec<Coordinates>, value: Value<'_>) -> Result<Vec<Coordinates>> {
        let field = self.arithmetic();
        let ring = System::over(&self.field, vec!["x".to_owned()]);
        let f = Sparse::univariate(1, 0, f).to_polynomial(&field, &ring);
        let (factors, _) = irreducible_factors(f, &self.field, true, &Silent)?;
        let monic = |factor| Sparse::from_polynomial(&field, factor, 1).monic(&field).to_dense(0);
        let mut candidates: Vec<Vec<Coordinates>> = factors.iter().map(monic).collect();
        with_enough_digits(|digits| {
            if candidates.len() > 1
                && let Some(value) = value(self, digits)?
            {
                let mut coefficients = self.rectangles(&candidates.concat(), digits)?.into_iter();
                candidates.retain(|factor| {
                    let own: Vec<Rectangle> = coefficients.by_ref().take(factor.len()).collect();
                    value.substituted_in(own.into_iter()).may_be_zero()
                });
            }
            Ok((candidates.len() == 1).then(|| candidates.remove(0)))
        })
    }

    fn adjoin(&mut self, f: Vec<Coordinates>, name: &str, value: Value<'_>) -> Result<Constant> {
        let minimal = self.vanishing_factor(f, value)?;
        let coordinates = match &minimal[..] {
            [constant, _] => self.arithmetic().negative(constant),
            _ => self.extend(&minimal, name, value)?,
        };
        let root = self.constant(coordinates)?;
        self.known.insert(name.to_owned(), root.clone());
        Ok(root)
    }

    /// Whether these polynomials in the generator generate the whole field.
    pub fn is_generated_by(field: &Field, elements: &[Coordinates]) -> bool {
        let arithmetic = Self::new(field).arithmetic();
        let mut span = Span::new(&Rationals);
        let mut pending = vec![arithmetic.one()];
        while let Some(product) = pending.pop() {
            if span.insert(&padded(product.clone(), field.degree())).is_none() {
                pending.extend(elements.iter().map(|element| arithmetic.product(&product, element)));
            }
        }
        span.rank() == field.degree()
    }
}

/// The span of the powers of an element up to the first dependent one, and its minimal polynomial.
fn first_relation(mut powers: impl Iterator<Item = Vec<Rational>>) -> (Span<'static, Rationals>, Vec<Integer>) {
    let mut span = Span::new(&Rationals);
    let mut relation = powers.find_map(|power| span.insert(&power)).expect("there are more powers than dimensions");
    relation.push((-1).into());
    (span, primitive(&relation))
}
