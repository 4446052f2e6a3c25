//! The Greek letters and their names.

const NAMES: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// `alpha` for α, and `Gamma` for Γ.
pub fn name_of(letter: char) -> Option<String> {
    let name = |first: char| NAMES.get((letter as usize).checked_sub(first as usize)?);
    name('α').map(|name| (*name).to_owned()).or_else(|| name('Α').map(|name| name[..1].to_uppercase() + &name[1..]))
}

pub fn is_name(word: &str) -> bool {
    NAMES.iter().any(|name| name.eq_ignore_ascii_case(word))
}
