//! Writes Touchstone 1 files.

use std::fmt::Write;

use stripmatch_rf::{Complex64, Frequency, Resistance, SMatrix};

/// The text of a `.s1p` file. The reflections must already be referred to `reference`.
///
/// ```
/// use stripmatch_rf::{Complex64, Frequency, Resistance};
///
/// let points = [(Frequency::ghz(1.0), Complex64::new(0.5, -0.25))];
/// let text = stripmatch_touchstone::write_one_port(points, Resistance::ohm(50.0), "a\nb");
/// assert_eq!(text, "! a\n! b\n# Hz S RI R 50\n1000000000 5.00000000000e-1 -2.50000000000e-1\n");
/// ```
pub fn write_one_port(
    points: impl IntoIterator<Item = (Frequency, Complex64)>,
    reference: Resistance,
    comment: &str,
) -> String {
    write(points.into_iter().map(|(frequency, s11)| (frequency, [s11])), reference, comment)
}

/// The text of a `.s2p` file. The matrices must already be referred to `reference`.
pub fn write_two_port(
    points: impl IntoIterator<Item = (Frequency, SMatrix)>,
    reference: Resistance,
    comment: &str,
) -> String {
    write(points.into_iter().map(|(frequency, matrix)| (frequency, matrix.entries())), reference, comment)
}

fn write<const N: usize>(
    rows: impl Iterator<Item = (Frequency, [Complex64; N])>,
    reference: Resistance,
    comment: &str,
) -> String {
    let mut text: String = comment.lines().flat_map(|line| line.split('\r')).map(comment_line).collect();
    // AntScope2 refuses "HZ", so the case matters.
    text += &format!("# Hz S RI R {}\n", reference.to_ohm());
    for (frequency, entries) in rows {
        text += &frequency.to_hz().to_string();
        for part in entries.iter().flat_map(|entry| [entry.re, entry.im]) {
            // Adding zero turns a negative zero positive.
            write!(text, " {:.11e}", part + 0.0).expect("a String takes any text");
        }
        text.push('\n');
    }
    text
}

/// Touchstone is ASCII, and readers act on comments that begin as HFSS's do.
fn comment_line(line: &str) -> String {
    let start = line.trim_start_matches(|c: char| !c.is_ascii_alphabetic()).to_ascii_lowercase();
    let is_directive =
        ["port", "gamma", "data is", "s-parameter uses"].iter().any(|word| start.starts_with(word));
    let mut text = String::from(if is_directive { "! note: " } else { "! " });
    for character in line.chars() {
        match character {
            ' '..='~' => text.push(character),
            '\t' => text.push(' '),
            _ => text.extend(character.escape_unicode()),
        }
    }
    format!("{}\n", text.trim_end())
}
