//! From bytes in the encodings that editors save to text whose lines end in `\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadOptions;
use crate::error::{Error, Result};

/// What ends a line in Unicode, beside CR and LF: vertical tab, form feed, next line, and the separators of
/// lines and of paragraphs. Word processors write them, and editors show them as line breaks.
const RARE_LINE_ENDS: [char; 5] = ['\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

/// What stands above and below a block of Markdown. Such a line is emptied, so that the others keep their numbers.
const FENCES: [&str; 2] = ["```", "~~~"];

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.len() > ReadOptions::MOST_BYTES {
        return Err(Error::limit(format!(
            "the input is larger than the limit of {} MiB",
            ReadOptions::MOST_BYTES >> 20
        )));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (mut text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if has_rare_line_end(&text) {
        text = end_lines_outside_strings(&text).into();
    }
    if FENCES.iter().any(|fence| text.contains(fence)) {
        text =
            text.split('\n').map(|line| if is_fence(line) { "" } else { line }).collect::<Vec<_>>().join("\n").into();
    }
    if let Some(offset) = text.find('\0') {
        return Err(Error::input(
            "this is not text in UTF-8, UTF-16 or Windows-1252: it has a NUL byte; unpack it, or save it as UTF-8",
        )
        .at(&text, offset));
    }
    if is_damaged {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(Error::input(format!(
            "the file begins as {}, but is not valid here; save it again as UTF-8",
            encoding.name()
        ))
        .at(&text, offset));
    }
    Ok(text)
}

fn is_fence(line: &str) -> bool {
    let language = FENCES.iter().find_map(|fence| line.trim().strip_prefix(fence));
    language.is_some_and(|word| word.trim_start_matches(['`', '~', ' ']).chars().all(char::is_alphanumeric))
}

/// One search for each character is many times faster on a large file than one for all.
fn has_rare_line_end(text: &str) -> bool {
    RARE_LINE_ENDS.into_iter().any(|end| text.contains(end))
}

/// The value of a string in TOML or JSON, with `\n` for each line end.
pub fn with_plain_line_ends(value: &str) -> Cow<'_, str> {
    if value.contains('\r') || has_rare_line_end(value) {
        value.replace("\r\n", "\n").replace('\r', "\n").replace(RARE_LINE_ENDS, "\n").into()
    } else {
        value.into()
    }
}

/// Turns the rare line ends into `\n`, except in quotes, where TOML and JSON allow them but not `\n`.
fn end_lines_outside_strings(text: &str) -> String {
    #[derive(Clone, Copy)]
    enum Place {
        Outside,
        Comment,
        Quoted(char),
        AfterBackslash,
    }
    let mut place = Place::Outside;
    let mut previous = ' ';
    let translate = |c: char| {
        let is_quoted = matches!(place, Place::Quoted(_));
        let c = if RARE_LINE_ENDS.contains(&c) && !is_quoted { '\n' } else { c };
        place = match (place, c) {
            (_, '\n') => Place::Outside,
            (Place::Outside, '#') => Place::Comment,
            // After a letter or digit, these are apostrophes or primes.
            (Place::Outside, '"' | '\'') if !previous.is_alphanumeric() => Place::Quoted(c),
            (Place::Quoted('"'), '\\') => Place::AfterBackslash,
            (Place::AfterBackslash, _) => Place::Quoted('"'),
            (Place::Quoted(quote), _) if c == quote => Place::Outside,
            _ => place,
        };
        previous = c;
        c
    };
    text.chars().map(translate).collect()
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Mostly ASCII text in UTF-16 has a zero in every other byte, which a few lines are enough to show.
    const SAMPLE_BYTES: usize = 4096;
    let zeros =
        |parity: usize| bytes.iter().take(SAMPLE_BYTES).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_mostly_zero = |parity: usize| 4 * zeros(parity) > bytes.len().min(SAMPLE_BYTES);
    match std::str::from_utf8(bytes) {
        _ if is_mostly_zero(1) => UTF_16LE,
        _ if is_mostly_zero(0) => UTF_16BE,
        Ok(_) => UTF_8,
        // After a valid sequence of several bytes, the file is damaged UTF-8 and no code page.
        Err(error) if !bytes[..error.valid_up_to()].is_ascii() => UTF_8,
        Err(_) => WINDOWS_1252,
    }
}
