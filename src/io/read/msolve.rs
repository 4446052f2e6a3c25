//! The bases that `msolve -g` prints. Their header is in comments, and says what the list below means.

use super::document::{Document, Layout, Piece, content_lines};
use super::lexer::is_blank;
use crate::error::{Error, Result};

const GREVLEX: &str = "graded reverse lexicographical";

/// The titles of lists that do not generate the ideal of msolve's input, each with what it lists.
const PARTIAL_LISTS: [(&str, &str); 2] = [
    ("Leading ideal", "only the leading monomials of a basis, as `msolve -g 1` prints them"),
    ("Truncated", "a truncated basis from msolve"),
];

/// The basis, if the text is one.
pub fn basis(text: &str) -> Result<Option<Document<'_>>> {
    let comments: Vec<&str> = text
        .lines()
        .map(|line| line.trim_matches(is_blank))
        .filter(|line| !line.is_empty())
        .map_while(|line| Some(line.strip_prefix('#')?.trim_start_matches(is_blank)))
        .collect();
    let after = |opening: &str| {
        let comment = comments.iter().find(|line| starts_with_words(line, opening))?;
        Some(comment[opening.len()..].trim_start_matches(|c| is_blank(c) || c == ':'))
    };
    let (Some(field), Some(variables)) = (after("field characteristic"), after("variable order")) else {
        return Ok(None);
    };
    if !content_lines(text).next().is_some_and(|(line, _)| line.starts_with('[')) {
        return Ok(None);
    }
    for (title, content) in PARTIAL_LISTS {
        if let Some(comment) = comments.iter().find(|line| starts_with_words(line, title)) {
            let message = format!(
                "this lists {content}, which is another ideal; run `msolve -g 2`, or delete this line to use the list as it is"
            );
            return Err(Error::input(message).at(text, Piece::of(text, comment).offset));
        }
    }
    Ok(Some(Document {
        variables: Some(vec![Piece::of(text, variables)]),
        field: Some(Piece::of(text, field)),
        order: after("monomial order").map(|description| order(text, description)),
        equations: vec![Piece::of(text, text)],
        ..Document::empty(Layout::Separated)
    }))
}

fn starts_with_words(line: &str, words: &str) -> bool {
    line.get(..words.len()).is_some_and(|start| start.eq_ignore_ascii_case(words))
}

/// Our name for the order that msolve describes. With `-e`, it has two blocks.
fn order<'a>(text: &str, description: &str) -> Piece<'a> {
    let offset = Piece::of(text, description).offset;
    let lowercase = description.to_lowercase();
    let words: Vec<&str> = lowercase.split(is_blank).filter(|word| !word.is_empty()).collect();
    let name = match &words[..] {
        all if all.join(" ") == GREVLEX => "grevlex".to_owned(),
        ["eliminating", "first", "variable,", "blocks:", each @ ..] if each.join(" ") == GREVLEX => {
            "grevlex(1),grevlex".to_owned()
        }
        ["eliminating", "first", count, "variables,", "blocks:", each @ ..] if each.join(" ") == GREVLEX => {
            format!("grevlex({count}),grevlex")
        }
        // An order that is not ours is refused by its name, unless an option overrides it.
        _ => description.to_owned(),
    };
    Piece { text: name.into(), offset }
}
