//! The description of a permutation group, and the answers to questions about it.

use std::io::{self, Write};

use serde::Serialize;

use super::Format;
use crate::group::{Permutation, PermutationGroup};
use crate::io::FORMAT_VERSION;

/// A group with the answers to some questions. Start from [`Self::new`] and assign to the fields.
///
/// The text has only the answers if there are any, and the JSON always describes the group too.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GroupReport<'a> {
    /// The group.
    pub group: &'a PermutationGroup,
    /// The orbit of a point.
    pub orbit: Option<Vec<usize>>,
    /// The stabilizer of some points.
    pub stabilizer: Option<PermutationGroup>,
    /// Whether a permutation is an element.
    pub contains: Option<bool>,
    /// Whether it is a subgroup of another group.
    pub subgroup: Option<bool>,
    /// Whether it is a normal subgroup of another group.
    pub normal: Option<bool>,
}

#[derive(Serialize)]
struct Description {
    degree: usize,
    order: String,
    label: Option<String>,
    name: Option<String>,
    solvable: bool,
    transitive: bool,
    primitive: bool,
    orbits: Vec<Vec<usize>>,
    blocks: Option<Vec<Vec<Vec<usize>>>>,
    generators: Vec<String>,
    base: Vec<usize>,
    strong_generators: Vec<String>,
}

#[derive(Serialize)]
struct Document<'a> {
    format_version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    certainty: &'a str,
    #[serde(flatten)]
    group: Description,
    #[serde(skip_serializing_if = "Option::is_none")]
    orbit: Option<&'a [usize]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stabilizer: Option<Description>,
    #[serde(flatten)]
    answers: std::collections::BTreeMap<&'a str, bool>,
}

pub(super) fn cycle_texts(permutations: &[Permutation]) -> Vec<String> {
    permutations.iter().map(ToString::to_string).collect()
}

/// The trivial group is given the generator `()`, so that no list is empty.
pub(super) fn generator_list(texts: &[String]) -> String {
    if texts.is_empty() { "()".to_owned() } else { texts.join(", ") }
}

pub(super) fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

pub(super) fn point_list(points: &[usize]) -> String {
    points.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn partition_text(classes: &[Vec<usize>]) -> String {
    classes.iter().map(|class| format!("{{{}}}", point_list(class))).collect::<Vec<_>>().join(" ")
}

impl Description {
    fn new(group: &PermutationGroup) -> Self {
        let blocks = group.minimal_blocks();
        Self {
            degree: group.degree(),
            order: group.order().to_string(),
            label: group.label().map(|label| label.to_string()),
            name: group.name(),
            solvable: group.is_solvable(),
            transitive: blocks.is_some(),
            primitive: blocks.as_ref().is_some_and(Vec::is_empty),
            orbits: group.orbits(),
            blocks,
            generators: cycle_texts(group.generators()),
            base: group.base(),
            strong_generators: cycle_texts(&group.strong_generators()),
        }
    }

    /// It reads back as the group.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = vec![("degree", self.degree.to_string()), ("order", format!("{} (proved)", self.order))];
        lines.extend(self.label.clone().map(|label| ("label", label)));
        lines.extend(self.name.clone().map(|name| ("name", name)));
        let properties = [("solvable", self.solvable), ("transitive", self.transitive), ("primitive", self.primitive)];
        lines.extend(properties.map(|(key, holds)| (key, yes_or_no(holds).to_owned())));
        lines.push(("orbits", partition_text(&self.orbits)));
        lines.extend(self.blocks.iter().flatten().map(|system| ("blocks", partition_text(system))));
        lines.push(("generators", generator_list(&self.generators)));
        lines.push(("base", point_list(&self.base)));
        lines.push(("strong generators", generator_list(&self.strong_generators)));
        lines.iter().try_for_each(|(key, value)| writeln!(out, "{}", format!("{key}: {value}").trim_end()))
    }
}

impl<'a> GroupReport<'a> {
    /// The report with no question.
    pub fn new(group: &'a PermutationGroup) -> Self {
        Self { group, orbit: None, stabilizer: None, contains: None, subgroup: None, normal: None }
    }

    fn answers(&self) -> impl Iterator<Item = (&'static str, bool)> {
        let answers = [("contains", self.contains), ("subgroup", self.subgroup), ("normal", self.normal)];
        answers.into_iter().filter_map(|(key, answer)| Some((key, answer?)))
    }

    /// Writes the report. A `label`, such as a file name, tells several apart.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] for a format other than text and JSON.
    pub fn write(&self, out: &mut dyn Write, format: Format, label: Option<&str>) -> io::Result<()> {
        let stabilizer = self.stabilizer.as_ref().map(Description::new);
        match format {
            Format::Json => {
                let document = Document {
                    format_version: FORMAT_VERSION,
                    file: label,
                    certainty: "proved",
                    group: Description::new(self.group),
                    orbit: self.orbit.as_deref(),
                    stabilizer,
                    answers: self.answers().collect(),
                };
                serde_json::to_writer(&mut *out, &document)?;
                writeln!(out)
            }
            Format::Text => {
                label.iter().try_for_each(|label| writeln!(out, "# file: {}", label.replace(char::is_control, " ")))?;
                self.orbit.iter().try_for_each(|orbit| writeln!(out, "orbit: {{{}}}", point_list(orbit)))?;
                self.answers().try_for_each(|(key, answer)| writeln!(out, "{key}: {}", yes_or_no(answer)))?;
                match stabilizer {
                    Some(stabilizer) => writeln!(out, "# the stabilizer").and_then(|()| stabilizer.write_text(out)),
                    None if self.orbit.is_some() || self.answers().next().is_some() => Ok(()),
                    None => Description::new(self.group).write_text(out),
                }
            }
            _ => Err(io::Error::new(io::ErrorKind::InvalidInput, "this format cannot hold a group; use text or json")),
        }
    }
}
