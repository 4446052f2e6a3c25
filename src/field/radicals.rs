//! Number fields that are named by radicals, such as Q(sqrt(2), sqrt(3)).
//!
//! Such a field has one generator like any other. It is an integer combination of the radicals,
//! and it stands for one complex number, since each radical has its principal value.

use std::collections::BTreeMap;

use rug::Rational;

/// What the imaginary unit may be called.
pub(crate) const IMAGINARY_NAMES: [&str; 4] = ["i", "I", "j", "im"];

/// One step of the tower of fields.
#[derive(Clone, Debug)]
pub(crate) struct Radical {
    /// As it is written in the input.
    pub name: String,
    /// Its degree over the radicals before it, at least 2.
    pub degree: usize,
    /// Its coefficient in the generator.
    pub weight: i64,
    /// As a polynomial in the generator, from the constant up.
    pub value: Vec<Rational>,
}

#[derive(Debug)]
pub(crate) struct Radicals {
    pub list: Vec<Radical>,
    /// Each power of the generator in the basis of products of radicals. The exponent of the first
    /// radical is the lowest digit of an index in that basis.
    pub powers: Vec<Vec<Rational>>,
    /// A closed disc that holds the generator and no other root of its minimal polynomial.
    pub centre: [Rational; 2],
    pub radius: Rational,
    pub is_real: bool,
}

impl Radicals {
    pub fn names(&self) -> Vec<String> {
        self.list.iter().map(|radical| radical.name.clone()).collect()
    }

    /// A polynomial in the generator in terms of the radicals: a coefficient for each list of exponents.
    pub fn rewritten(&self, terms: impl IntoIterator<Item = (usize, Rational)>) -> BTreeMap<Vec<u32>, Rational> {
        let mut sums = BTreeMap::<Vec<u32>, Rational>::new();
        for (power, coefficient) in terms {
            for (index, entry) in self.powers[power].iter().enumerate().filter(|entry| !entry.1.is_zero()) {
                *sums.entry(self.exponents(index)).or_default() += Rational::from(&coefficient * entry);
            }
        }
        sums.retain(|_, sum| !sum.is_zero());
        sums
    }

    fn exponents(&self, mut index: usize) -> Vec<u32> {
        let digit = |radical: &Radical| {
            let exponent = index % radical.degree;
            index /= radical.degree;
            exponent as u32
        };
        self.list.iter().map(digit).collect()
    }
}

/// A sum such as `2*a^2*b - 1`, with its terms in the given order. No coefficient is zero.
pub(crate) fn sum_text(terms: impl IntoIterator<Item = (Vec<u32>, Rational)>, names: &[String]) -> String {
    let mut text = String::new();
    for (exponents, coefficient) in terms {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let power = |(name, k): (&String, u32)| if k == 1 { name.clone() } else { format!("{name}^{k}") };
        let mut factors: Vec<String> = names.iter().zip(exponents).filter(|power| power.1 > 0).map(power).collect();
        let size = coefficient.abs();
        if size != 1 || factors.is_empty() {
            factors.insert(0, size.to_string());
        }
        text += &factors.join("*");
    }
    text
}
