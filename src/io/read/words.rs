//! Names that mean something in other systems, and so do not become variables unless they are declared.

use super::functions::callee;
use super::names::stem_of;
use crate::field::IMAGINARY_NAMES;
use crate::io::greek;

/// In any letter case, and with or without an argument.
const FUNCTIONS: [&str; 27] = [
    "abs", "acos", "arccos", "arcsin", "arctan", "asin", "atan", "conj", "cos", "cosh", "cot", "det", "exp", "ideal",
    "ln", "log", "max", "min", "mod", "poly", "pow", "ring", "sin", "sinh", "sqrt", "tan", "tanh",
];

/// Functions whose arguments are often integers, and look like indices. In any letter case.
const FUNCTIONS_OF_INTEGERS: [&str; 22] = [
    "binomial",
    "factorial",
    "fibonacci",
    "bernoulli",
    "harmonic",
    "prime",
    "gcd",
    "lcm",
    "floor",
    "ceil",
    "ceiling",
    "round",
    "sign",
    "power",
    "complex",
    "divide",
    "int",
    "float",
    "frac",
    "log2",
    "log10",
    "isqrt",
];

/// Values that are no numbers of our fields, and words of logic.
const VALUES: [&str; 20] = [
    "Infinity",
    "infinity",
    "Inf",
    "oo",
    "zoo",
    "NaN",
    "nan",
    "ComplexInfinity",
    "Indeterminate",
    "True",
    "False",
    "true",
    "false",
    "GoldenRatio",
    "golden_ratio",
    "EulerGamma",
    "euler_gamma",
    "Degree",
    "or",
    "not",
];

/// Whether the bracket after the stem is one that calls a function somewhere.
fn looks_called(name: &str) -> bool {
    let stem = stem_of(name);
    name[stem.len()..].starts_with('(') || (name[stem.len()..].starts_with('[') && stem.starts_with(char::is_uppercase))
}

/// Why an undeclared name is no variable, if it never is.
pub fn objection(name: &str) -> Option<String> {
    let stem = stem_of(name);
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(stem));
    if VALUES.contains(&name) {
        Some(format!(
            "`{name}` has a meaning in other systems that cannot be read here; if it is a variable, declare it"
        ))
    } else if is_among(&FUNCTIONS) && callee(stem).is_some() {
        Some(format!("`{stem}` is a function; write its argument in round brackets after it"))
    } else if is_among(&FUNCTIONS) {
        Some(format!(
            "`{stem}` is a function or keyword that cannot be made polynomial; use a new variable and an equation for it"
        ))
    } else if is_among(&FUNCTIONS_OF_INTEGERS) && looks_called(name) {
        Some(format!("`{stem}` is a function that is not evaluated; write its value"))
    } else {
        None
    }
}

/// Whether a name such as `totient(9)` or `Zeta[2]` may as well be a number. Indexed variables have short
/// or Greek stems, or else come as a family that starts at 0 or 1.
pub fn may_be_a_value(name: &str, variables: &[String]) -> bool {
    let stem = stem_of(name);
    let is_special = ["gamma", "beta", "zeta"].contains(&stem.to_lowercase().as_str());
    let is_word = stem.chars().filter(char::is_ascii_alphabetic).count() >= 3 && (is_special || !greek::is_name(stem));
    if !looks_called(name) || !(is_word || ["S", "GF", "CC", "Re", "Im"].contains(&stem)) {
        return false;
    }
    let family: Vec<&str> =
        variables.iter().filter(|other| stem_of(other) == stem).map(|other| &other[stem.len()..]).collect();
    let is_first =
        |indices: &&str| indices.split(|c: char| !c.is_ascii_digit()).all(|index| ["", "0", "1"].contains(&index));
    family.len() < 2 || !family.iter().any(is_first)
}

/// What to do about an undeclared name beside a list of variables.
pub fn remedy(name: &str) -> String {
    match name {
        _ if IMAGINARY_NAMES.contains(&name) => {
            format!("for the imaginary unit give `field: Q({name})` or `ReadOptions::field`")
        }
        "pi" | "Pi" | "π" | "E" => {
            "outside an angle this constant cannot be made polynomial, so write its digits".to_owned()
        }
        _ => "add it to the variables, or correct it".to_owned(),
    }
}
