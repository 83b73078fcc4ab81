//! Users' names, made safe for paths and for single-line fields.

/// Twice this, with folders and suffixes, still fits Windows' 260-character paths.
const LONGEST_STEM: usize = 60;
const LONGEST_LINE: usize = 200;

/// Turns any name into a file stem that is safe on every system and needs no escaping in any format.
///
/// The stem has at most 60 ASCII letters, digits, `_`, `-` and single dots. It is never empty, hidden,
/// mistakable for a command-line option or reserved by Windows. A name that is already such a stem
/// stays as it is. Different names may share a stem.
///
/// ```
/// use stripmatch_export::file_stem;
///
/// assert_eq!(file_stem("wifi_2.4"), "wifi_2.4");
/// assert_eq!(file_stem("../Café \"B\" (2)"), "Cafe_B_2");
/// assert_eq!(file_stem(""), "network");
/// ```
pub fn file_stem(name: &str) -> String {
    // Transliteration would drop a line break and join the words around it.
    let spaced = name.replace(char::is_control, " ");
    let ascii = deunicode::deunicode_with_tofu(&spaced, " ").replace("..", " ");
    let is_kept = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.');
    let words: Vec<&str> = ascii
        .trim_start_matches(|c| !is_kept(c) || matches!(c, '.' | '-'))
        .split(|c| !is_kept(c))
        .filter(|word| !word.is_empty())
        .collect();
    let mut stem = words.join("_");
    if is_windows_device(&stem) {
        stem.insert(0, '_');
    }
    stem.truncate(LONGEST_STEM);
    match stem.trim_end_matches('.') {
        "" => "network".into(),
        stem => stem.into(),
    }
}

/// Windows reserves these whatever follows the first dot.
fn is_windows_device(stem: &str) -> bool {
    let base = stem.split('.').next().unwrap_or_default().to_ascii_uppercase();
    matches!(
        base.as_bytes(),
        b"CON" | b"PRN" | b"AUX" | b"NUL" | [b'C', b'O', b'M', b'0'..=b'9'] | [b'L', b'P', b'T', b'0'..=b'9']
    )
}

/// The text on one line of bounded length, with nothing that XML forbids.
pub(crate) fn one_line(text: &str) -> String {
    let is_gap = |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let words: Vec<&str> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    shortened(&words.join(" "), LONGEST_LINE)
}

/// At most `most` characters, ending in three dots if any were dropped.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        return text.into();
    }
    text.chars().take(most.saturating_sub(3)).chain("...".chars()).collect()
}
