//! The names of fields.

use std::str::FromStr;

use rug::Integer;
use rug::ops::Pow;

use super::{ReadOptions, pasted, read_expressions};
use crate::api::factor;
use crate::context::{Context, Silent};
use crate::error::{Error, Result};
use crate::factor::first_irreducible;
use crate::field::{Arithmetic, Field, Generator, IMAGINARY_NAMES, Rationals};
use crate::io::write::polynomial_text;
use crate::options::Options;
use crate::poly::{Sparse, System};
use crate::real::Tower;
use crate::univariate::{CoefficientField, with_base_field};

/// Each product in the field takes time quadratic in this, and finding a modulus far more.
const HIGHEST_DEGREE: u32 = 512;
/// The moduli that are tried in one base before the next. Stored results rely on it.
const MODULI_PER_RADIX: u64 = 1 << 16;

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let unknown = || {
            Error::input(format!(
                "`{}` is not a field; write Q, a prime, GF(p), GF(p^k), GF(p)[a]/(m), Q[a]/(m), Q(i) or Q(sqrt(2))",
                text.trim()
            ))
        };
        let in_field =
            |error: Error| Error::new(error.kind(), format!("in the field `{}`: {}", text.trim(), error.message()));
        let adjoined = ["QQ", "Q", "ℚ"].iter().find_map(|base| text.trim().strip_prefix(base));
        if let Some(radicals) = adjoined.and_then(|rest| pasted::inside(rest.trim_start())) {
            return of_radicals(&pasted::items(radicals)).map_err(in_field);
        }
        let Some((base, rest)) = text.split_once('[') else { return without_generator(text).ok_or_else(unknown)? };
        let base = without_generator(base).ok_or_else(unknown)??;
        let (name, modulus) = rest
            .split_once(']')
            .and_then(|(name, rest)| Some((name, rest.trim_start().strip_prefix('/')?)))
            .ok_or_else(unknown)?;
        if base.generator().is_some() {
            return Err(Error::input("a field has one generator; extend Q or a prime field"));
        }
        extension(&base, name, modulus).map_err(in_field)
    }
}

/// The field of constants such as `sqrt(2)`, among which the imaginary unit may have a name.
fn of_radicals(radicals: &[&str]) -> Result<Field> {
    let is_unit = |radical: &str| IMAGINARY_NAMES.contains(&radical);
    let read = |radicals: &[&str], field: &Field| {
        let options = ReadOptions { field: Some(field.clone()), ..ReadOptions::default() };
        let read = read_expressions(radicals, &options)?;
        match read.variables.first() {
            Some(name) => Err(Error::input(format!("`{name}` is no constant; give `i`, or radicals such as sqrt(2)"))),
            None => Ok(read),
        }
    };
    // The unit comes first, for it would get no name in a field that has it already.
    let (units, others): (Vec<&str>, Vec<&str>) = radicals.iter().partition(|radical| is_unit(radical));
    let mut field = match units[..] {
        [] => Field::rationals(),
        [name] => Tower::gaussian(name)?,
        _ => return Err(Error::input("the imaginary unit has one name")),
    };
    for radical in others {
        field = read(&[radical], &field)?.field;
    }
    let unnamed: Vec<&str> =
        radicals.iter().map(|&radical| if is_unit(radical) { "sqrt(-1)" } else { radical }).collect();
    if field.generator().is_none() {
        return Ok(field);
    }
    let coordinates = |value| Sparse::from_polynomial(&Rationals, value, 1).to_dense(0);
    let values: Vec<_> = read(&unnamed, &field)?.polynomials.iter().map(coordinates).collect();
    if !Tower::is_generated_by(&field, &values) {
        return Err(Error::input(format!(
            "this is only a part of {field}; give its generator as one radical, or as Q[a]/(m)"
        )));
    }
    Ok(field)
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
                .filter(|&k| (k..Field::MOST_BITS).contains(&size.significant_bits()))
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
        (1..radix.saturating_pow(degree).min(MODULI_PER_RADIX))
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
    match &factor(&ring, &Options { certify: !base.is_finite(), ..Options::default() }, &Silent)?.results[0].factors[..]
    {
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
