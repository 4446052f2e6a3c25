//! Spells variables so that they stay distinct names in each target system.

use super::{Format, latex_names};
use crate::field::Field;
use crate::poly::{System, unused_name as unused};

/// Python's keywords, and the names that the export uses itself.
const PYTHON_RESERVED: &str = "False None True and as assert async await break class continue def del elif else except \
                               finally for from global if import in is lambda nonlocal not or pass raise return try \
                               while with yield print len sympy variables polynomials nonzero domain order generator \
                               modulus FiniteExtension";

/// PHCpack takes names of 80 characters. The rest is for a number that tells shortened names apart.
const LONGEST_PHCPACK_NAME: usize = 72;

/// Whether the field is Q(i), whatever its generator is called.
pub fn is_gaussian(field: &Field) -> bool {
    !field.is_finite() && field.generator().is_some_and(|generator| generator.minimal_polynomial == [1, 0, 1])
}

/// The generator, if it is an expression such as `sqrt(2)` and no name.
pub fn radical(field: &Field) -> Option<&str> {
    field.generator_name().filter(|name| field.radicals().is_some() && *name != "i")
}

/// Letters, digits and underscores, beginning with a letter.
fn ascii(name: &str) -> String {
    let spell = |c: char| match c {
        '[' | '(' | ',' => "_".to_owned(),
        ']' | ')' => String::new(),
        _ if c.is_ascii() => c.to_string(),
        _ => latex_names::letter_name(c).unwrap_or_else(|| format!("u{:x}", u32::from(c))),
    };
    let spelled: String = name.chars().map(spell).collect();
    if spelled.starts_with('_') { format!("v{spelled}") } else { spelled }
}

/// Singular and Macaulay2 have hundreds of built-in words, but none is a letter with an index.
fn is_letter_with_index(name: &str) -> bool {
    name.bytes().skip(1).all(|b| b.is_ascii_digit() || b == b'_')
}

fn spelled(name: &str, format: Format) -> String {
    let mut name = ascii(name);
    if format == Format::Phcpack {
        name.truncate(LONGEST_PHCPACK_NAME);
    }
    // Macaulay2 stores its outputs in o1, o2 and so on.
    let is_output = name.len() > 1 && name.starts_with('o');
    match format {
        Format::Phcpack if name.starts_with(['e', 'E', 'i', 'I']) => format!("v{name}"),
        Format::Singular if !is_letter_with_index(&name) => name + "_",
        Format::Macaulay2 if is_letter_with_index(&name) && !is_output => name.replace('_', ""),
        Format::Macaulay2 => format!("v{}v", name.replace('_', "")),
        Format::Sympy if PYTHON_RESERVED.split(' ').any(|word| word == name) => name + "_",
        _ => name,
    }
}

/// The names of the variables and the generator in the target.
pub fn renamed(system: &System, format: Format) -> Vec<String> {
    let mut names = system.names();
    let generator = system.variables.len();
    match (format, radical(&system.field)) {
        (Format::Toml, _) => return names,
        (Format::Latex, radical) => {
            // Radicals are typeset in the finished text, where each stands by itself.
            let mut names = in_latex(&names[..if radical.is_some() { generator } else { names.len() }]);
            names.extend(radical.map(String::from));
            return names;
        }
        (_, Some(_)) => names[generator] = unused("a", &system.variables),
        _ => {}
    }
    // The names that the target accepts as they are have the first claim.
    let mut taken: Vec<String> = names.iter().filter(|name| spelled(name, format) == **name).cloned().collect();
    for name in &mut names {
        let wanted = spelled(name, format);
        if wanted != *name {
            *name = unused(&wanted, &taken);
            taken.push(name.clone());
        }
    }
    if format == Format::Phcpack && is_gaussian(&system.field) {
        names[generator] = "i".to_owned();
    }
    names
}

/// Names that would look alike are told apart by primes.
fn in_latex(names: &[String]) -> Vec<String> {
    let mut result: Vec<String> = Vec::new();
    for name in names {
        let mut name = latex_names::variable(name);
        while result.contains(&name) {
            name = format!("{{{name}'}}");
        }
        result.push(name);
    }
    result
}

/// A sentence for each name that `names`, those in the target, do not keep.
pub fn remarks(system: &System, names: &[String], format: Format) -> Vec<String> {
    // Setting an index as a subscript is no renaming.
    let is_typeset = |old: &str, new: &str| {
        format == Format::Latex && old.is_ascii() && !old.starts_with('_') && !new.ends_with("'}")
    };
    let changed = system.names().into_iter().zip(names).filter(|(old, new)| old != *new && !is_typeset(old, new));
    changed.map(|(old, new)| format!("{new} stands for {old}")).collect()
}
