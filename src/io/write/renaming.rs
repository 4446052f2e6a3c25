//! Spells variables so that they stay distinct names in each target system.

use super::Format;
use crate::io::greek;
use crate::poly::unused_name as unused;

const PYTHON_RESERVED: [&str; 45] = [
    "generator",
    "modulus",
    "False",
    "None",
    "True",
    "and",
    "as",
    "assert",
    "async",
    "await",
    "break",
    "class",
    "continue",
    "def",
    "del",
    "elif",
    "else",
    "except",
    "finally",
    "for",
    "from",
    "global",
    "if",
    "import",
    "in",
    "is",
    "lambda",
    "nonlocal",
    "not",
    "or",
    "pass",
    "raise",
    "return",
    "try",
    "while",
    "with",
    "yield",
    "sympy",
    "variables",
    "polynomials",
    "nonzero",
    "domain",
    "order",
    "print",
    "len",
];

/// Letters, digits and underscores, beginning with a letter.
fn ascii(name: &str) -> String {
    let spell = |c: char| match c {
        '[' | '(' | ',' => "_".to_owned(),
        ']' | ')' => String::new(),
        _ if c.is_ascii() => c.to_string(),
        _ => greek::name_of(c).unwrap_or_else(|| format!("u{:x}", u32::from(c))),
    };
    let spelled: String = name.chars().map(spell).collect();
    if spelled.starts_with('_') { format!("v{spelled}") } else { spelled }
}

/// Singular and Macaulay2 have hundreds of built-in words, but none is a letter with an index.
fn is_letter_with_index(name: &str) -> bool {
    name.bytes().skip(1).all(|b| b.is_ascii_digit() || b == b'_')
}

fn latex(name: &str) -> String {
    let (stem, index) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
    // The other Greek capitals look like Latin ones, and LaTeX has no command for them.
    const CAPITALS: [&str; 11] =
        ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega"];
    let is_command =
        (greek::is_name(stem) && stem == stem.to_lowercase() && stem != "omicron") || CAPITALS.contains(&stem);
    let stem = match stem.len() {
        1 => stem.to_owned(),
        _ if is_command => format!("\\{stem}"),
        _ => format!("\\mathit{{{stem}}}"),
    };
    match index.strip_prefix('_').unwrap_or(index) {
        "" => stem,
        index => format!("{stem}_{{{}}}", index.replace('_', ",")),
    }
}

fn spelled(name: &str, format: Format) -> String {
    let name = ascii(name);
    match format {
        Format::Phcpack if name.starts_with(['e', 'E', 'i', 'I']) => format!("v{name}"),
        Format::Singular if !is_letter_with_index(&name) => name + "_",
        Format::Macaulay2 if is_letter_with_index(&name) => name.replace('_', ""),
        Format::Macaulay2 => format!("v{}v", name.replace('_', "")),
        Format::Sympy if PYTHON_RESERVED.contains(&name.as_str()) => name + "_",
        _ => name,
    }
}

/// The names in the target. Those that it accepts as they are have the first claim.
pub fn renamed(names: &[String], format: Format) -> Vec<String> {
    let mut taken: Vec<String> = names.iter().filter(|name| spelled(name, format) == **name).cloned().collect();
    let mut rename = |name: &String| {
        let wanted = spelled(name, format);
        if wanted == *name {
            return wanted;
        }
        taken.push(unused(&wanted, &taken));
        taken[taken.len() - 1].clone()
    };
    let mut result: Vec<String> = Vec::new();
    for name in names.iter().map(&mut rename) {
        let mut name = if format == Format::Latex { latex(&name) } else { name };
        while result.contains(&name) {
            name = format!("{{{name}'}}");
        }
        result.push(name);
    }
    result
}
