//! Joins the real solutions at a row of values of the parameter into curves. This is for pictures, and proves nothing.

/// A point of a curve: the value of the parameter, and the coordinates there.
pub type Point = (f64, Vec<f64>);

/// The nearest that a node comes to an end of its interval, as a share of that. At a fold the two curves
/// are then a thousandth of their size apart, which is less than a pixel.
const LEAST_MARGIN: f64 = 1e-7;

/// Shares of an interval that crowd towards its ends, where curves turn or leave.
pub fn nodes(count: usize) -> impl Iterator<Item = f64> {
    let smooth = |x: f64| x * x * (3.0 - 2.0 * x);
    (0..=count).map(move |index| smooth(index as f64 / count as f64).clamp(LEAST_MARGIN, 1.0 - LEAST_MARGIN))
}

/// Where a curve is heading, from its last two points.
fn predicted(curve: &[Point], value: f64) -> Vec<f64> {
    match curve {
        [.., (before, earlier), (last, later)] if before < last => {
            later.iter().zip(earlier).map(|(b, a)| b + (b - a) * (value - last) / (last - before)).collect()
        }
        _ => curve[curve.len() - 1].1.clone(),
    }
}

/// The curves through the solutions at increasing values, which lie between two boundaries.
/// No two curves meet there, so each goes on to the solution nearest to where it was heading.
pub fn joined(fibres: Vec<(f64, Vec<Vec<f64>>)>) -> Vec<Vec<Point>> {
    let mut curves: Vec<Vec<Point>> = Vec::new();
    let mut open = 0..0;
    for (value, solutions) in fibres {
        if solutions.len() != open.len() {
            open = curves.len()..curves.len() + solutions.len();
            curves.extend(solutions.into_iter().map(|solution| vec![(value, solution)]));
            continue;
        }
        // Relative distances keep a curve that runs off to infinity from taking another's place.
        let distance = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a.asinh() - b.asinh()).abs()).sum::<f64>();
        let mut pairs = Vec::new();
        for curve in open.clone() {
            let aim = predicted(&curves[curve], value);
            pairs
                .extend(solutions.iter().enumerate().map(|(index, solution)| (distance(&aim, solution), curve, index)));
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let length = curves.last().map_or(0, Vec::len);
        let mut solutions: Vec<_> = solutions.into_iter().map(Some).collect();
        for (_, curve, index) in pairs {
            if curves[curve].len() == length {
                curves[curve].extend(solutions[index].take().map(|solution| (value, solution)));
            }
        }
    }
    curves
}
