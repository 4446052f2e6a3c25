//! Systems for PHCpack, which reads coefficients as floating point and numbers variables as they appear.

use std::io::{self, Write};

use rug::Rational;

use crate::poly::{Polynomial, System};

/// PHCpack 2.4 drops the digits of an integer after these, without a word. It reads longer decimals rightly.
const MOST_INTEGER_DIGITS: usize = 18;

/// Whether every coefficient is in the range of the doubles that have full precision.
pub fn has_doubles(system: &System) -> bool {
    let range = [f64::MIN_POSITIVE, f64::MAX].map(|bound| Rational::from_f64(bound).unwrap_or_default());
    let mut sizes = system.polynomials.iter().flat_map(Polynomial::terms).map(|(coefficient, _)| coefficient.abs());
    sizes.all(|size| range[0] <= size && size <= range[1])
}

/// `names` are those of the variables, and then `i` over Q(i).
pub fn write(out: &mut dyn Write, system: &System, names: &[String]) -> io::Result<()> {
    let variables = &names[..system.variables.len()];
    let mut equations: Vec<String> = system.polynomials.iter().map(|f| polynomial(f, variables)).collect();
    if equations.is_empty() {
        equations.push("0".to_owned());
    }
    if variables.len() == equations.len() {
        writeln!(out, "{}", equations.len())?;
    } else {
        writeln!(out, "{} {}", equations.len(), variables.len())?;
    }
    if !appear_in_order(system) {
        // Two terms that cancel fix the order.
        let joint = if equations[0].starts_with('-') { "" } else { " +" };
        writeln!(out, " {0} - {0}{joint}", variables.join("*"))?;
    }
    equations.iter().try_for_each(|equation| writeln!(out, " {equation};"))
}

/// Whether all variables appear, each for the first time after those before it.
fn appear_in_order(system: &System) -> bool {
    let count = system.variables.len();
    let mut seen = 0;
    for exponents in system.polynomials.iter().flat_map(Polynomial::exponents) {
        for variable in (0..count).filter(|&variable| exponents[variable] > 0) {
            if variable > seen {
                return false;
            }
            seen += usize::from(variable == seen);
        }
    }
    seen == count
}

fn polynomial(f: &Polynomial, variables: &[String]) -> String {
    let mut text = String::new();
    for (coefficient, exponents) in f.terms() {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        // After a variable, PHCpack would take `i` for one more.
        let unit = exponents.get(variables.len()).filter(|&&power| power > 0).map(|_| "i".to_owned());
        let powers = variables.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        let powers =
            powers.map(|(name, &exponent)| if exponent == 1 { name.clone() } else { format!("{name}^{exponent}") });
        let mut factors: Vec<String> = unit.into_iter().chain(powers).collect();
        let size = coefficient.abs();
        if size != 1 || factors.is_empty() {
            factors.insert(0, number(&size));
        }
        text += &factors.join("*");
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// A positive number, exactly. Long ones have an exponent, which keeps both sides of a fraction in range.
fn number(size: &Rational) -> String {
    let numerator = size.numer().to_string();
    let denominator = size.denom().to_string();
    if numerator.len().max(denominator.len()) <= MOST_INTEGER_DIGITS {
        return size.to_string();
    }
    let mantissa = |digits: &str| format!("{}.{:0<1}", &digits[..1], digits[1..].trim_end_matches('0'));
    let exponent = numerator.len() as i64 - denominator.len() as i64;
    let top = format!("{}E{exponent:+}", mantissa(&numerator));
    match mantissa(&denominator).as_str() {
        "1.0" => top,
        bottom => format!("{top}/{bottom}E+0"),
    }
}
