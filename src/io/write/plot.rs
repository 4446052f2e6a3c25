//! Pictures of solutions in SVG.

mod region;

use std::fmt::{self, Write};

use super::curves;
use super::labels::{Space, Ticks};
use super::polynomial::{Notation, Printer};
use crate::error::{Error, Result};
use crate::poly::System;
use crate::results::Solutions;

/// The plotting area is a square, in pixels.
pub(super) const SIDE: f64 = 520.0;
pub(super) const LEFT: f64 = 90.0;
pub(super) const TOP: f64 = 44.0;
const DOT_RADIUS: f64 = 4.5;
/// Solutions nearer than so many pixels share a dot.
const SAME_SPOT: f64 = 0.5;
/// Sizes between this and its inverse can be squared in double precision.
pub(super) const LARGEST_SIZE: f64 = 1e150;
/// A window narrower than this share of its coordinates would show their rounding errors.
const LEAST_RELATIVE_SPAN: f64 = 1e-9;
/// The axes have one scale unless the solutions would then fill less than this share of one of them.
const LEAST_FILLED_SHARE: f64 = 1.0 / 20.0;
/// The window is so many times as wide as the solutions, which shows the curves around them.
const WINDOW_PER_SPAN: f64 = 1.7;
/// Okabe and Ito's palette, which stays distinct for the colour-blind.
pub(super) const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/// What to draw of a system in characteristic 0.
#[derive(Clone, Debug)]
pub struct Plot<'a> {
    system: &'a System,
    /// Equal for the complex plane of one variable.
    axes: [usize; 2],
}

/// The solutions that fall on one spot of the picture.
struct Mark {
    at: [f64; 2],
    multiplicities: Vec<usize>,
    is_real: bool,
}

impl<'a> Plot<'a> {
    /// The complex plane of one of the `variables`, or the real plane of two. With none given,
    /// those are the system's first variables.
    ///
    /// # Errors
    /// If the field is finite, or the variables are not one or two of the system's.
    pub fn new<S: AsRef<str>>(system: &'a System, variables: &[S]) -> Result<Self> {
        if system.field.is_finite() {
            return Err(Error::not_applicable(format!(
                "solutions in {} have no picture; leave out `Plot::new()`",
                system.field
            )));
        }
        let axes = match system.indices_of(variables)?[..] {
            [] => [0, usize::from(system.variables.len() > 1)],
            [only] => [only; 2],
            [first, second] => [first, second],
            _ => return Err(Error::input("a plot takes one variable, or two")),
        };
        Ok(Self { system, axes })
    }

    fn is_complex_plane(&self) -> bool {
        self.axes[0] == self.axes[1]
    }

    /// The SVG document for solutions of the system.
    ///
    /// # Errors
    /// If a coordinate is too large to draw.
    pub fn svg(&self, solutions: &Solutions) -> Result<String> {
        let mut marks = Vec::new();
        for solution in solutions.list.iter().filter(|solution| self.is_complex_plane() || solution.real == Some(true))
        {
            if let [Some(x), Some(y)] = self.axes.map(|axis| solution.coordinates.get(axis)?.enclosure.as_ref()) {
                let at = [x.re.to_f64(), if self.is_complex_plane() { &y.im } else { &y.re }.to_f64()];
                marks.push(Mark {
                    at,
                    multiplicities: vec![solution.multiplicity],
                    is_real: solution.real == Some(true),
                });
            }
        }
        check_sizes(&marks)?;
        let mut canvas = Canvas { svg: String::new(), window: window(&marks) };
        self.draw(&mut canvas, marks, solutions.counts.count).expect("writing to a string succeeds");
        Ok(canvas.svg)
    }

    fn draw(&self, canvas: &mut Canvas, marks: Vec<Mark>, count: usize) -> fmt::Result {
        let [x, y] = self.axes.map(|axis| self.system.variables.get(axis).map_or("", String::as_str));
        let has_curves =
            self.system.variables.len() == 2 && self.system.field.generator().is_none() && !self.is_complex_plane();
        let curves = if has_curves { &self.system.polynomials[..] } else { &[] };
        let (title, labels) = match (self.is_complex_plane(), has_curves) {
            (true, _) => (
                format!("{} of {count} solutions, in the complex plane of {x}", marks.len()),
                [format!("Re {x}"), format!("Im {x}")],
            ),
            (_, true) => (format!("{} real of {count} solutions", marks.len()), [x.to_owned(), y.to_owned()]),
            _ => (
                format!("{} real of {count} solutions, projected to ({x}, {y})", marks.len()),
                [x.to_owned(), y.to_owned()],
            ),
        };
        canvas.begin(&title, &labels, curves.len())?;
        let printer = Printer { names: &self.system.variables, notation: Notation::Plain };
        for (index, polynomial) in curves.iter().enumerate() {
            canvas.curve(index, &curves::segments(polynomial, self.axes, canvas.window), &printer.text(polynomial))?;
        }
        canvas.marks(marks)?;
        writeln!(canvas.svg, "</svg>")
    }
}

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn check_sizes(marks: &[Mark]) -> Result<()> {
    if marks.iter().flat_map(|mark| mark.at).any(|x| x.abs() > LARGEST_SIZE) {
        return Err(Error::limit(format!(
            "a coordinate is above {LARGEST_SIZE:e}, too large to draw; scale the variables"
        )));
    }
    Ok(())
}

/// A range for each axis around the marks, of equal lengths unless that would squash them.
fn window(marks: &[Mark]) -> [[f64; 2]; 2] {
    let range = |axis: usize| {
        marks
            .iter()
            .map(|mark| [mark.at[axis]; 2])
            .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
            .unwrap_or([-2.0, 2.0])
    };
    let ranges = [range(0), range(1)];
    let spans = ranges.map(|[low, high]| high - low);
    let size = ranges.as_flattened().iter().fold(0.0_f64, |size, x| size.max(x.abs()));
    let is_visible = |span: f64| span > LEAST_RELATIVE_SPAN * size && span > 1.0 / LARGEST_SIZE;
    let widest = Some(spans[0].max(spans[1]))
        .filter(|&span| is_visible(span))
        .unwrap_or(if size > 1.0 / LARGEST_SIZE { 2.0 * size } else { 2.0 });
    [0, 1].map(|axis| {
        let span =
            if is_visible(spans[axis]) && spans[axis] < widest * LEAST_FILLED_SHARE { spans[axis] } else { widest };
        [-0.5, 0.5].map(|side| ranges[axis][0].midpoint(ranges[axis][1]) + side * WINDOW_PER_SPAN * span)
    })
}

pub(super) struct Canvas {
    pub svg: String,
    pub window: [[f64; 2]; 2],
}

impl Canvas {
    /// Opens the document, with room for so many lines of legend.
    fn begin(&mut self, title: &str, labels: &[String; 2], legends: usize) -> fmt::Result {
        let width = LEFT + SIDE + 40.0;
        let height = TOP + SIDE + 64.0 + 20.0 * legends as f64;
        writeln!(
            self.svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
        )?;
        writeln!(self.svg, "<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>", escaped(title))?;
        writeln!(
            self.svg,
            r#"<clipPath id="area"><rect x="{LEFT}" y="{TOP}" width="{SIDE}" height="{SIDE}"/></clipPath>"#
        )?;
        self.text([LEFT + SIDE / 2.0, TOP - 16.0], r#"text-anchor="middle" font-size="15""#, title)?;
        self.axes(labels)
    }

    pub fn pixel(&self, point: [f64; 2]) -> [f64; 2] {
        let [x, y] =
            [0, 1].map(|axis| (point[axis] - self.window[axis][0]) / (self.window[axis][1] - self.window[axis][0]));
        [LEFT + SIDE * x, TOP + SIDE * (1.0 - y)]
    }

    pub fn text(&mut self, [x, y]: [f64; 2], attributes: &str, content: &str) -> fmt::Result {
        writeln!(self.svg, r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{}</text>"#, escaped(content))
    }

    pub fn axes(&mut self, labels: &[String; 2]) -> fmt::Result {
        let ticks = self.window.map(Ticks::new);
        let labels = [0, 1].map(|axis| ticks[axis].caption(&labels[axis]));
        for (axis, ticks) in ticks.into_iter().enumerate() {
            for (value, label) in ticks.list {
                let [x, y] = self.pixel([value; 2]);
                let colour = if value == 0.0 { "#888" } else { "#e4e4e4" };
                let (line, at, anchor) = [
                    (format!("M{x:.1} {TOP}v{SIDE}"), [x, TOP + SIDE + 18.0], "middle"),
                    (format!("M{LEFT} {y:.1}h{SIDE}"), [LEFT - 6.0, y + 4.0], "end"),
                ][axis]
                    .clone();
                writeln!(self.svg, r#"<path d="{line}" stroke="{colour}"/>"#)?;
                self.text(at, &format!(r#"text-anchor="{anchor}""#), &label)?;
            }
        }
        writeln!(
            self.svg,
            r##"<rect x="{LEFT}" y="{TOP}" width="{SIDE}" height="{SIDE}" fill="none" stroke="#444"/>"##
        )?;
        self.text([LEFT + SIDE / 2.0, TOP + SIDE + 42.0], r#"text-anchor="middle" font-size="15""#, &labels[0])?;
        self.text(
            [-TOP - SIDE / 2.0, 24.0],
            r#"text-anchor="middle" font-size="15" transform="rotate(-90)""#,
            &labels[1],
        )
    }

    /// Curves get thinner one after the other, so that a shared component shows each colour.
    fn curve(&mut self, index: usize, segments: &[curves::Segment], equation: &str) -> fmt::Result {
        const LONGEST_LEGEND: usize = 64;
        let stroke = format!(
            r#"fill="none" stroke="{}" stroke-width="{}" stroke-linecap="round""#,
            COLOURS[index % COLOURS.len()],
            [3.6, 2.4, 1.2][index.min(2)]
        );
        let pixels = segments.iter().map(|ends| ends.map(|end| self.pixel(end)));
        let path: String = pixels.map(|[[a, b], [c, d]]| format!("M{a:.1} {b:.1}L{c:.1} {d:.1}")).collect();
        let y = TOP + SIDE + 66.0 + 20.0 * index as f64;
        writeln!(
            self.svg,
            "<path d=\"{path}\" {stroke} clip-path=\"url(#area)\"/>\n<path d=\"M{LEFT} {}h24\" {stroke}/>",
            y - 4.0
        )?;
        let shown: String = equation.chars().take(LONGEST_LEGEND).collect();
        self.text([LEFT + 32.0, y], "", &format!("{shown}{} = 0", if shown.len() < equation.len() { "…" } else { "" }))
    }

    /// Real solutions are dots and others are rings. A label gives the multiplicities on a spot.
    fn marks(&mut self, marks: Vec<Mark>) -> fmt::Result {
        let mut spots: Vec<Mark> = Vec::new();
        for mark in marks {
            let at = self.pixel(mark.at);
            match spots.iter_mut().find(|spot| (spot.at[0] - at[0]).hypot(spot.at[1] - at[1]) < SAME_SPOT) {
                Some(spot) => {
                    spot.multiplicities.extend(mark.multiplicities);
                    spot.is_real |= mark.is_real;
                }
                None => spots.push(Mark { at, ..mark }),
            }
        }
        let mut space = Space::new([LEFT, TOP], SIDE);
        for Mark { at, is_real, .. } in &spots {
            space.take_spot(*at, DOT_RADIUS);
            let [x, y] = at;
            let fill = if *is_real { "black" } else { "white" };
            writeln!(
                self.svg,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{DOT_RADIUS}" fill="{fill}" stroke="black" stroke-width="1.5"/>"#
            )?;
        }
        let mut unlabelled = 0;
        for Mark { at, multiplicities, .. } in spots {
            // A solution whose multiplicity has no meaning has 0 for it.
            let total: usize = multiplicities.iter().map(|&multiplicity| multiplicity.max(1)).sum();
            let label = match multiplicities.len() {
                1 if total == 1 => continue,
                1 => format!("×{total}"),
                count if count == total => format!("{count} pts"),
                count => format!("{count} pts, ×{total}"),
            };
            let Some(place) = space.place(at, &label) else {
                unlabelled += 1;
                continue;
            };
            if let Some([x, y]) = place.leader {
                writeln!(self.svg, r##"<path d="M{:.1} {:.1}L{x:.1} {y:.1}" stroke="#444"/>"##, at[0], at[1])?;
            }
            self.text(place.start, r#"font-weight="bold""#, &label)?;
        }
        if unlabelled > 0 {
            let remark = format!("{unlabelled} more labels have no room");
            self.text([LEFT + SIDE, TOP - 3.0], r#"text-anchor="end" font-size="11""#, &remark)?;
        }
        Ok(())
    }
}
