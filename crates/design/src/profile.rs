//! Tells really different networks from small variations of one.

/// Two networks are listed apart when their impedances differ by about this share, on average along
/// their length.
pub(crate) const REALLY_DIFFERENT: f64 = 0.18;

/// Impedance along a network: `(ln(Z / source), length)` for each section, source side first.
#[derive(Clone, Debug)]
pub(crate) struct Profile(pub Vec<(f64, f64)>);

impl Profile {
    /// The mean difference in log impedance, with the two laid side by side from the load. Past its end a
    /// network counts as the source's own line, so padding it or splitting a section changes nothing.
    pub fn distance(&self, other: &Self) -> f64 {
        let (mut ours, mut theirs) = (self.0.iter().rev().copied(), other.0.iter().rev().copied());
        let beyond = (0.0, f64::INFINITY);
        let (mut one, mut two) = (ours.next().unwrap_or(beyond), theirs.next().unwrap_or(beyond));
        let (mut area, mut length) = (0.0, 0.0);
        while one.1.min(two.1).is_finite() {
            let run = one.1.min(two.1);
            area += run * (one.0 - two.0).abs();
            length += run;
            one = if one.1 > run { (one.0, one.1 - run) } else { ours.next().unwrap_or(beyond) };
            two = if two.1 > run { (two.0, two.1 - run) } else { theirs.next().unwrap_or(beyond) };
        }
        if length > 0.0 { area / length } else { 0.0 }
    }
}

/// The first `count` items that are each at least `apart` from all those before them.
pub(crate) fn distinct<T>(
    items: impl IntoIterator<Item = T>,
    count: usize,
    apart: f64,
    profile_of: impl Fn(&T) -> Profile,
) -> Vec<T> {
    let mut profiles: Vec<Profile> = Vec::new();
    let is_new = |item: &T| {
        let profile = profile_of(item);
        let new = profiles.iter().all(|other| other.distance(&profile) >= apart);
        profiles.extend(new.then_some(profile));
        new
    };
    items.into_iter().filter(is_new).take(count).collect()
}

#[cfg(test)]
mod tests {
    use super::Profile;

    #[test]
    fn splitting_and_padding_are_no_difference() {
        let plain = Profile(vec![(0.5, 2.0), (-0.3, 1.0)]);
        assert_eq!(plain.distance(&Profile(vec![(0.0, 4.0), (0.5, 0.5), (0.5, 1.5), (-0.3, 1.0)])), 0.0);
        assert!((plain.distance(&Profile(vec![(0.5, 2.0), (0.3, 1.0)])) - 0.2).abs() < 1e-12);
    }
}
