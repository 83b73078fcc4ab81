//! Fewer points that draw the same picture.

use crate::drawing::Point;

/// The indices of both ends, and of the lowest and the highest point in each of `columns` equal stretches
/// of x, so that no null or peak is lost. `points` rise in x.
pub(super) fn extremes(points: &[Point], columns: usize) -> Vec<usize> {
    if points.len() <= 2 * columns + 2 {
        return (0..points.len()).collect();
    }
    let last = points.len() - 1;
    let column =
        |point: &Point| ((point.0 - points[0].0) / (points[last].0 - points[0].0) * columns as f64) as usize;
    let (mut kept, mut start) = (vec![0], 0);
    for stretch in points.chunk_by(|a, b| column(a) == column(b)) {
        let by_level = |a: &usize, b: &usize| points[*a].1.total_cmp(&points[*b].1);
        let indices = start..start + stretch.len();
        start = indices.end;
        kept.extend(indices.clone().min_by(by_level).into_iter().chain(indices.max_by(by_level)));
    }
    kept.push(last);
    kept.sort_unstable();
    kept.dedup();
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_null_and_a_peak_of_one_point_survive() {
        let mut points: Vec<Point> = (0..200_001).map(|index| (f64::from(index), -10.0)).collect();
        (points[77_777].1, points[77_778].1) = (-300.0, 0.0);
        let kept = extremes(&points, 300);
        assert!(kept.len() <= 604 && kept.is_sorted());
        assert!([0, 77_777, 77_778, 200_000].iter().all(|index| kept.contains(index)));
    }
}
