//! The names of fields.

use std::str::FromStr;

use rug::Integer;
use rug::ops::Pow;

use super::{ReadOptions, read_expressions};
use crate::api::factor;
use crate::context::{Context, Silent};
use crate::error::{Error, Result};
use crate::factor::first_irreducible;
use crate::field::{Arithmetic, Field, Generator};
use crate::io::write::polynomial_text;
use crate::options::Options;
use crate::poly::{Sparse, System};
use crate::univariate::{CoefficientField, with_base_field};

const HIGHEST_DEGREE: u32 = 512;

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let unknown = || {
            Error::input(format!(
                "`{}` is not a field; write Q, a prime, GF(p), GF(p^k), GF(p)[a]/(m) or Q[a]/(m)",
                text.trim()
            ))
        };
        let Some((base, rest)) = text.split_once('[') else { return without_generator(text).ok_or_else(unknown)? };
        let base = without_generator(base).ok_or_else(unknown)??;
        let (name, modulus) = rest
            .split_once(']')
            .and_then(|(name, rest)| Some((name, rest.trim_start().strip_prefix('/')?)))
            .ok_or_else(unknown)?;
        if base.generator().is_some() {
            return Err(Error::input("a field has one generator; extend Q or a prime field"));
        }
        extension(&base, name, modulus)
            .map_err(|error| Error::new(error.kind(), format!("in the field `{}`: {}", text.trim(), error.message())))
    }
}

/// `Q`, `QQ`, `0`, `p`, `ZZ/p`, `GF(p)`, `GF(p^k)` or `GF(q)`, in any letter case.
fn without_generator(text: &str) -> Option<Result<Field>> {
    let name = text.split_whitespace().collect::<String>().to_lowercase().replace("**", "^");
    let number = |digits: &str| digits.bytes().all(|b| b.is_ascii_digit()).then(|| digits.parse::<Integer>().ok())?;
    if matches!(name.as_str(), "q" | "qq" | "ℚ" | "0") {
        return Some(Ok(Field::rationals()));
    }
    let Some(size) = name.strip_prefix("gf(").and_then(|rest| rest.strip_suffix(')')) else {
        return number(name.strip_prefix("zz/").unwrap_or(&name)).map(Field::prime);
    };
    let (p, k) = match size.split_once('^') {
        Some((p, k)) => (number(p)?, number(k).filter(|k| *k > 0)?.to_u32().unwrap_or(u32::MAX)),
        None => {
            let size = number(size)?;
            let root = |k: u32| Some((size.clone().root(k), k)).filter(|(root, _)| root.clone().pow(k) == size);
            (2..=HIGHEST_DEGREE)
                .rev()
                .filter(|&k| (k..1 << 15).contains(&size.significant_bits()))
                .find_map(root)
                .unwrap_or((size, 1))
        }
    };
    Some(Field::prime(p).and_then(|base| if k == 1 { Ok(base) } else { galois_field(&base, k) }))
}

fn check_degree(degree: u64) -> Result<()> {
    if degree > u64::from(HIGHEST_DEGREE) {
        Err(Error::limit(format!("the degree of an extension is limited to {HIGHEST_DEGREE}")))
    } else {
        Ok(())
    }
}

/// The modulus is the first irreducible a^k + ... whose coefficients, as the digits of a number,
/// count up in base 2, then in base 3, and so on. Stored results rely on this order.
fn galois_field(base: &Field, degree: u32) -> Result<Field> {
    check_degree(degree.into())?;
    let in_radix = |radix: u64| {
        let digits = move |number: u64| {
            std::iter::successors(Some(number), move |rest| Some(rest / radix)).map(move |rest| (rest % radix) as i64)
        };
        (1..radix.saturating_pow(degree).min(1 << 16))
            .filter(move |number| number % radix != 0)
            .map(move |number| digits(number).take(degree as usize).chain([1]))
    };
    let ring = System::over(base, vec!["a".to_owned()]);
    with_base_field!(base, |field| {
        let candidates = (2..).flat_map(in_radix).map(|digits| digits.map(|digit| field.constant(digit)).collect());
        Ok(extended(
            &field,
            &ring,
            Sparse::univariate(1, 0, first_irreducible(&field, candidates, Context::new(0, &Silent))?),
        ))
    })
}

fn extension(base: &Field, name: &str, modulus: &str) -> Result<Field> {
    let options = ReadOptions { variables: Some(name.to_owned()), field: Some(base.clone()), ..ReadOptions::default() };
    let ring = read_expressions(&[modulus], &options)?;
    let ([_], [modulus]) = (ring.variables(), ring.polynomials()) else {
        return Err(Error::input("give one generator and one polynomial in it"));
    };
    check_degree(modulus.degree())?;
    match &factor(&ring, &Options::default(), &Silent)?.results[0].factors[..] {
        [] => Err(Error::input("the modulus must not be constant")),
        [(irreducible, 1)] => {
            Ok(with_base_field!(base, |field| extended(&field, &ring, Sparse::from_polynomial(&field, irreducible, 1))))
        }
        [(first, _), ..] => Err(Error::input(format!(
            "the modulus is reducible, so this is no field; it has the factor {}",
            polynomial_text(first, ring.variables())
        ))),
    }
}

/// `ring` has the generator as its one variable.
fn extended<F: CoefficientField>(field: &F, ring: &System, modulus: Sparse<F::Element>) -> Field {
    let coefficient = |c: &F::Element| field.coordinates(c).pop().unwrap_or_default();
    ring.field
        .extended(Generator::new(&ring.variables[0], &modulus.to_dense(0).iter().map(coefficient).collect::<Vec<_>>()))
}
