//! Names that mean something in other systems, and so do not become variables unless they are declared.

use super::functions::callee;
use super::names::stem_of;
use crate::field::IMAGINARY_NAMES;

/// In any letter case, and with or without an argument.
const FUNCTIONS: [&str; 27] = [
    "abs", "acos", "arccos", "arcsin", "arctan", "asin", "atan", "conj", "cos", "cosh", "cot", "det", "exp", "ideal",
    "ln", "log", "max", "min", "mod", "poly", "pow", "ring", "sin", "sinh", "sqrt", "tan", "tanh",
];

/// Functions whose arguments are often integers, and look like indices. In any letter case.
const FUNCTIONS_OF_INTEGERS: [&str; 13] = [
    "binomial",
    "factorial",
    "fibonacci",
    "bernoulli",
    "totient",
    "eulerphi",
    "gcd",
    "lcm",
    "ceil",
    "ceiling",
    "log2",
    "log10",
    "isqrt",
];

/// More of those, whose names also suit a family of variables. In any letter case.
const FUNCTIONS_OR_FAMILIES: [&str; 11] =
    ["harmonic", "prime", "floor", "round", "sign", "power", "complex", "divide", "int", "float", "frac"];

/// The same, in this letter case only.
const CAPITALISED_FUNCTIONS: [&str; 4] = ["Gamma", "GAMMA", "Zeta", "GF"];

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

/// Whether a name such as `prime(9)` or `Zeta[2]` is a function's value: its stem is a known function,
/// and it is in no family of variables that starts at 0 or 1. Any other stem, as in `lam(2)`, makes a name.
pub fn may_be_a_value(name: &str, variables: &[String]) -> bool {
    let stem = stem_of(name);
    let is_function = CAPITALISED_FUNCTIONS.contains(&stem)
        || FUNCTIONS_OR_FAMILIES.iter().any(|word| word.eq_ignore_ascii_case(stem));
    if !looks_called(name) || !is_function {
        return false;
    }
    let family: Vec<&str> =
        variables.iter().filter(|other| stem_of(other) == stem).map(|other| &other[stem.len()..]).collect();
    let is_first =
        |indices: &&str| indices.split(|c: char| !c.is_ascii_digit()).all(|index| ["", "0", "1"].contains(&index));
    !family.iter().any(is_first)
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
