//! The tokens of every format.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, one_of, satisfy, space0};
use nom::combinator::{not, opt, recognize, value};
use nom::multi::{many0_count, separated_list1};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use crate::io::greek;

type Lexed<'a, T> = IResult<&'a str, T, ()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    /// An exponent in raised digits.
    Superscript,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Equals,
    NotEquals,
    /// `<`, `<=`, `>` or `>=`.
    Compare {
        is_less: bool,
        is_strict: bool,
    },
    Define,
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    /// LaTeX's `\frac`.
    Fraction,
    /// A sign such as `√`, with its index.
    Radical(u32),
    Bar,
    Other,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub follows_space: bool,
    pub starts_line: bool,
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}')
}

/// The next token after blanks and comments, and the rest of the input.
#[inline]
pub fn token(input: &str) -> (Token<'_>, &str) {
    match common_token(input.as_bytes()) {
        Some((kind, length)) => {
            let (text, rest) = input.split_at(length);
            (Token { kind, text, follows_space: false, starts_line: false }, rest)
        }
        None => any_token(input),
    }
}

/// The kind and length of one of the ASCII tokens that large files consist of, as [`any_token`] finds them.
#[inline]
fn common_token(input: &[u8]) -> Option<(Kind, usize)> {
    let run = |kind: Kind, is_part: fn(&u8) -> bool| {
        let length = input.iter().position(|byte| !is_part(byte))?;
        matches!(input[length], b'+' | b'-' | b'*' | b'^' | b'/' | b' ').then_some((kind, length))
    };
    match input {
        [b'0'..=b'9', ..] => run(Kind::Number, u8::is_ascii_digit),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => run(Kind::Name, |&byte| byte.is_ascii_alphanumeric() || byte == b'_'),
        [b'*', b'*', ..] => None,
        [b'*', ..] => Some((Kind::Times, 1)),
        [b'^', ..] => Some((Kind::Caret, 1)),
        [b'+', ..] => Some((Kind::Plus, 1)),
        [b'-', ..] => Some((Kind::Minus, 1)),
        _ => None,
    }
}

/// The exponent in a text such as `^12*`, or 1 in `*`, and the rest from the operator that must follow.
#[inline]
pub fn short_exponent(input: &str) -> Option<(u32, &str)> {
    let digit = |byte: &u8| u32::from(byte - b'0');
    let (exponent, length) = match input.as_bytes() {
        [b'^', tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..] => (10 * digit(tens) + digit(ones), 3),
        [b'^', ones @ b'0'..=b'9', ..] => (digit(ones), 2),
        _ => (1, 0),
    };
    let rest = &input[length..];
    match rest.as_bytes() {
        [b'*', b'*', ..] => None,
        [b'*' | b'+' | b'-', ..] | [b' ', b'+' | b'-', ..] => Some((exponent, rest)),
        _ => None,
    }
}

fn any_token(input: &str) -> (Token<'_>, &str) {
    let mut start = input;
    let mut starts_line = false;
    let first = loop {
        match start.chars().next() {
            Some('#') => start = start.trim_start_matches(|c| c != '\n'),
            Some(c) if is_blank(c) => {
                (start, starts_line) =
                    (&start[c.len_utf8()..], starts_line || matches!(c, '\n' | '\u{2028}' | '\u{85}'))
            }
            Some(c @ ('\\' | '$' | '&')) => match after_latex_layout(start) {
                Some(rest) => start = rest,
                None => break Some(c),
            },
            other => break other,
        }
    };
    let (rest, kind) = first
        .map_or((start, Kind::End), |first| kind(start, first).unwrap_or((&start[first.len_utf8()..], Kind::Other)));
    (
        Token { kind, text: &start[..start.len() - rest.len()], follows_space: start.len() < input.len(), starts_line },
        rest,
    )
}

/// The letters of the LaTeX command that the input begins with, and the rest.
fn latex_command(input: &str) -> Option<(&str, &str)> {
    let name = input.strip_prefix('\\')?;
    Some(name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len())))
}

/// What follows a piece of LaTeX that only arranges the formula.
fn after_latex_layout(input: &str) -> Option<&str> {
    fn after_argument(input: &str) -> Option<&str> {
        Some(input.strip_prefix('{')?.split_once('}')?.1)
    }
    if let Some(rest) = input.strip_prefix('&') {
        return rest.trim_start().starts_with(['=', '<', '>', '\\', '+', '-']).then_some(rest);
    }
    let Some((command, rest)) = latex_command(input) else { return input.strip_prefix('$') };
    match command {
        "" if rest.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with("\\begin")) => Some(&rest[1..]),
        "" => rest.strip_prefix([',', ';', ':', '!', ' ', '[', ']', '(', ')']),
        "left" | "right" => Some(rest.strip_prefix('.').unwrap_or(rest)),
        "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" | "qquad" | "displaystyle" | "nonumber" => {
            Some(rest)
        }
        "begin" if rest.starts_with("{array}") => after_argument(after_argument(rest)?),
        "begin" | "end" if !rest.split('}').next()?.contains("matrix") => after_argument(rest),
        _ => None,
    }
}

fn latex_token(input: &str) -> Option<(&str, Kind)> {
    let (command, rest) = latex_command(input)?;
    let kind = match command {
        "" if rest.starts_with('\\') => return Some((&rest[1..], Kind::Semicolon)),
        "" if rest.starts_with(['{', '}']) => return kind(rest, rest.chars().next()?),
        "cdot" | "times" => Kind::Times,
        "div" => Kind::Slash,
        "frac" | "dfrac" | "tfrac" => Kind::Fraction,
        "ne" | "neq" => Kind::NotEquals,
        "lt" | "le" | "leq" | "leqslant" => Kind::Compare { is_less: true, is_strict: command == "lt" },
        "gt" | "ge" | "geq" | "geqslant" => Kind::Compare { is_less: false, is_strict: command == "gt" },
        "land" | "wedge" => Kind::Comma,
        "lvert" | "rvert" | "vert" => Kind::Bar,
        "sqrt" | "sin" | "cos" | "tan" | "cot" | "sec" | "csc" | "exp" | "ln" | "log" => Kind::Name,
        _ if greek::is_name(command) => return name(&input[1..]).ok().map(|(rest, _)| (rest, Kind::Name)),
        _ => return None,
    };
    Some((rest, kind))
}

#[inline]
fn kind(input: &str, first: char) -> Option<(&str, Kind)> {
    let single = |kind: Kind| Ok((&input[first.len_utf8()..], kind));
    let lexed: Lexed<'_, Kind> = match first {
        '0'..='9' | '.' => value(Kind::Number, number).parse(input),
        '+' => single(Kind::Plus),
        '-' | '−' | '–' | '‐' | '‑' => single(Kind::Minus),
        '*' => alt((value(Kind::Caret, tag("**")), value(Kind::Times, char('*')))).parse(input),
        '·' | '×' | '⋅' | '∗' | '∙' => single(Kind::Times),
        '/' => value(Kind::Slash, alt((tag("//"), tag("/")))).parse(input),
        '÷' | '∕' | '⁄' => single(Kind::Slash),
        '^' => single(Kind::Caret),
        '=' => value(Kind::Equals, alt((tag("=="), tag("=")))).parse(input),
        '!' | '≠' | '~' => value(Kind::NotEquals, alt((tag("!="), tag("≠"), tag("~=")))).parse(input),
        '<' if input.starts_with("<>") => Ok((&input[2..], Kind::NotEquals)),
        '<' | '>' => {
            let rest = input[1..].strip_prefix('=');
            Ok((rest.unwrap_or(&input[1..]), Kind::Compare { is_less: first == '<', is_strict: rest.is_none() }))
        }
        '≤' | '⩽' | '≦' => single(Kind::Compare { is_less: true, is_strict: false }),
        '≥' | '⩾' | '≧' => single(Kind::Compare { is_less: false, is_strict: false }),
        // Maple ends a statement with a colon. Within a line it may be a ratio.
        ':' if input[1..].trim_start_matches([' ', '\t']).chars().next().is_none_or(|c| matches!(c, '\n' | '#')) => {
            single(Kind::Semicolon)
        }
        ':' => value(Kind::Define, tag(":=")).parse(input),
        '&' => value(Kind::Comma, tag("&&")).parse(input),
        '∧' => single(Kind::Comma),
        '√' => single(Kind::Radical(2)),
        '∛' => single(Kind::Radical(3)),
        '∜' => single(Kind::Radical(4)),
        '|' => single(Kind::Bar),
        '(' => single(Kind::Open(')')),
        '[' => single(Kind::Open(']')),
        '{' => single(Kind::Open('}')),
        ')' | ']' | '}' => single(Kind::Close(first)),
        ',' => single(Kind::Comma),
        ';' => single(Kind::Semicolon),
        '\\' => return latex_token(input),
        _ if is_letter(first) => value(Kind::Name, name).parse(input),
        _ => value(Kind::Superscript, (opt(char('⁻')), take_while1(|c| superscript_digit(c).is_some()))).parse(input),
    };
    lexed.ok()
}

#[inline]
fn number(input: &str) -> Lexed<'_, &str> {
    // Only groups of three are taken, for Fortran's `1.0_8` is 1.
    let group = || (char('_'), take_while_m_n(3, 3, |c: char| c.is_ascii_digit()), not(digit1));
    let digits = || (digit1, many0_count(group()));
    let mantissa = alt((recognize((digits(), opt((char('.'), opt(digits()))))), recognize((char('.'), digits()))));
    recognize((mantissa, opt((satisfy(|c| c == 'e' || c == 'E'), opt(one_of("+-−")), digit1)))).parse(input)
}

/// Raised letters count as alphabetic in Unicode, but `xⁿ` is no name.
#[inline]
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || c == '_'
        || (!c.is_ascii() && c.is_alphabetic() && !matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | 'ⁱ' | 'ⁿ'))
}

#[inline]
fn name(input: &str) -> Lexed<'_, &str> {
    let word = || take_while(|c: char| c.is_ascii_digit() || is_letter(c) || subscript_digit(c).is_some());
    let (mut rest, stem) = word().parse(input)?;
    if rest.starts_with(['{', '[', '(']) {
        if stem.ends_with('_') {
            (rest, _) = opt(delimited(char('{'), separated_list1(char(','), preceded(space0, word())), char('}')))
                .parse(rest)?;
        }
        let indices = || separated_list1(char(','), delimited(space0, digit1, space0));
        (rest, _) =
            many0_count(alt((delimited(char('['), indices(), char(']')), delimited(char('('), indices(), char(')')))))
                .parse(rest)?;
    }
    Ok((rest, &input[..input.len() - rest.len()]))
}

/// What is in a pair of brackets.
pub struct Group {
    /// In bytes, up to the closing bracket.
    pub length: usize,
    /// Whether it has a comma or a relation outside further brackets.
    pub is_list: bool,
}

/// The group whose opening bracket has just been passed, if it is closed.
pub fn group(inside: &str) -> Option<Group> {
    let mut depth = 0_usize;
    let mut is_in_comment = false;
    let mut is_list = false;
    for (at, byte) in inside.bytes().enumerate() {
        is_in_comment = byte == b'#' || (is_in_comment && byte != b'\n');
        match byte {
            _ if is_in_comment => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 0 => return Some(Group { length: at, is_list }),
            b')' | b']' | b'}' => depth -= 1,
            b',' | b'=' | b'<' | b'>' if depth == 0 => is_list |= !inside[..at].ends_with('\\'),
            // The first byte of ≤, ≥ and ≠.
            0xE2 if depth == 0 => is_list |= inside[at..].starts_with(['≤', '≥', '≠']),
            _ => {}
        }
    }
    None
}

pub fn superscript_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..).find(|pair| pair.0 == c).map(|pair| pair.1)
}

#[inline]
fn subscript_digit(c: char) -> Option<char> {
    char::from_digit((c as u32).checked_sub('₀' as u32).filter(|&digit| digit < 10)?, 10)
}

/// A name as it is printed: `x₁` becomes `x1`, and `x_{1}` becomes `x_1`.
pub fn spelling(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_') {
        return name.into();
    }
    let (braced, indexed) = name.split_at(name.find('}').unwrap_or(0));
    let letters = braced.chars().map(|c| if c == ',' { '_' } else { c }).chain(indexed.chars());
    letters.filter(|c| !matches!(c, '{' | '}' | ' ' | '\t' | '\\')).map(|c| subscript_digit(c).unwrap_or(c)).collect()
}
