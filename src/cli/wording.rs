//! Puts the library's messages into the terms of the command line.
//!
//! A message names an option or an operation as a program would, such as `Options::seed` or `roots()`.

/// The names whose flag or command does not follow from [`flag_for`]'s rules.
const IRREGULAR: [(&str, &str); 21] = [
    ("Claim::Real", "--real"),
    ("generic_basis()", "`gb`"),
    ("generic_change_order()", "`fglm`"),
    ("generic_count()", "`roots --count`"),
    ("generic_parametrization()", "`roots --rur`"),
    ("formulas()", "`roots`"),
    ("cases()", "`gb --cases`"),
    ("real_counts()", "`roots --real --count`"),
    ("sweep()", "`roots --sweep`"),
    ("Options::real_only", "--real"),
    ("ReadOptions::variables", "--vars"),
    ("RankChoice::Rank", "--rank"),
    ("RankChoice::Tolerance", "--tolerance"),
    ("Plot::new()", "--plot"),
    ("resultant(variables)", "--var"),
    ("groebner_basis()", "`gb`"),
    ("change_order()", "`fglm`"),
    ("parametrize()", "`roots --rur`"),
    ("count_roots()", "`roots --count`"),
    ("primary_decomposition()", "`primdec`"),
    ("approximate_radical()", "`radical --approximate`"),
];

/// The operations whose command has the same name.
const COMMANDS: [&str; 10] =
    ["roots", "sample", "radical", "factor", "gcd", "resultant", "reduce", "prove", "algebra", "galois"];

/// `splitting_field` and `SplittingField` both become `splitting-field`.
fn hyphenated(name: &str) -> String {
    let mut words = String::new();
    for letter in name.chars() {
        if letter == '_' || (letter.is_uppercase() && !words.is_empty()) {
            words.push('-');
        }
        words.extend(letter.to_lowercase().filter(|&letter| letter != '_'));
    }
    words
}

fn flag_for(name: &str) -> Option<String> {
    if let Some((_, flag)) = IRREGULAR.iter().find(|(known, _)| *known == name) {
        return Some((*flag).to_owned());
    }
    if let Some(operation) = name.strip_suffix("()") {
        return COMMANDS.contains(&operation).then(|| format!("`{operation}`"));
    }
    match name.split_once("::")? {
        ("Options", field) if field.ends_with("_method") => Some("--method".to_owned()),
        ("Options" | "ReadOptions" | "ResultantKind", member) => Some(format!("--{}", hyphenated(member))),
        (kind, variant) if kind.ends_with("Method") => Some(format!("--method {}", hyphenated(variant))),
        _ => None,
    }
}

pub fn for_the_shell(message: &str) -> String {
    let mut text = String::new();
    let mut rest = message;
    while let Some((before, after)) = rest.split_once('`') {
        text += before;
        let Some((quoted, tail)) = after.split_once('`') else { return text + "`" + after };
        text += &flag_for(quoted).unwrap_or_else(|| format!("`{quoted}`"));
        rest = tail;
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_become_flags_and_operations_become_commands() {
        for (message, expected) in [
            ("leave out `Options::splitting_field`", "leave out --splitting-field"),
            ("leave out `Options::roots_method` or `Options::real_only`", "leave out --method or --real"),
            ("try `GaloisMethod::SplittingAlgebra`", "try --method splitting-algebra"),
            ("`roots()` or `groebner_basis()` on `x`, `f()`", "`roots` or `gb` on `x`, `f()`"),
            ("a lone ` stays", "a lone ` stays"),
        ] {
            assert_eq!(for_the_shell(message), expected);
        }
    }
}
