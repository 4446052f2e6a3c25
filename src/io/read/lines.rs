//! Lines of a plain file that could be read in two ways: wrapped sums, titles and stray headers.

use super::document::{Layout, Piece, characteristic, content_lines, is_name_list};
use super::expression::Continuation;
use super::lexer::is_blank;
use super::names::Names;
use crate::error::{Error, ErrorKind, Result};
use crate::io::greek;

const TITLE: &str =
    "this line looks like a title, not an equation; put `#` before it, or end it with `= 0` if it is one";

/// The line around byte `offset`, without its comment.
pub fn line_at(text: &str, offset: usize) -> &str {
    let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    content_lines(&text[start..]).next().map_or("", |line| line.0)
}

/// In a plain file a line break ends an equation, unless separators at the ends of lines do.
pub struct LineBreaks<'a> {
    text: &'a str,
    lines_end_in_separators: bool,
    has_separated: bool,
    /// The place of a sign that was taken to continue a sum.
    continued_at: Option<usize>,
}

impl<'a> LineBreaks<'a> {
    pub fn new(text: &'a str, body: &str) -> Self {
        let lines_end_in_separators =
            content_lines(body).any(|(line, rest)| line.ends_with([',', ';']) && content_lines(rest).next().is_some());
        Self { text, lines_end_in_separators, has_separated: false, continued_at: None }
    }

    /// Notes that a line break alone ended an equation.
    pub fn separates(&mut self) -> Result<()> {
        self.has_separated = true;
        self.continued_at.map_or(Ok(()), |offset| Err(self.ambiguous(offset)))
    }

    fn ambiguous(&self, offset: usize) -> Error {
        let message = "this line may continue the one before or be a new equation; end that line with the sign to continue it, or with a comma";
        Error::input(message).at(self.text, offset)
    }
}

impl Continuation for LineBreaks<'_> {
    fn continues(&mut self, offset: usize) -> Result<bool> {
        // A new equation may begin with `-x`, but hardly with `+x` or `- x`.
        let mut line = self.text[offset..].chars();
        let looks_wrapped = line.next() == Some('+') || line.next().is_some_and(is_blank);
        if self.lines_end_in_separators && !self.has_separated {
            self.continued_at = Some(offset);
            return Ok(true);
        }
        if self.lines_end_in_separators || looks_wrapped { Err(self.ambiguous(offset)) } else { Ok(false) }
    }
}

/// Whether a line has a word in it and none of the marks of mathematics.
fn is_prose(line: &str) -> bool {
    let is_word = |run: &str| run.chars().count() >= 3 && !greek::is_name(run);
    let has_operator = line.contains(['=', '*', '^', '+', '−', '·', '×', '²', '³', '≠', '<', '>', '≤', '≥', '\\']);
    !has_operator && line.split(|c: char| !c.is_alphabetic()).any(is_word)
}

/// Names the title as the cause, if a syntax error is in a first line of prose.
pub fn title_error(text: &str, layout: Layout, error: Error) -> Error {
    let Some((first, _)) =
        content_lines(text).next().filter(|_| layout == Layout::Lines && error.kind() == ErrorKind::Input)
    else {
        return error;
    };
    let title = Error::input(TITLE).at(text, Piece::of(text, first).offset);
    let is_same_line = title.location().map(|place| place.line) == error.location().map(|place| place.line);
    if is_same_line && is_prose(first) && !first.contains(['/', '(']) { title } else { error }
}

/// In a file that declares no variables: a line that parsed as equations but was hardly meant so.
pub fn misread_line(text: &str, body: &Piece<'_>, names: &Names) -> Option<(String, usize)> {
    let mut undeclared = names.variables.iter().zip(&names.usage);
    let is_title = |name: &str, line: &str| {
        is_prose(name) && is_prose(line) && (line.contains(char::is_uppercase) || !line.contains(" - "))
    };
    if let Some((_, usage)) =
        undeclared.find(|(name, usage)| usage.count == 1 && is_title(name, line_at(text, usage.offset)))
    {
        return Some((TITLE.to_owned(), Piece::of(text, line_at(text, usage.offset)).offset));
    }
    let mut lines = content_lines(&body.text).map(|line| line.0).peekable();
    let mut is_first = true;
    while let (Some(line), Some(next)) = (lines.next(), lines.peek()) {
        let lists_all = || !line.ends_with([',', ';']) && line.split(',').count() == names.variables.len();
        let message = match characteristic(next) {
            Some(_) if is_name_list(line) => {
                "this looks like the header of an msolve file, which must come first; put `#` before the title above it"
            }
            None if is_first && is_name_list(line) && lists_all() => {
                "this line looks like a list of variables; write `variables:` before it, or the characteristic below it"
            }
            _ => "",
        };
        if !message.is_empty() {
            return Some((message.to_owned(), body.offset_of(line)));
        }
        is_first = false;
    }
    None
}
