//! Strings of several lines, which may hold several equations or one that is wrapped.

use std::borrow::Cow;
use std::ops::Range;

use super::document::{Piece, content_lines};
use super::lexer::is_blank;
use crate::error::{Error, Result};

const MINUS_SIGNS: [char; 5] = ['-', '−', '–', '‐', '‑'];
const RELATIONS: [char; 6] = ['=', '≠', '<', '>', '≤', '≥'];
/// The operators other than signs and relations. Each needs an operand on both sides.
const OPERATORS: [char; 11] = ['*', '·', '×', '⋅', '∗', '∙', '/', '÷', '∕', '⁄', '^'];

/// Cuts each string at the line breaks that end an equation. `is_list` says that they are items of a list.
pub fn split<'a>(text: &str, strings: Vec<Piece<'a>>, is_list: bool) -> Result<Vec<Piece<'a>>> {
    let mut equations = Vec::new();
    for string in strings {
        if !string.text.contains('\n') {
            equations.push(string);
            continue;
        }
        let mut start = 0;
        for end in equation_starts(text, &string, is_list)?.into_iter().chain([string.text.len()]) {
            equations.push(part(&string, start..end));
            start = end;
        }
    }
    Ok(equations)
}

fn part<'a>(string: &Piece<'a>, range: Range<usize>) -> Piece<'a> {
    match &string.text {
        Cow::Borrowed(text) => Piece { offset: string.offset + range.start, text: text[range].into() },
        Cow::Owned(text) => Piece { offset: string.offset, text: text[range].to_owned().into() },
    }
}

fn is_infix(c: char) -> bool {
    c == '+' || c == ',' || c == ';' || OPERATORS.contains(&c) || RELATIONS.contains(&c)
}

fn has_command_at(line: &str, is_at: fn(&str, &str) -> bool) -> bool {
    ["\\cdot", "\\times"].iter().any(|command| is_at(line, command))
}

/// Where in the string a line begins a further equation.
fn equation_starts(text: &str, string: &Piece<'_>, is_list: bool) -> Result<Vec<usize>> {
    let lines: Vec<&str> = content_lines(&string.text).map(|line| line.0).collect();
    // Whoever writes a list or separators may well wrap a long sum.
    let may_wrap = is_list || lines.iter().any(|line| line.ends_with([',', ';']));
    let mut starts = Vec::new();
    let mut open_brackets = 0;
    let mut has_relation = false;
    for pair in lines.windows(2) {
        let [line, next] = [pair[0], pair[1]];
        open_brackets += line.matches(['(', '[', '{']).count() as isize;
        open_brackets -= line.matches([')', ']', '}']).count() as isize;
        has_relation = (has_relation || line.contains(RELATIONS)) && !line.ends_with([',', ';']);
        let is_unfinished = open_brackets > 0
            || line.ends_with(is_infix)
            || line.ends_with(MINUS_SIGNS)
            || has_command_at(line, |line, command| line.ends_with(command));
        let goes_on = next.starts_with(is_infix)
            || next.starts_with("!=")
            || has_command_at(next, |line, command| line.starts_with(command));
        let is_second_relation = has_relation && next.contains(RELATIONS) && next.starts_with(MINUS_SIGNS);
        if is_unfinished || goes_on {
            continue;
        }
        let looks_wrapped = |after_sign: &str| may_wrap || after_sign.starts_with(is_blank);
        if !is_second_relation && next.strip_prefix(MINUS_SIGNS).is_some_and(looks_wrapped) {
            let message = "a line of this string begins with a minus sign, and may continue the one before or be a new \
                           equation; end that line with the sign to continue it, or with a comma";
            return Err(Error::input(message).at(text, string.offset_of(next)));
        }
        starts.push(Piece::of(&string.text, next).offset);
        has_relation = false;
    }
    Ok(starts)
}
