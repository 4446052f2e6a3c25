//! What a problem over the real numbers has beside its equations: inequalities, roots and angles.
//!
//! Each root, absolute value and sine is one more unknown, a helper. The exponents of a monomial
//! are those of the variables, then of the helpers, then of any generator. The exponent of a
//! variable that is an angle belongs to its cosine.

use crate::error::{Error, Result};

/// `P` is a polynomial, or the index of a sum in a program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Conditions<P> {
    /// Each is defined in terms of the variables and the helpers before it.
    pub helpers: Vec<Helper<P>>,
    pub inequalities: Vec<Inequality<P>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Helper<P> {
    /// The sine of the variable with this index.
    Sine(usize),
    /// A function of a quotient, whose denominator is known not to vanish.
    Branch { function: Branch, numerator: P, denominator: P },
}

/// A real function whose value is one of the roots of a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Branch {
    /// The root with this index that is not negative, of an argument that is not negative.
    Root(u32),
    /// The real root with this odd index, of any argument.
    OddRoot(u32),
    Absolute,
}

/// `positive > 0`, or `positive >= 0` unless it is strict.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Inequality<P> {
    pub positive: P,
    pub is_strict: bool,
}

impl<P> Default for Conditions<P> {
    fn default() -> Self {
        Self { helpers: Vec::new(), inequalities: Vec::new() }
    }
}

impl<P> Conditions<P> {
    pub fn is_empty(&self) -> bool {
        self.helpers.is_empty() && self.inequalities.is_empty()
    }

    /// The same conditions with each polynomial converted, always in the same order.
    pub fn map<Q>(&self, mut convert: impl FnMut(&P) -> Q) -> Conditions<Q> {
        let helper = |helper: &Helper<P>| match helper {
            Helper::Sine(angle) => Helper::Sine(*angle),
            Helper::Branch { function, numerator, denominator } => {
                Helper::Branch { function: *function, numerator: convert(numerator), denominator: convert(denominator) }
            }
        };
        let helpers = self.helpers.iter().map(helper).collect();
        let inequality =
            |given: &Inequality<P>| Inequality { positive: convert(&given.positive), is_strict: given.is_strict };
        Conditions { helpers, inequalities: self.inequalities.iter().map(inequality).collect() }
    }

    /// The polynomials, in the order of [`Self::map`].
    pub fn parts(&self) -> Vec<P>
    where
        P: Clone,
    {
        let mut parts = Vec::new();
        self.map(|part| parts.push(part.clone()));
        parts
    }

    /// Refuses a problem that only has a meaning over the real numbers, and so has no ideal.
    pub fn require_none(&self) -> Result<()> {
        let cause = if !self.helpers.is_empty() {
            "a root, an absolute value or an angle that depends on the variables"
        } else if !self.inequalities.is_empty() {
            "an inequality"
        } else {
            return Ok(());
        };
        Err(Error::not_applicable(format!(
            "the input has {cause}, so it is a problem over the real numbers, which only `roots()` and `sample()` solve"
        )))
    }

    /// The index among the helpers of the sine of a variable, if that is an angle.
    pub fn sine_of(&self, variable: usize) -> Option<usize> {
        self.helpers.iter().position(|helper| matches!(helper, Helper::Sine(angle) if *angle == variable))
    }
}
