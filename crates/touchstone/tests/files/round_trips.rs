use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use stripmatch_rf::{Abcd, Complex64, Frequency, Impedance, Resistance};
use stripmatch_touchstone::{Network, decode_text, read_load, read_network, write_one_port, write_two_port};

use crate::{options, reads_as};

fn passive(random: &mut Pcg64) -> Impedance {
    Impedance::ohm(random.random_range(0.1..300.0), random.random_range(-300.0..300.0))
}

#[test]
fn a_written_two_port_is_read_at_any_reference_and_stays_passive_and_reciprocal() {
    let mut random = Pcg64::seed_from_u64(1);
    for _ in 0..200 {
        let [first, middle, last] = [(); 3].map(|()| passive(&mut random));
        let circuit = Abcd::series(first) * Abcd::shunt(middle.to_ohm().inv()) * Abcd::series(last);
        let [written, wanted] = [(); 2].map(|()| Resistance::ohm(random.random_range(10.0..200.0)));
        let frequency = Frequency::hz(random.random_range(1e3..1e11));
        let text = write_two_port([(frequency, circuit.to_s(written))], written, "");

        let Network::TwoPort(points) = read_network(text.as_bytes(), "a.s2p", wanted).unwrap().network else {
            panic!("not a two-port")
        };
        let (read_frequency, matrix) = points[0];
        assert_eq!(read_frequency, frequency);
        assert!(matrix.distance(&circuit.to_s(wanted)) < 1e-9);
        assert!(matrix.largest_gain() <= 1.0 && (matrix.s12 - matrix.s21).norm() < 1e-9);
        let input = circuit.input_impedance(written.into()).to_ohm();
        reads_as("a.s2p", &text, "", &[(frequency.to_hz(), input.re, input.im)]);
    }
}

#[test]
fn a_one_port_is_renormalised() {
    let file = read_network(b"# GHz RI R 75\n1 0 0\n", "a.s1p", Resistance::ohm(50.0)).unwrap();
    assert_eq!(file.network, Network::OnePort(vec![(Frequency::ghz(1.0), Complex64::new(0.2, 0.0))]));
}

#[test]
fn any_comment_stays_a_comment() {
    let comment =
        "a\r1 0 0\n# MHz Z\r\n[End]\u{2028}2 0 0\u{85}\u{c}\0\nPort Impedance 75 0\nData is not renormalized";
    let text =
        write_one_port([(Frequency::ghz(1.0), Complex64::new(0.2, 0.0))], Resistance::ohm(50.0), comment);
    assert!(text.bytes().all(|byte| byte == b'\n' || (b' '..=b'~').contains(&byte)));
    assert!(!text.to_lowercase().contains("! port"));
    assert_eq!(reads_as("a.s1p", &text, "", &[(1e9, 75.0, 0.0)]).warnings, []);
}

#[test]
fn a_frequency_equals_the_same_one_typed_in_any_unit() {
    let mut random = Pcg64::seed_from_u64(2);
    for _ in 0..300 {
        let kilohertz: u32 = random.random_range(1..60_000_000);
        let gigahertz = format!("{}.{:06}", kilohertz / 1_000_000, kilohertz % 1_000_000);
        for word in [gigahertz.clone(), gigahertz.replace('.', ","), format!("{kilohertz}e-6")] {
            reads_as(
                "a.s1p",
                &format!("# GHz RI\n{word} 0 0\n"),
                "",
                &[(f64::from(kilohertz) * 1e3, 50.0, 0.0)],
            );
        }
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text_and_load() {
    let text = "Freq (GHz);|S11|;Phase (\u{b0})\n1;0,5;90\n";
    let load = read_load(text.as_bytes(), "a.csv", &options("")).unwrap();
    for line_end in ["\n", "\r\n", "\r"] {
        let plain = text.replace('\n', line_end);
        let marked = format!("\u{feff}{plain}");
        let mut encodings = vec![plain.chars().map(|character| u8::try_from(character).unwrap()).collect()];
        for text in [plain, marked] {
            encodings.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            encodings.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            encodings.push(text.into_bytes());
        }
        for bytes in encodings {
            assert_eq!(decode_text(&bytes), text);
            assert_eq!(read_load(&bytes, "a.csv", &options("")).as_ref(), Ok(&load));
        }
    }
    assert!(read_load(b"! \0\xff\x81\n# GHz RI\n1 0 0\n\x1a", "a.s1p", &options("")).is_ok());
}
