//! Cuts the lines of a table into cells, and refuses the cells that could be read in two ways.

use super::document::{Piece, content_lines};
use super::lexer::is_blank;
use crate::error::{Error, Result};

pub type Row<'a> = Vec<Piece<'a>>;

/// Stands for any run of blanks, where it is the separator.
pub const BLANKS: u8 = b' ';

const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];

/// Whether a word is an integer, a decimal or a fraction, perhaps with a sign.
pub fn is_number(word: &str) -> bool {
    let is_decimal = |part: &str| part.contains(|c: char| c.is_ascii_digit()) && part.parse::<f64>().is_ok();
    word.replace(['−', '–', '‐', '‑'], "-").splitn(2, '/').all(is_decimal)
}

pub fn words(cell: &str) -> impl Iterator<Item = &str> {
    cell.trim_matches(BRACKETS).split(is_blank).filter(|word| !word.is_empty())
}

/// The first `most` rows from byte `start` on that are not blank. They have no empty cells at their
/// ends and no brackets around them.
pub fn rows(text: &str, start: usize, separator: u8, most: usize) -> Result<Vec<Row<'_>>> {
    let split: Box<dyn Iterator<Item = Result<Row<'_>>>> = match separator {
        BLANKS => Box::new(content_lines(&text[start..]).map(|(line, _)| Ok(split_at_blanks(text, line)))),
        b'|' => Box::new(content_lines(&text[start..]).map(|(line, _)| Ok(split_markdown(text, line)))),
        _ => Box::new(split_csv(text, start, separator)),
    };
    split.map(|row| row.map(trimmed)).filter(|row| !row.as_ref().is_ok_and(Vec::is_empty)).take(most).collect()
}

/// Spaces that do not break are left in their cell, because they group digits.
fn split_at_blanks<'a>(text: &str, line: &'a str) -> Row<'a> {
    let words = line.split([' ', '\t']).filter(|word| !word.is_empty());
    words.map(|word| Piece::of(text, word.trim_matches('"'))).collect()
}

/// The rule below the heading, such as `|---|--:|`, has no cells.
fn split_markdown<'a>(text: &str, line: &'a str) -> Row<'a> {
    if line.contains('-') && line.chars().all(|c| matches!(c, '|' | '-' | ':' | '+') || is_blank(c)) {
        return Vec::new();
    }
    let cells = line.strip_prefix('|').unwrap_or(line).split('|');
    cells.map(|cell| Piece::of(text, cell.trim_matches(is_blank))).collect()
}

fn split_csv(text: &str, start: usize, separator: u8) -> impl Iterator<Item = Result<Row<'_>>> {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(separator).comment(Some(b'#')).has_headers(false).flexible(true);
    reader.from_reader(&text.as_bytes()[start..]).into_records().map(move |record| {
        let record = record.map_err(|error| Error::input(format!("this is not valid CSV: {error}")).at(text, start))?;
        let mut offset = start + record.position().map_or(0, |position| position.byte() as usize);
        // The reader's position is before any empty lines and comments that it skipped.
        let skipped = text[offset..].split_inclusive('\n').take_while(|line| line.starts_with(['\n', '#']));
        offset += skipped.map(str::len).sum::<usize>();
        let mut cells = Vec::new();
        for cell in &record {
            let (content, has_comment) = cell.split_once('#').map_or((cell, false), |parts| (parts.0, true));
            let content = content.trim_matches(|c| is_blank(c) || c == '"');
            offset += text[offset..].lines().next().and_then(|line| line.find(content)).unwrap_or(0);
            cells.push(Piece { text: content.to_owned().into(), offset });
            offset += if text[offset..].starts_with(content) { content.len() } else { 0 };
            if has_comment {
                break;
            }
        }
        Ok(cells)
    })
}

fn trimmed(mut cells: Row<'_>) -> Row<'_> {
    cells.truncate(cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1));
    if let [first, .., last] = &mut cells[..]
        && first.text.matches(['(', '[']).count() > first.text.matches([')', ']']).count()
        && let Some((head, tail)) = first.text.strip_prefix(['(', '[']).zip(last.text.strip_suffix([')', ']']))
    {
        first.text = head.to_owned().into();
        last.text = tail.to_owned().into();
    }
    cells
}

pub fn refuse_false_comments(text: &str) -> Result<()> {
    false_comments(text).next().map_or(Ok(()), |(offset, message)| Err(Error::input(message).at(text, offset)))
}

/// What a spreadsheet writes with a `#`, and would pass for a comment: a failed formula such as
/// `#N/A` or `#DIV/0!`, and the heading of a column of row numbers. Each comes with its place and its doubt.
pub fn false_comments(text: &str) -> impl Iterator<Item = (usize, String)> {
    const ENDS: [char; 5] = [',', ';', '\t', '"', '|'];
    text.lines().filter_map(|line| line.split_once('#')).filter_map(move |(before, after)| {
        let before = before.trim_end_matches(' ');
        let code = after.split(ENDS).next().unwrap_or_default().trim_end();
        let is_code = code.contains(char::is_uppercase)
            && !code.contains(|c: char| c.is_lowercase() || c.is_whitespace())
            && (code.contains(['/', '!', '?']) || matches!(code, "NV" | "NA"));
        let is_heading = code.is_empty()
            && after.contains(char::is_alphabetic)
            && if before.is_empty() { after.starts_with([',', ';']) } else { matches!(before, "|" | "\"") };
        let message = if is_code && (before.is_empty() || before.ends_with(ENDS)) {
            format!("`#{code}` is a spreadsheet's error in place of a number; correct or remove this row")
        } else if is_heading {
            "this `#` may head a column or start a comment; leave the cell empty above row numbers".to_owned()
        } else {
            return None;
        };
        Some((Piece::of(text, after).offset - 1, message))
    })
}

/// Whether `tail` could be three more digits of the integer `head`, as in `12 345` or `12,345`.
pub fn may_be_grouped(head: &str, tail: &str) -> bool {
    let digits = head.trim_start_matches(['+', '-', '−']);
    let group = tail.split(['.', ',']).next().unwrap_or_default();
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&digits.len()) && digits != "0" && is_digits(digits) && group.len() == 3 && is_digits(group)
}

/// Reads a comma in a cell as the decimal mark. Spreadsheets that use it separate by semicolons, so
/// with another separator some cell must show that the commas do not group thousands.
pub fn read_decimal_commas(text: &str, rows: &mut [Row<'_>], separator: u8) -> Result<()> {
    let has_comma = |cell: &Piece<'_>| cell.text.contains(',') && is_number(&cell.text.replacen(',', ".", 1));
    let cells = || rows.iter().flatten();
    let Some(first) = cells().find(|cell| has_comma(cell)) else { return Ok(()) };
    let has_point = |cell: &&Piece<'_>| cell.text.contains('.') && !cell.text.starts_with(char::is_alphabetic);
    if let Some(pointed) = cells().find(has_point) {
        let message =
            format!("this has a point, and `{}` a comma; use one decimal mark, and group no digits", first.text);
        return Err(Error::input(message).at(text, pointed.offset));
    }
    let may_group = |cell: &Piece<'_>| cell.text.split_once(',').is_some_and(|(head, tail)| may_be_grouped(head, tail));
    if separator != b';' && cells().filter(|cell| has_comma(cell)).all(may_group) {
        let message = "this comma may be a decimal mark or group thousands; write a decimal point, and group no digits";
        return Err(Error::input(message).at(text, first.offset));
    }
    for cell in rows.iter_mut().flatten().filter(|cell| has_comma(cell)) {
        cell.text = cell.text.replace(',', ".").into();
    }
    Ok(())
}

/// Refuses a cell that is a valid expression, but was hardly meant as one. `is_alone` says that its row
/// has no other cell.
pub fn refuse_doubtful_number(text: &str, cell: &Piece<'_>, is_alone: bool) -> Result<()> {
    doubt_of_number(&cell.text, is_alone).map_or(Ok(()), |message| Err(Error::input(message).at(text, cell.offset)))
}

/// The reason for that refusal.
pub fn doubt_of_number(content: &str, is_alone: bool) -> Option<String> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_date = |mark: char| content.split(mark).count() == 3 && content.split(mark).all(is_digits);
    let in_brackets = content.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let message = if words(content).count() > 1 && words(content).all(is_number) {
        format!("`{content}` may be several numbers or one; put a separator between them, or remove the blanks")
    } else if ['-', '/', '.'].into_iter().any(is_date) {
        format!("`{content}` looks like a date or grouped digits; write one number")
    } else if let Some(digits) = in_brackets.filter(|inside| !is_alone && is_digits(&inside.replace('.', ""))) {
        // So it is in accounts.
        format!("a number in brackets may be meant as negative; write {digits} or -{digits}")
    } else {
        return None;
    };
    Some(message)
}
