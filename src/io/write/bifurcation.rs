//! The bifurcation diagram: one coordinate of the real solutions, over the one parameter.

use std::f64::consts::PI;
use std::fmt::{self, Write};

use rug::Rational;

use super::plot::{COLOURS, Canvas, LARGEST_SIZE, LEFT, SIDE, TOP, escaped};
use crate::api::{RealCounts, sweep};
use crate::context::Progress;
use crate::error::{Error, ErrorKind, Result};
use crate::options::Options;
use crate::parametric::real_counts::{branches, over_the_reals};
use crate::poly::System;

/// The values of the parameter at which the whole width is solved, and the fewest in one interval.
const NODES: f64 = 240.0;
const LEAST_NODES: usize = 24;
/// The window goes so far beyond the outer boundaries, as a share of their distance.
const OUTER_SHARE: f64 = 0.5;
/// So much at each end of an interval does not decide the height of the window, for curves may leave there.
const IGNORED_SHARE: f64 = 0.04;
/// The space above and below the curves, as a share of their height.
const PADDING: f64 = 0.12;
/// An interval narrower than so many pixels has no room for its count.
const LEAST_LABELLED_WIDTH: f64 = 12.0;

/// What to draw of a family with one parameter.
#[derive(Clone, Debug)]
pub struct BifurcationDiagram<'a> {
    family: &'a System,
    variable: usize,
    range: Option<[f64; 2]>,
}

/// The part of the window between two boundaries.
struct Strip {
    ends: [f64; 2],
    count: Option<usize>,
    curves: Vec<Vec<[f64; 2]>>,
}

/// A window around the boundaries.
fn default_range(boundaries: &[f64]) -> [f64; 2] {
    let (Some(&first), Some(&last)) = (boundaries.first(), boundaries.last()) else { return [-2.0, 2.0] };
    let margin = if first < last {
        OUTER_SHARE * (last - first)
    } else if first == 0.0 {
        2.0
    } else {
        first.abs()
    };
    [first - margin, last + margin]
}

fn height_of(strips: &[Strip]) -> [f64; 2] {
    let inner = strips.iter().flat_map(|strip| {
        let margin = IGNORED_SHARE * (strip.ends[1] - strip.ends[0]);
        strip
            .curves
            .iter()
            .flatten()
            .filter(move |point| (strip.ends[0] + margin..=strip.ends[1] - margin).contains(&point[0]))
    });
    let heights = inner.map(|point| [point[1].clamp(-LARGEST_SIZE, LARGEST_SIZE); 2]);
    let [low, high] = heights.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0.0; 2]);
    let size = low.abs().max(high.abs());
    let padding = if high - low > 1e-9 * size { PADDING * (high - low) } else { size.max(1.0) };
    [low - padding, high + padding]
}

impl<'a> BifurcationDiagram<'a> {
    /// The diagram of one of the `variables`, or with none given, of the family's first.
    ///
    /// # Errors
    /// If more than one is given, or one that is no variable.
    pub fn new<S: AsRef<str>>(family: &'a System, variables: &[S]) -> Result<Self> {
        let mut chosen = family.indices_of(variables)?;
        chosen.retain(|&index| index < family.unknown_count());
        match chosen[..] {
            [] | [_] => Ok(Self { family, variable: chosen.pop().unwrap_or(0), range: None }),
            _ => Err(Error::input("a bifurcation diagram shows one variable, over the parameter")),
        }
    }

    /// Shows these values of the parameter, instead of those around the boundaries.
    #[must_use]
    pub fn range(self, low: f64, high: f64) -> Self {
        Self { range: Some([low, high]), ..self }
    }

    /// The SVG document, for what [`real_counts`](crate::real_counts) gave with these options.
    /// It solves a few hundred members of the family.
    ///
    /// # Errors
    /// If the range is empty or too large to draw, or if `progress` cancels.
    pub fn svg(&self, found: &RealCounts, options: &Options, progress: &dyn Progress) -> Result<String> {
        let boundaries: Vec<f64> = found.boundaries.iter().map(|value| value.disc().re.to_f64()).collect();
        let [low, high] = self.range.unwrap_or_else(|| default_range(&boundaries));
        if low.is_nan() || high.is_nan() {
            return Err(Error::input("a boundary is too large to be drawn; scale the parameter"));
        }
        if !(high - low > 1e-12 * low.abs().max(high.abs())
            && high - low < LARGEST_SIZE
            && high - low > LARGEST_SIZE.recip())
        {
            return Err(Error::input(format!(
                "the range from {low:e} to {high:e} cannot be drawn; scale the parameter"
            )));
        }
        let cuts: Vec<f64> =
            [low].into_iter().chain(boundaries).chain([high]).map(|cut| cut.clamp(low, high)).collect();
        let strip = |(ends, &count): (&[f64], _)| Strip { ends: [ends[0], ends[1]], count, curves: Vec::new() };
        let mut strips: Vec<Strip> = cuts.windows(2).zip(found.counts.iter().step_by(2)).map(strip).collect();
        strips.retain(|strip| strip.ends[0] < strip.ends[1]);
        self.trace(&mut strips, high - low, options, progress)?;
        let mut canvas = Canvas { svg: String::new(), window: [[low, high], height_of(&strips)] };
        self.draw(&mut canvas, &strips, options.positive).expect("writing to a string succeeds");
        Ok(canvas.svg)
    }

    /// Finds the curves of all strips, in one sweep.
    fn trace(&self, strips: &mut [Strip], width: f64, options: &Options, progress: &dyn Progress) -> Result<()> {
        let values_in = |strip: &Strip| {
            let [low, high] = strip.ends;
            let nodes = branches::nodes(LEAST_NODES.max((NODES * (high - low) / width) as usize));
            nodes.filter(|_| strip.count > Some(0)).map(|share| low + share * (high - low)).collect::<Vec<f64>>()
        };
        let values: Vec<Vec<f64>> = strips.iter().map(values_in).collect();
        let rows: Vec<Vec<Rational>> =
            values.iter().flatten().map(|&value| Vec::from_iter(Rational::from_f64(value))).collect();
        let posed = over_the_reals(self.family, options);
        let options = Options { seed: options.seed, embedding: options.embedding, ..Options::default() };
        let mut results = sweep(&posed, &rows, &options, progress)?;
        let is_angle = self.family.conditions.sine_of(self.variable).is_some();
        for (strip, values) in strips.iter_mut().zip(values) {
            let mut fibres = Vec::new();
            for (value, result) in values.into_iter().zip(results.by_ref()) {
                match result {
                    Ok(found) => {
                        let centres = found
                            .list
                            .iter()
                            .map(|point| point.coordinates.iter().map(|z| z.disc().re.to_f64()).collect());
                        fibres.push((value, centres.collect()));
                    }
                    Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
                    // The curves pass over a single value at which the member cannot be solved.
                    Err(_) => {}
                }
            }
            for curve in branches::joined(fibres) {
                let points: Vec<[f64; 2]> = curve.iter().map(|(value, point)| [*value, point[self.variable]]).collect();
                // An angle that passes π comes back at the other edge.
                strip.curves.extend(points.chunk_by(|a, b| !is_angle || (a[1] - b[1]).abs() < PI).map(<[_]>::to_vec));
            }
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, strips: &[Strip], is_positive: bool) -> fmt::Result {
        let labels = [self.family.parameters()[0].clone(), self.family.variables[self.variable].clone()];
        let kind = if is_positive { "Positive" } else { "Real" };
        let title = format!("{kind} solutions and their number, by {}", labels[0]);
        let (width, height) = (LEFT + SIDE + 40.0, TOP + SIDE + 64.0);
        writeln!(
            canvas.svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">
<title>{}</title>
<rect width="100%" height="100%" fill="white"/>
<clipPath id="area"><rect x="{LEFT}" y="{TOP}" width="{SIDE}" height="{SIDE}"/></clipPath>"#,
            escaped(&title)
        )?;
        canvas.text([LEFT + SIDE / 2.0, TOP - 26.0], r#"text-anchor="middle" font-size="15""#, &title)?;
        canvas.axes(&labels)?;
        for (index, strip) in strips.iter().enumerate() {
            let [left, right] = strip.ends.map(|end| canvas.pixel([end, 0.0])[0]);
            if strip.count.is_none() {
                let width = right - left;
                writeln!(
                    canvas.svg,
                    r#"<rect x="{left:.1}" y="{TOP}" width="{width:.1}" height="{SIDE}" fill="{}" fill-opacity="0.15"/>"#,
                    COLOURS[0]
                )?;
            }
            if index > 0 {
                writeln!(
                    canvas.svg,
                    r#"<path d="M{left:.1} {TOP}v{SIDE}" stroke="{}" stroke-dasharray="5 4"/>"#,
                    COLOURS[1]
                )?;
            }
            if right - left >= LEAST_LABELLED_WIDTH {
                let count = strip.count.map_or("∞".to_owned(), |count| count.to_string());
                canvas.text([left.midpoint(right), TOP - 6.0], r#"text-anchor="middle" font-weight="bold""#, &count)?;
            }
            for curve in &strip.curves {
                // Far outside the window only the direction matters.
                let pixels = curve.iter().map(|&point| canvas.pixel(point));
                let points: Vec<String> =
                    pixels.map(|[x, y]| format!("{x:.1},{:.1}", y.clamp(-100.0 * SIDE, 100.0 * SIDE))).collect();
                writeln!(
                    canvas.svg,
                    r#"<polyline points="{}" fill="none" stroke="{}" stroke-width="2.4" stroke-linecap="round" stroke-linejoin="round" clip-path="url(#area)"/>"#,
                    points.join(" "),
                    COLOURS[0]
                )?;
            }
        }
        writeln!(canvas.svg, "</svg>")
    }
}
