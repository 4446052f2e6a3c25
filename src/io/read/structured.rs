//! TOML and JSON. Each string keeps its place in the file, for the errors in it.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::document::{Document, Layout, Piece, content_lines};
use super::lexer::is_blank;
use super::{decode, multiline};
use crate::error::{Error, Result};
use crate::io::FORMAT_VERSION;

const QUOTES: [char; 2] = ['"', '\''];
const LIST_KEYS: [&str; 4] = ["variables", "parameters", "polynomials", "nonzero"];

/// A key, and its strings or numbers.
struct Entry<'a> {
    key: Piece<'a>,
    values: Result<Vec<Piece<'a>>>,
    is_list: bool,
}

/// Whether the text has a line that can only be meant as TOML.
pub fn is_toml(text: &str) -> bool {
    let is_entry = |line: &str| {
        let Some((key, value)) = line.split_once('=') else { return false };
        let value = value.trim_start_matches(is_blank);
        let key = key.trim_matches(is_blank);
        let takes_list = || LIST_KEYS.iter().any(|known| known.eq_ignore_ascii_case(key));
        // A pasted program has options such as `domain='QQ'` in brackets, and lists of bare names.
        let is_bare_key = key.chars().all(|c| c.is_alphanumeric() || "_-. ".contains(c));
        let is_list = value.strip_prefix('[').is_some_and(|items| !items.trim_start().starts_with(char::is_alphabetic));
        key.starts_with(QUOTES) || (is_bare_key && value.starts_with(QUOTES)) || (is_list && takes_list())
    };
    let mut lines = content_lines(text).map(|line| line.0).peekable();
    // Entries such as `field = 7` are equations too, so any number of them may come before the one that decides.
    let may_be_entry = lines.peek().is_some_and(|first| first.contains('='));
    lines.take(if may_be_entry { usize::MAX } else { 2 }).any(is_entry)
}

/// A string with its value, from its literal in the text.
fn string<'a>(text: &'a str, literal: &'a str, value: &str) -> Piece<'a> {
    let value = decode::with_plain_line_ends(value);
    let content = literal.trim_matches(QUOTES);
    // TOML drops a line break that follows the opening quotes.
    match [Some(content), content.strip_prefix('\n')].into_iter().flatten().find(|content| *content == value) {
        Some(content) => Piece::of(text, content),
        None => Piece { text: value.into_owned().into(), offset: Piece::of(text, literal).offset },
    }
}

fn wrong_type(text: &str, literal: &str) -> Error {
    Error::input("expected a string, a number, or a list of them").at(text, Piece::of(text, literal).offset)
}

/// `body` is the slice of `text` that was parsed.
pub fn malformed_json(text: &str, body: &str, error: &serde_json::Error) -> Error {
    let line_start: usize = body.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line ").map_or(cause.as_str(), |parts| parts.0);
    Error::input(format!("this is not valid JSON: {cause}"))
        .at(text, Piece::of(text, body).offset + line_start + error.column().saturating_sub(1))
}

pub fn check_version(version: &str) -> Result<()> {
    if version.parse::<u32>().is_ok_and(|version| (1..=FORMAT_VERSION).contains(&version)) {
        return Ok(());
    }
    Err(Error::input(format!(
        "format version {version} is unknown to this eigenroot, which reads version {FORMAT_VERSION}; upgrade it"
    )))
}

pub fn json(text: &str) -> Result<Document<'_>> {
    /// Keeps repeated keys, which a map would drop silently.
    struct Members;
    impl<'a> Visitor<'a> for Members {
        type Value = Vec<(&'a RawValue, &'a RawValue)>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object with the key `polynomials`")
        }

        fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }
    // JSON has no comments, but one above the object does no harm.
    let body =
        text[content_lines(text).next().map_or(0, |line| Piece::of(text, line.0).offset)..].trim_matches(is_blank);
    let mut parser = serde_json::Deserializer::from_str(body);
    let members = parser
        .deserialize_map(Members)
        .and_then(|members| parser.end().map(|()| members))
        .map_err(|error| malformed_json(text, body, &error))?;
    let scalar = |literal| match serde_json::from_str::<String>(literal) {
        Ok(value) => Ok(string(text, literal, &value)),
        Err(_) if literal.starts_with(|c: char| c.is_ascii_digit() || c == '-') => Ok(Piece::of(text, literal)),
        Err(_) => Err(wrong_type(text, literal)),
    };
    let mut entries = Vec::new();
    for (key, value) in members.into_iter().filter(|member| member.1.get() != "null") {
        let is_list = value.get().starts_with('[');
        let items: Vec<&RawValue> = if is_list {
            serde_json::from_str(value.get()).map_err(|_| wrong_type(text, value.get()))?
        } else {
            vec![value]
        };
        entries.push(Entry {
            key: scalar(key.get())?,
            values: items.into_iter().map(|item| scalar(item.get())).collect(),
            is_list,
        });
    }
    document(text, entries)
}

pub fn toml(text: &str) -> Result<Document<'_>> {
    let malformed = |error: toml::de::Error| {
        Error::input(format!("this is not valid TOML: {}", error.message()))
            .at(text, error.span().map_or(0, |span| span.start))
    };
    let table = DeTable::parse(text).map_err(malformed)?;
    let scalar = |value: &Spanned<DeValue<'_>>| match (value.get_ref(), &text[value.span()]) {
        (DeValue::String(content), literal) => Ok(string(text, literal, content)),
        (DeValue::Integer(number), literal) if number.radix() == 10 => Ok(string(text, literal, number.as_str())),
        (_, literal) => Err(wrong_type(text, literal)),
    };
    let entry = |(key, value): (&Spanned<toml::de::DeString<'_>>, &Spanned<DeValue<'_>>)| Entry {
        key: string(text, &text[key.span()], key.get_ref()),
        values: match value.get_ref() {
            DeValue::Array(items) => items.iter().map(scalar).collect(),
            _ => scalar(value).map(|piece| vec![piece]),
        },
        is_list: matches!(value.get_ref(), DeValue::Array(_)),
    };
    document(text, table.get_ref().iter().map(entry).collect())
}

fn document<'a>(text: &str, entries: Vec<Entry<'a>>) -> Result<Document<'a>> {
    const IGNORED: [&str; 10] = [
        "denominators",
        "cofactors",
        "quotients",
        "certainty",
        "dimension",
        "degree",
        "file",
        "title",
        "name",
        "description",
    ];
    let mut document = Document::empty(Layout::Items);
    let mut seen = Vec::new();
    if !entries.iter().any(|entry| entry.key.text.eq_ignore_ascii_case("polynomials")) {
        return Err(Error::input("there is no equation: the key `polynomials` is missing").at(text, 0));
    }
    for Entry { key, values, is_list } in entries {
        let word = key.text.to_lowercase();
        let refuse = |message: String| Error::input(message).at(text, key.offset);
        let single = |values: Vec<Piece<'a>>| {
            <[_; 1]>::try_from(values).map(|[value]| value).map_err(|_| refuse(format!("`{word}` takes one value")))
        };
        match word.as_str() {
            _ if seen.contains(&word) => return Err(refuse(format!("the key `{word}` is given twice; keep one"))),
            "variables" => document.variables = Some(values?),
            "parameters" => document.parameters = Some(values?),
            "polynomials" => document.equations = multiline::split(text, values?, is_list)?,
            "nonzero" => document.nonzero = multiline::split(text, values?, is_list)?,
            "conditions" => document.conditions = values?,
            "field" => document.field = Some(single(values?)?),
            "order" => document.order = Some(single(values?)?),
            "format_version" => check_version(&single(values?)?.text).map_err(|error| error.at(text, key.offset))?,
            _ if IGNORED.contains(&word.as_str()) => {}
            _ => {
                return Err(refuse(format!(
                    "`{}` is not a key; the keys are variables, parameters, field, order, polynomials and nonzero",
                    key.text
                )));
            }
        }
        seen.push(word);
    }
    Ok(document)
}
