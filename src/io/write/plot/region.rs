//! Pictures of a real solution set in two variables, with its sample points. They are drawn in floating point.

use std::fmt::{self, Write};

use super::{Canvas, LEFT, Mark, Plot, SIDE, TOP, check_sizes, window};
use crate::api::Sample;
use crate::error::{Error, Result};
use crate::io::write::curves::{self, Segment};
use crate::io::write::polynomial::{Notation, Printer};
use crate::io::write::sample::summary;
use crate::poly::conditions::{Branch, Helper};
use crate::poly::{Polynomial, System};

/// Along each side, so that a cell is two pixels wide.
const CELLS: usize = 260;
/// The window is doubled at most so often to show the curves.
const MOST_DOUBLINGS: i32 = 5;

type Window = [[f64; 2]; 2];

/// A polynomial in doubles.
struct Terms(Vec<(f64, Vec<u32>)>);

impl Terms {
    fn new(f: &Polynomial) -> Self {
        Self(f.terms().map(|(c, monomial)| (c.to_f64(), monomial.to_vec())).collect())
    }

    fn at(&self, unknowns: &[f64]) -> f64 {
        let power = |(x, &exponent): (&f64, &u32)| x.powi(exponent as i32);
        self.0.iter().map(|(c, monomial)| c * unknowns.iter().zip(monomial).map(power).product::<f64>()).sum()
    }
}

/// The values of the unknowns of a system on a grid: the variables or their cosines, the helpers and any generator.
struct Grid {
    window: Window,
    rows: Vec<Vec<Vec<f64>>>,
}

fn grid_line([low, high]: [f64; 2], index: f64) -> f64 {
    low + (high - low) * (index + 0.5) / CELLS as f64
}

impl Grid {
    fn new(system: &System, axes: [usize; 2], window: Window) -> Self {
        let conditions = system.conditions.map(Terms::new);
        let generator = system.field.radicals().map_or(0.0, |radicals| radicals.centre[0].to_f64());
        let unknowns = |at: [f64; 2]| {
            let own = axes.map(|axis| at[axis]);
            let mut values = vec![generator; 3 + conditions.helpers.len()];
            (0..2).for_each(|i| values[i] = if conditions.sine_of(i).is_some() { own[i].cos() } else { own[i] });
            for (index, helper) in (2..).zip(&conditions.helpers) {
                values[index] = match helper {
                    Helper::Sine(angle) => own[*angle].sin(),
                    Helper::Branch { function, numerator, denominator } => {
                        let x = numerator.at(&values) / denominator.at(&values);
                        match *function {
                            Branch::Absolute => x.abs(),
                            Branch::Root(index) => x.powf(f64::from(index).recip()),
                            Branch::OddRoot(index) => x.abs().powf(f64::from(index).recip()).copysign(x),
                        }
                    }
                };
            }
            values
        };
        let row = |j| (0..CELLS).map(move |i| [grid_line(window[0], i as f64), grid_line(window[1], j as f64)]);
        Self { window, rows: (0..CELLS).map(|j| row(j).map(unknowns).collect()).collect() }
    }

    fn place(&self, i: f64, j: f64) -> [f64; 2] {
        [grid_line(self.window[0], i), grid_line(self.window[1], j)]
    }

    /// The edges between cells at which a function has different signs.
    fn sign_changes(&self, f: &Polynomial) -> Vec<Segment> {
        let terms = Terms::new(f);
        let values: Vec<Vec<f64>> = self.rows.iter().map(|row| row.iter().map(|at| terms.at(at)).collect()).collect();
        let mut edges = Vec::new();
        for (i, j) in (1..CELLS).flat_map(|i| (1..CELLS).map(move |j| (i, j))) {
            let (x, y) = (i as f64 - 0.5, j as f64 - 0.5);
            let neighbours = [(values[j][i - 1], self.place(x, y + 1.0)), (values[j - 1][i], self.place(x + 1.0, y))];
            let crossed = neighbours.into_iter().filter(|(other, _)| other * values[j][i] <= 0.0);
            edges.extend(crossed.map(|(_, end)| [self.place(x, y), end]));
        }
        edges
    }

    /// Tints the cells at which all inequalities hold, a run of them at a time.
    fn shade(&self, canvas: &mut Canvas, system: &System) -> fmt::Result {
        let sides: Vec<Terms> = system.conditions.inequalities.iter().map(|own| Terms::new(&own.positive)).collect();
        let holds = |at: &Vec<f64>| at.iter().all(|x| !x.is_nan()) && sides.iter().all(|side| side.at(at) >= 0.0);
        let cell = SIDE / CELLS as f64;
        let mut path = String::new();
        for (j, row) in self.rows.iter().enumerate() {
            let mut left = LEFT;
            for run in row.iter().map(holds).collect::<Vec<_>>().chunk_by(|a, b| a == b) {
                let length = cell * run.len() as f64;
                if run[0] {
                    write!(path, "M{left} {}h{length}v-{cell}h-{length}z", TOP + SIDE - cell * j as f64)?;
                }
                left += length;
            }
        }
        // Beside an equation, the tint only shows where its curve counts.
        let opacity = if system.polynomials.is_empty() { 0.35 } else { 0.12 };
        writeln!(canvas.svg, r##"<path d="{path}" fill="#56b4e9" fill-opacity="{opacity}"/>"##)
    }
}

impl Plot<'_> {
    /// The SVG document for sample points of the system. If that has two variables, it also shows the curves on
    /// which its polynomials vanish, and is tinted where its inequalities hold.
    ///
    /// ```
    /// use eigenroot::{Options, Plot, SampleOptions, Silent, System, sample};
    ///
    /// let disc: System = "x^2 + y^2 < 1".parse()?;
    /// let found = sample(&disc, &SampleOptions::default(), &Options::default(), &Silent)?;
    /// assert_eq!(Plot::new(&disc, &["x", "y"])?.sample_svg(&found)?.matches("<circle").count(), 1);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the plot has only one variable, or a coordinate is too large to draw.
    pub fn sample_svg(&self, found: &Sample) -> Result<String> {
        if self.is_complex_plane() {
            return Err(Error::not_applicable("a real set is drawn in two variables; leave out `Plot::new()`"));
        }
        let mark = |point: &crate::results::Solution| {
            let [x, y] = self.axes.map(|axis| Some(point.coordinates.get(axis)?.enclosure.as_ref()?.re.to_f64()));
            Some(Mark { at: [x?, y?], multiplicities: vec![1], is_real: true })
        };
        let marks: Vec<Mark> = found.points.iter().filter_map(mark).collect();
        check_sizes(&marks)?;
        let mut canvas = Canvas { svg: String::new(), window: self.window_for_curves(window(&marks)) };
        self.draw_set(&mut canvas, marks, &summary(found)).expect("writing to a string succeeds");
        Ok(canvas.svg)
    }

    /// The polynomials whose curves are drawn, the equations first.
    fn outlines(&self) -> Vec<&Polynomial> {
        let System { variables, field, polynomials, nonzero, conditions, .. } = self.system;
        let is_drawn = variables.len() == 2 && (field.generator().is_none() || field.radicals().is_some());
        let sides = conditions.inequalities.iter().map(|own| &own.positive);
        polynomials.iter().chain(sides).chain(nonzero).filter(|f| is_drawn && f.degree() > 0).collect()
    }

    fn is_polynomial(&self) -> bool {
        self.system.conditions.helpers.is_empty() && self.system.field.generator().is_none()
    }

    fn curves(&self, window: Window) -> Vec<Vec<Segment>> {
        let outlines = self.outlines().into_iter();
        if self.is_polynomial() || outlines.len() == 0 {
            return outlines.map(|f| curves::segments(f, self.axes, window)).collect();
        }
        let grid = Grid::new(self.system, self.axes, window);
        outlines.map(|f| grid.sign_changes(f)).collect()
    }

    /// A window that holds the points and the curves, if those are bounded and near. Else one that shows some of them.
    fn window_for_curves(&self, around_points: Window) -> Window {
        let doubled = |times: i32| {
            around_points.map(|[low, high]| {
                [-1.0, 1.0].map(|side| low.midpoint(high) + side * (high - low) * 2_f64.powi(times - 1))
            })
        };
        let mut fallback = None;
        for wide in (0..=MOST_DOUBLINGS).map(doubled) {
            let ends: Vec<[f64; 2]> = self.curves(wide).into_iter().flatten().flatten().collect();
            let is_inside = |end: &[f64; 2]| {
                (0..2).all(|k| grid_line(wide[k], 2.0) < end[k] && end[k] < grid_line(wide[k], CELLS as f64 - 3.0))
            };
            if !ends.is_empty() && ends.iter().all(is_inside) {
                let corners = [0, 1].map(|k| around_points.map(|side| side[0] + (side[1] - side[0]) * [0.25, 0.75][k]));
                let marks: Vec<Mark> = ends
                    .into_iter()
                    .chain(corners)
                    .map(|at| Mark { at, multiplicities: Vec::new(), is_real: true })
                    .collect();
                return window(&marks).map(|[low, high]| [low + (high - low) / 7.0, high - (high - low) / 7.0]);
            }
            fallback = fallback.or((!ends.is_empty() && wide != around_points).then_some(wide));
        }
        fallback.unwrap_or(around_points)
    }

    fn draw_set(&self, canvas: &mut Canvas, marks: Vec<Mark>, summary: &str) -> fmt::Result {
        let labels = self.axes.map(|axis| self.system.variables[axis].clone());
        let outlines = self.outlines();
        let projected = format!(", projected to ({})", labels.join(", "));
        let title = format!("{summary}{}", if self.system.variables.len() > 2 { &projected } else { "" });
        canvas.begin(&title, &labels, outlines.len())?;
        if !outlines.is_empty()
            && (self.system.polynomials.is_empty() || !self.system.conditions.inequalities.is_empty())
        {
            Grid::new(self.system, self.axes, canvas.window).shade(canvas, self.system)?;
        }
        let printer = Printer { names: &self.system.variables, notation: Notation::Plain };
        for (index, (f, segments)) in outlines.iter().zip(self.curves(canvas.window)).enumerate() {
            let name = if self.is_polynomial() { printer.text(f) } else { format!("constraint {}", index + 1) };
            canvas.curve(index, &segments, &name)?;
        }
        canvas.marks(marks)?;
        writeln!(canvas.svg, "</svg>")
    }
}
