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

/// An expression such as `(sqrt(2) + 3^(1/5))`, as a group that can take an exponent.
pub fn radical(expression: &str) -> String {
    const OPENINGS: [(&str, &str, char); 4] =
        [("sqrt(", "\\sqrt{", '}'), ("cbrt(", "\\sqrt[3]{", '}'), ("^(", "^{", '}'), ("(", "(", ')')];
    let mut text = String::new();
    let mut closings = Vec::new();
    let mut rest = expression;
    while let Some(next) = rest.chars().next() {
        if let Some((written, opening, closing)) = OPENINGS.iter().find(|known| rest.starts_with(known.0)) {
            text += opening;
            closings.push(*closing);
            rest = &rest[written.len()..];
            continue;
        }
        match next {
            ')' => text.extend(closings.pop()),
            '*' => text += " \\cdot ",
            _ => text.push(next),
        }
        rest = &rest[next.len_utf8()..];
    }
    // A fraction or an integer may stand before it, and a power after it.
    if expression.starts_with(['s', 'c', '(']) && !expression.contains('^') {
        format!("{{{text}}}")
    } else {
        format!("({text})")
    }
}
