//! The labels of a plot, chosen and placed so that none covers another.

/// The widest digit of the usual sans-serif fonts at size 13, in bold, and the height of a line.
const CHARACTER_WIDTH: f64 = 9.0;
const LINE_HEIGHT: f64 = 14.0;

/// An axis has at most this many steps between ticks.
const MOST_STEPS: f64 = 8.0;
/// So many characters fit between two ticks, and between the vertical axis and its name.
const LONGEST_TICK: usize = 7;

/// Outside these sizes, zeros are too many to count at a glance.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-4..1e6;

/// Round numbers on an axis.
pub struct Ticks {
    /// Each value with its label.
    pub list: Vec<(f64, String)>,
    /// What the labels have had subtracted, where they would otherwise be too long to fit.
    pub origin: Option<f64>,
}

fn decimal(value: f64) -> String {
    let plain = value.to_string();
    let scientific = format!("{value:e}");
    let is_moderate = value == 0.0 || PLAIN_SIZES.contains(&value.abs());
    if is_moderate && plain.len() <= LONGEST_TICK.max(scientific.len()) { plain } else { scientific }
}

impl Ticks {
    pub fn new([low, high]: [f64; 2]) -> Self {
        let exponent = ((high - low) / MOST_STEPS).log10().floor();
        let unit = 10_f64.powf(exponent);
        let factor =
            [1, 2, 5].into_iter().find(|&factor| factor as f64 * unit * MOST_STEPS >= high - low).unwrap_or(10);
        let step = factor as f64 * unit;
        let steps = (low / step).ceil() as i64..=(high / step).floor() as i64;
        // Parsing gives the double that prints as this round number, which a product would miss.
        let value = |k: i64| format!("{}e{exponent}", k * factor).parse().unwrap_or(0.0);
        let length = |k: &i64| decimal(value(*k)).len();
        let is_crowded = !steps.contains(&0) && steps.clone().any(|k| length(&k) > LONGEST_TICK);
        let origin = steps.clone().min_by_key(length).filter(|_| is_crowded);
        let list = steps.map(|k| (value(k), decimal(value(k - origin.unwrap_or(0))))).collect();
        Self { list, origin: origin.map(value) }
    }

    /// What the labels are the values of, on the axis of `name`.
    pub fn caption(&self, name: &str) -> String {
        match self.origin {
            Some(origin) => format!("{name} {} {}", if origin > 0.0 { '−' } else { '+' }, decimal(origin.abs())),
            None => name.to_owned(),
        }
    }
}

/// A rectangle in pixels, as the range of each coordinate.
type Rectangle = [[f64; 2]; 2];

/// Where a label goes.
pub struct Place {
    /// The left end of its baseline.
    pub start: [f64; 2],
    /// The end of a line from the spot, if the label is too far away to do without.
    pub leader: Option<[f64; 2]>,
}

/// Which pixels of the plotting area are taken.
pub struct Space {
    corner: [f64; 2],
    side: usize,
    is_taken: Vec<bool>,
}

impl Space {
    pub fn new(corner: [f64; 2], side: f64) -> Self {
        let side = side as usize;
        Self { corner, side, is_taken: vec![false; side * side] }
    }

    /// The pixels of a rectangle, unless it leaves the area.
    fn pixels(&self, rectangle: Rectangle) -> Option<impl Iterator<Item = usize> + use<>> {
        let side = self.side;
        let range = |axis: usize| {
            let [low, high] = rectangle[axis].map(|at| at - self.corner[axis]);
            (low >= 0.0 && high <= side as f64).then(|| low.floor() as usize..high.ceil() as usize)
        };
        let columns = range(0)?;
        Some(range(1)?.flat_map(move |row| columns.clone().map(move |column| row * side + column)))
    }

    fn take(&mut self, rectangle: Rectangle) {
        self.pixels(rectangle).into_iter().flatten().for_each(|pixel| self.is_taken[pixel] = true);
    }

    pub fn take_spot(&mut self, centre: [f64; 2], radius: f64) {
        self.take(centre.map(|at| [at - radius, at + radius]));
    }

    /// The nearest free place for a label of a spot, which is then taken.
    pub fn place(&mut self, spot: [f64; 2], label: &str) -> Option<Place> {
        /// The first distance clears the spot itself. Beyond the last, a leader would cross too much.
        const DISTANCES: [f64; 5] = [7.0, 22.0, 37.0, 52.0, 67.0];
        const CORNERS: [[f64; 2]; 4] = [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        /// What a line has below its baseline.
        const DESCENT: f64 = 3.0;
        let size = [CHARACTER_WIDTH * label.chars().count() as f64, LINE_HEIGHT];
        for distance in DISTANCES {
            for direction in CORNERS {
                let near = [0, 1].map(|axis| spot[axis] + direction[axis] * distance);
                let rectangle = [0, 1].map(|axis| {
                    let far = near[axis] + direction[axis] * size[axis];
                    [near[axis].min(far), near[axis].max(far)]
                });
                if self.pixels(rectangle).is_some_and(|mut pixels| pixels.all(|pixel| !self.is_taken[pixel])) {
                    self.take(rectangle);
                    let start = [rectangle[0][0], rectangle[1][1] - DESCENT];
                    return Some(Place { start, leader: (distance > DISTANCES[0]).then_some(near) });
                }
            }
        }
        None
    }
}
