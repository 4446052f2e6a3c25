//! Variables and radicals in LaTeX.

use crate::io::greek;

/// The other Greek capitals look like Latin ones, and LaTeX has no command for them.
const CAPITALS: [&str; 11] =
    ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega"];

/// The letters outside the Greek alphabet that have a command.
const SYMBOLS: [(char, &str); 14] = [
    ('µ', "mu"),
    ('ϕ', "phi"),
    ('ϵ', "epsilon"),
    ('ϑ', "vartheta"),
    ('ϖ', "varpi"),
    ('ϱ', "varrho"),
    ('\u{2126}', "Omega"),
    ('ℓ', "ell"),
    ('ħ', "hbar"),
    ('ℏ', "hbar"),
    ('ℵ', "aleph"),
    ('ℜ', "Re"),
    ('ℑ', "Im"),
    ('ı', "imath"),
];

/// The name of a letter that is not in ASCII, which is its command in LaTeX if it has one.
pub fn letter_name(letter: char) -> Option<String> {
    let symbol = SYMBOLS.iter().find(|(known, _)| *known == letter);
    symbol.map(|(_, name)| (*name).to_owned()).or_else(|| greek::name_of(letter))
}

fn is_greek_command(word: &str) -> bool {
    (greek::is_name(word) && word == word.to_lowercase() && word != "omicron") || CAPITALS.contains(&word)
}

/// Letters and digits. One that LaTeX has no command for is spelled out.
fn letters(word: &str) -> String {
    if is_greek_command(word) {
        return format!("\\{word}");
    }
    let letter = |c: char| match letter_name(c) {
        _ if c.is_ascii() => c.to_string(),
        Some(name) if is_greek_command(&name) || !greek::is_name(&name) => format!("\\{name} "),
        Some(name) => format!("\\mathit{{{name}}}"),
        None => format!("\\mathit{{u{:x}}}", u32::from(c)),
    };
    word.chars().map(letter).collect::<String>().trim_end().to_owned()
}

/// A stem of letters, with whatever follows it as a subscript.
pub fn variable(name: &str) -> String {
    let (stem, index) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let stem = match stem.chars().count() {
        0 => "v".to_owned(),
        1 => letters(stem),
        _ if is_greek_command(stem) => letters(stem),
        _ => format!("\\mathit{{{}}}", letters(stem)),
    };
    let indices: Vec<String> =
        index.split(['_', '[', ']', '(', ')', ',']).filter(|part| !part.is_empty()).map(letters).collect();
    if indices.is_empty() { stem } else { format!("{stem}_{{{}}}", indices.join(",")) }
}

/// The text with each radical, such as `sqrt(2)` or `root(3, 5)`, typeset.
pub fn with_radicals(text: &str) -> String {
    typeset(text, false)
}

/// Under a radical sign, products and powers are still in plain notation.
fn typeset(text: &str, is_radicand: bool) -> String {
    let mut result = String::new();
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        if let Some((index, radicand, after)) = split_radical(rest) {
            let index = if index == "2" { String::new() } else { format!("[{index}]") };
            result += &format!("\\sqrt{index}{{{}}}", typeset(radicand, true));
            rest = after;
            continue;
        }
        rest = &rest[next.len_utf8()..];
        match next {
            '*' if is_radicand => result += " \\cdot ",
            '^' if is_radicand => {
                let (exponent, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
                result += &format!("^{{{exponent}}}");
                rest = after;
            }
            _ => result.push(next),
        }
    }
    result
}

/// The index and the radicand of the radical that begins the text, and what follows it.
fn split_radical(text: &str) -> Option<(&str, &str, &str)> {
    let (function, inside) =
        ["sqrt(", "cbrt(", "root("].iter().find_map(|name| Some((*name, text.strip_prefix(name)?)))?;
    let mut depth = 1;
    let end = inside.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    let (radicand, index) = match function {
        "sqrt(" => (&inside[..end], "2"),
        "cbrt(" => (&inside[..end], "3"),
        _ => inside[..end].rsplit_once(", ")?,
    };
    Some((index, radicand, &inside[end + 1..]))
}
