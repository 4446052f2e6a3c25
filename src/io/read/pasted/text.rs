//! The surface of a pasted program: its comments and prompts, its statements, and their brackets.

use std::borrow::Cow;

use crate::io::read::lexer::{self, Kind};

/// A program shows itself this near the start or the end, so the rest of a large file is not searched.
const WINDOW_BYTES: usize = 1 << 14;

/// The words that begin a statement of Singular, which only `;` ends.
pub const SINGULAR_TYPES: [&str; 7] = ["ring", "ideal", "poly", "number", "int", "def", "list"];

/// The start of the text, and its last lines if it is longer.
pub fn windows(text: &str) -> impl Iterator<Item = &str> {
    let boundary = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let tail = text.len().checked_sub(WINDOW_BYTES).and_then(|start| text[boundary(start)..].split_once(['\n', ';']));
    std::iter::once(&text[..boundary(WINDOW_BYTES)]).chain(tail.map(|parts| parts.1))
}

/// The length of the prompt that a line begins with.
fn prompt_length(line: &str) -> usize {
    let numbered = |before: &str, after: &str| {
        let digits = line.strip_prefix(before)?;
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.strip_prefix(after).filter(|_| rest.len() < digits.len())
    };
    let fixed = ["sage:", "....:", ">>>", "...", "julia>", ">> ", "restart:", "restart;"];
    let rest = fixed.iter().find_map(|prompt| line.strip_prefix(prompt));
    let rest =
        rest.or_else(|| numbered("In[", "]:=")).or_else(|| numbered("In [", "]:")).or_else(|| numbered("i", " : "));
    rest.map_or(0, |rest| line.len() - rest.len())
}

/// The places of the comments and prompts of other systems.
fn decorations(text: &str) -> Vec<std::ops::Range<usize>> {
    let head = windows(text).next().unwrap_or_default();
    let is_singular = head.lines().any(|line| line.trim_start_matches(['>', ' ']).starts_with("ring "));
    let is_macaulay2 = head.contains("QQ[") || head.contains("ZZ/");
    // Elsewhere a line that begins with `>` goes on with an inequality.
    let has_prompts = head.trim_start().starts_with('>');
    let mut found = Vec::new();
    let mut at = 0;
    let mut starts_statement = true;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let line = || rest.find('\n').unwrap_or(rest.len());
        let until = |end: &str| rest[2..].find(end).map_or(0, |length| length + 4);
        let length = match first {
            '#' => {
                at += line();
                continue;
            }
            '(' if rest.starts_with("(*") => until("*)"),
            '/' if rest.starts_with("/*") => until("*/"),
            '/' if rest.starts_with("//") && (is_singular || starts_statement) => line(),
            '-' if rest.starts_with("-- ") && is_macaulay2 => line(),
            '>' if starts_statement && has_prompts => prompt_length(rest).max(1),
            _ if starts_statement => prompt_length(rest),
            _ => 0,
        };
        if length > 0 {
            found.push(at..at + length);
        } else if first == '\n' || !first.is_whitespace() {
            starts_statement = matches!(first, '\n' | ';');
        }
        at += length.max(first.len_utf8());
    }
    found
}

/// The text with blanks for the comments and prompts of other systems. Every byte keeps its place.
pub fn undecorated(text: &str) -> Cow<'_, str> {
    if windows(text).all(|window| decorations(window).is_empty()) {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for range in decorations(text) {
        plain += &text[plain.len()..range.start];
        plain.extend(text[range].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    plain += &text[plain.len()..];
    plain.into()
}

/// The bytes that are in no bracket or comment, with their places.
fn outer_bytes(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut depth = 0_usize;
    let mut is_in_comment = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        is_in_comment = byte == b'#' || (is_in_comment && byte != b'\n');
        match byte {
            _ if is_in_comment => return false,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}

/// Without the blanks and comments at either end.
pub fn trimmed(mut text: &str) -> &str {
    loop {
        text = text.trim_matches(lexer::is_blank);
        let last_line = text.rfind('\n').map_or(0, |end| end + 1);
        text = match text[last_line..].find('#') {
            Some(start) => &text[..last_line + start],
            None if text.starts_with('#') => text.trim_start_matches(|c| c != '\n'),
            None => return text,
        };
    }
}

/// The parts between the separators outside brackets, of which `is_separator` gets the start of the part and the place.
fn parts(text: &str, mut is_separator: impl FnMut(usize, usize, u8) -> bool) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, byte) in outer_bytes(text) {
        if is_separator(start, at, byte) {
            parts.push(trimmed(&text[start..at]));
            start = at + 1;
        }
    }
    parts.push(trimmed(&text[start..]));
    parts.retain(|part| !part.is_empty());
    parts
}

pub fn statements(text: &str) -> Vec<&str> {
    parts(text, |start, at, byte| match byte {
        b';' => true,
        b':' => text[at + 1..].chars().next().is_none_or(char::is_whitespace),
        b'\n' => {
            let so_far = trimmed(&text[start..at]);
            let is_singular = so_far.split_once(' ').is_some_and(|(word, rest)| {
                SINGULAR_TYPES.contains(&word) && rest.trim_start().starts_with(char::is_alphabetic)
            });
            let awaits_operand =
                so_far.ends_with(['+', '-', '*', '/', '^', '=', ',', '&']) && !so_far.ends_with("import *");
            let awaits_semicolon = is_singular && text[at..].contains(';');
            !(awaits_operand || awaits_semicolon)
        }
        _ => false,
    })
}

/// The parts between commas.
pub fn items(text: &str) -> Vec<&str> {
    parts(text, |_, _, byte| byte == b',')
}

/// The parts between commas and `&&`.
pub fn conjuncts(text: &str) -> Vec<&str> {
    let is_doubled = |at: usize| text[at..].starts_with("&&") || text[..at].ends_with('&');
    parts(text, |_, at, byte| byte == b',' || (byte == b'&' && is_doubled(at)))
}

/// Whether there is `=`, `<` or `>` outside brackets.
pub fn has_relation(text: &str) -> bool {
    outer_bytes(text).any(|(_, byte)| b"=<>".contains(&byte))
}

/// The sides of the first `=` or `:=`, which is no part of a longer sign.
pub fn assignment(text: &str) -> Option<(&str, &str)> {
    let (at, _) = outer_bytes(text).find(|&(_, byte)| byte == b'=')?;
    let (left, right) = (&text[..at], &text[at + 1..]);
    let is_longer = right.starts_with('=') || (left.ends_with(['<', '>', '!']) && !left.contains(".<"));
    (!is_longer).then(|| (left.trim_end_matches(':').trim(), trimmed(right)))
}

/// What is in the brackets, if they hold the whole text.
pub fn inside(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(['(', '[', '{'])?;
    lexer::group(rest).filter(|group| group.length + 1 == rest.len()).map(|group| trimmed(&rest[..group.length]))
}

/// The name, without any module, and the arguments of a text such as `sympy.solve(f, x)`.
pub fn call(text: &str) -> Option<(&str, &str)> {
    let (path, brackets) = text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric() && !"._:-".contains(c))?);
    let name = path.rsplit_once(":-").or_else(|| path.rsplit_once('.')).map_or(path, |parts| parts.1);
    let is_word = name.starts_with(char::is_alphabetic) && !name.contains(['-', ':']);
    Some((name, inside(brackets.trim_start()).filter(|_| is_word)?))
}

pub fn is_name(text: &str) -> bool {
    let (token, rest) = lexer::token(text);
    token.kind == Kind::Name && rest.is_empty()
}

pub fn unquoted(text: &str) -> &str {
    text.trim_matches(['\'', '"'])
}
