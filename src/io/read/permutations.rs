//! Permutations in cycle notation, and the groups that they generate.

use std::str::FromStr;

use serde::Deserialize;

use super::decode::decode;
use crate::error::{Error, Result};
use crate::group::{Permutation, PermutationGroup};

/// The first words of the lines that `group` and `galois` print beside the generators. They are skipped.
const DERIVED_KEYS: &str = "order label name solvable transitive primitive orbits blocks base strong orbit contains subgroup normal polynomial group factor root roots conditions no";

/// A product of cycles, not yet multiplied. Each point has its offset in the text.
type Word = Vec<Vec<(usize, usize)>>;

#[derive(Default)]
struct Listing {
    degree: Option<usize>,
    words: Vec<Word>,
}

struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).at(self.text, self.offset())
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// Skips blanks and comments, and if asked, the ends of lines.
    fn skip(&mut self, crosses_lines: bool) {
        self.take_while(|c| c.is_whitespace() && (crosses_lines || c != '\n'));
        while self.take("#") {
            self.take_while(|c| c != '\n');
            self.take_while(|c| c.is_whitespace() && crosses_lines);
        }
    }

    fn number(&mut self, what: &str) -> Result<usize> {
        let offset = self.offset();
        let most = Permutation::MOST_POINTS;
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Err(self.error(format!("expected {what}"))),
            digits => digits.parse().ok().filter(|&number| number <= most).ok_or_else(|| {
                Error::limit(format!("this is past the limit of {most} points; number the points from 1"))
                    .at(self.text, offset)
            }),
        }
    }

    /// What follows an opening bracket.
    fn cycle(&mut self) -> Result<Vec<(usize, usize)>> {
        let start = self.offset() - 1;
        let mut points = Vec::new();
        loop {
            self.skip(true);
            if self.rest.is_empty() || self.rest.starts_with('(') {
                return Err(Error::input("this cycle is not closed; add `)`").at(self.text, start));
            }
            if self.take(")") {
                break;
            }
            if !points.is_empty() && self.take(",") {
                self.skip(true);
            }
            let offset = self.offset();
            match self.number("a point, which is a whole number from 1 on, as in (1,2,3)")? {
                0 => return Err(Error::input("points are numbered from 1; add 1 to each").at(self.text, offset)),
                point => points.push((point, offset)),
            }
        }
        let mut sorted = points.clone();
        sorted.sort_unstable();
        match sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(&[_, (point, offset)]) => {
                Err(Error::input(format!("the point {point} is twice in this cycle")).at(self.text, offset))
            }
            _ => Ok(points),
        }
    }

    /// What follows an opening bracket: cycles side by side, or with `*` between them.
    fn word(&mut self, crosses_lines: bool) -> Result<Word> {
        let mut word = vec![self.cycle()?];
        loop {
            self.skip(crosses_lines);
            let has_sign = self.take("*");
            self.skip(has_sign);
            if self.take("(") {
                word.push(self.cycle()?);
            } else if has_sign {
                return Err(self.error("expected a cycle after `*`"));
            } else {
                return Ok(word);
            }
        }
    }

    /// A header line, a name for a generator, or GAP's `Group(`, for which it returns true.
    fn named(&mut self, listing: &mut Listing) -> Result<bool> {
        let offset = self.offset();
        let name = self.take_while(|c| c.is_alphanumeric() || c == '_' || c == ' ').trim_end();
        self.skip(false);
        if name == "Group" && self.take("(") {
            return Ok(true);
        }
        if self.take(":=") || self.take("=") {
            return Ok(false);
        }
        let key = name.split(' ').next().unwrap_or_default().to_lowercase();
        let has_colon = self.take(":");
        self.skip(false);
        let is_cycle = self.rest.strip_prefix('(').is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
        match (key.as_str(), has_colon) {
            ("degree", true) => listing.degree = Some(self.number("the number of points")?),
            ("generators", true) if !listing.words.is_empty() => {
                return Err(Error::input("a second group starts here; give each its own file").at(self.text, offset));
            }
            ("generators", true) => {}
            (key, true) if is_cycle && !["strong", "factor"].contains(&key) => {}
            (key, true) if DERIVED_KEYS.split(' ').any(|known| known == key) => _ = self.take_while(|c| c != '\n'),
            _ => {
                let message =
                    format!("`{name}` is no permutation; write cycles such as (1,2,3)(4,5), or a `degree:` line");
                return Err(Error::input(message).at(self.text, offset));
            }
        }
        Ok(false)
    }

    fn listing(text: &'a str) -> Result<Listing> {
        let mut scanner = Self { text, rest: text };
        let mut listing = Listing::default();
        // In a list the generators have commas between them, so one may span lines.
        let mut open: Vec<(&str, usize)> = Vec::new();
        loop {
            scanner.skip(true);
            let offset = scanner.offset();
            let Some(next) = scanner.rest.chars().next() else { break };
            if scanner.take("(") {
                listing.words.push(scanner.word(!open.is_empty())?);
            } else if let Some((_, closing)) =
                [("[", "]"), ("<", ">"), ("⟨", "⟩")].into_iter().find(|pair| scanner.take(pair.0))
            {
                open.push((closing, offset));
            } else if open.last().is_some_and(|last| scanner.take(last.0)) {
                open.pop();
            } else if next.is_alphabetic() {
                open.extend(scanner.named(&mut listing)?.then_some((")", offset)));
            } else if !scanner.take(",") && !scanner.take(";") {
                return Err(
                    scanner.error(format!("expected a cycle such as (1,2,3), and found `{}`", next.escape_debug()))
                );
            }
        }
        match open.pop() {
            Some((closing, offset)) => {
                Err(Error::input(format!("this list is not closed; add `{closing}`")).at(text, offset))
            }
            None => Ok(listing),
        }
    }
}

impl Listing {
    /// The degree and the permutations.
    fn multiplied(&self, text: &str) -> Result<(usize, Vec<Permutation>)> {
        let cycles = || self.words.iter().flatten();
        let (largest, offset) = cycles().flatten().copied().max().unwrap_or_default();
        if largest > 9 && cycles().all(|cycle| cycle.len() < 2) {
            let message =
                format!("({largest}) would be one fixed point; put commas or blanks between the points of a cycle");
            return Err(Error::input(message).at(text, offset));
        }
        let degree = self.degree.unwrap_or(largest);
        if largest > degree {
            return Err(Error::input(format!("the point {largest} is past the degree {degree}")).at(text, offset));
        }
        let product = |word: &Word| {
            // From the right, each cycle changes only the images of its own points.
            let mut images: Vec<usize> = (0..degree).collect();
            for pair in word.iter().rev().flat_map(|cycle| cycle.windows(2)) {
                images.swap(pair[0].0 - 1, pair[1].0 - 1);
            }
            Permutation::from_images(images)
        };
        Ok((degree, self.words.iter().map(product).collect()))
    }
}

/// What `group` and `galois` write as JSON.
#[derive(Deserialize)]
struct Described {
    degree: Option<usize>,
    count: Option<usize>,
    generators: Option<Vec<String>>,
    stabilizer: Option<Box<Described>>,
    #[serde(default)]
    results: Vec<Described>,
}

fn from_json(text: &str) -> Result<PermutationGroup> {
    let mut described: Described = serde_json::from_str(text).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        Error::input(format!("this is not the JSON of a group: {error}"))
            .at(text, line_start + error.column().saturating_sub(1))
    })?;
    if described.results.len() == 1 {
        described = described.results.remove(0);
    }
    let described = described.stabilizer.take().map_or(described, |stabilizer| *stabilizer);
    let missing =
        || Error::input("the JSON must have one list `generators`, of strings such as \"(1,2,3)\"").at(text, 0);
    let parse = |(number, word): (usize, &String)| {
        word.parse()
            .map_err(|error: Error| Error::new(error.kind(), format!("in generator {number}: {}", error.message())))
    };
    let generators: Vec<Permutation> =
        (1..).zip(&described.generators.ok_or_else(missing)?).map(parse).collect::<Result<_>>()?;
    let largest = generators.iter().map(Permutation::degree).max().unwrap_or(0);
    match described.count.or(described.degree).unwrap_or(largest) {
        degree if (largest..=Permutation::MOST_POINTS).contains(&degree) => {
            Ok(PermutationGroup::on_points(degree, &generators))
        }
        _ => Err(Error::input(format!(
            "`degree` must be from {largest}, the largest point, to {}",
            Permutation::MOST_POINTS
        ))),
    }
}

/// Reads generators in cycle notation, in any supported text encoding, or the JSON of a group.
///
/// # Errors
/// With the line and column, if the input is malformed, ambiguous or past a limit.
pub fn read_group(bytes: &[u8]) -> Result<PermutationGroup> {
    let text = decode(bytes)?;
    if text.trim_start().starts_with('{') {
        return from_json(&text);
    }
    let listing = Scanner::listing(&text)?;
    if listing.words.is_empty() && listing.degree.is_none() {
        return Err(Error::input(
            "there is no generator; write cycles such as (1,2,3)(4,5), or () for the trivial group",
        ));
    }
    let (degree, generators) = listing.multiplied(&text)?;
    Ok(PermutationGroup::on_points(degree, &generators))
}

impl FromStr for PermutationGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_group(text.as_bytes())
    }
}

impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let [permutation] = <[Self; 1]>::try_from(Scanner::listing(text)?.multiplied(text)?.1)
            .map_err(|_| Error::input("write one permutation, such as (1,2,3)(4,5)"))?;
        Ok(permutation)
    }
}
