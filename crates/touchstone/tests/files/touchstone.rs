use stripmatch_rf::Resistance;
use stripmatch_touchstone::{MAX_FILE_BYTES, MAX_POINTS, Network, read_load, read_network};

use crate::{is_refused, options, reads_as, warns};

/// Reflections of 0.2 and 0.5j.
const LOAD: [(f64, f64, f64); 2] = [(1e9, 75.0, 0.0), (2.44e9, 30.0, 40.0)];

#[test]
fn option_lines_in_every_form() {
    for (option_line, rows) in [
        ("# GHz S RI R 50", "1 0.2 0\n2.44 0 0.5"),
        ("  #mhz ri", "1000 .2 0\n2440. 0 +5E-1"),
        ("#\tR 50.0 DB KHZ S ! [x] # y", "1e6 -13.9794001 0\n2.44E+06 -6.0205999 90"),
        ("# made by hand\n# Hz S MA R50", "1000000000 0.2 0 ! first\n\n!\n2440000000\t0.5\t90"),
        ("# GHz S RI R 50,0", "1,0 0,2 0\n2,440 0 5,0D-01"),
        ("# GHz S RI R (50+0j)", "1, 0.2, \u{2212}0\n2.44,0,0.5"),
        ("# GHz Z RI R 25", "1 3 0\n2.44 1.2 1.6"),
        ("# GHz Y RI R 75", "1 1 0\n2.44 0.9 -1.2"),
        ("[Version] 2.0\n# GHz Z RI R 25\n[Number of Ports] 1", "1 75 0\n2.44 30 40"),
        ("[VERSION] 2.1\n# GHz Y MA\n[number of ports] 1", "1 0.013333333333 0\n2.44 0.02 -53.130102354"),
    ] {
        let file = reads_as("a.s1p", &format!("{option_line}\n{rows}\n"), "", &LOAD);
        assert_eq!(file.warnings, [], "{option_line}");
    }
    warns(&reads_as("a.s1p", "#\n1 0.2 0\n2.44 0.5 90\n", "", &LOAD), "incomplete");
    warns(&reads_as("a.s1p", "# GHz RI\n1 0.2 0\n# MHz\n2.44 0 0.5\n", "", &LOAD), "only the first");
}

#[test]
fn content_tells_the_format_and_the_ports() {
    let two_port = "# GHz S RI\n1 0.2 0 1 0 1 0 0 0\n2.44 0 0.5 1 0 1 0 0 0\n";
    for name in ["a.csv", "a", "a.ts", "a.S2P"] {
        assert_eq!(reads_as(name, two_port, "", &LOAD).ports, 2);
    }
    warns(&reads_as("a.s1p", two_port, "", &LOAD), "named as a 1-port");
    reads_as("a.s1p", "Freq (GHz),R,X\n1,75,0\n2.44,30,40\n", "", &LOAD);
    is_refused("a.s2p", two_port, "port=3", None, "no port 3");
    is_refused("a.s2p", two_port, "port=0", None, "from 1");
}

#[test]
fn damage_is_refused_at_its_line() {
    for (rows, line, cause) in [
        ("1 0.2 0\n2 0.1 0 7\n3 0 0\n", 3, "stray columns"),
        ("1 0.2 0 7\n2 0.1 0 7\n", 2, "stray columns"),
        ("1 0.2 0\n2 0.1\n3 0 0\n", 3, "needs 2"),
        ("1 0.2 0\n2 0.1", 3, "cut off"),
        ("1 0.2 0\n<<<<<<< HEAD\n2 0 0\n", 3, "merge"),
        ("1 0.2 0\n2 NaN 0\n", 3, "finite"),
        ("1 0.2 0\n2 0.1x 0\n", 3, "\"0.1x\" is not a number"),
        ("-1 0.2 0\n", 2, "negative"),
        ("900 0.2 0\n2,400 0.1 0\n", 3, "ambiguous"),
        ("900 0,2 0\n2.400 0,1 0\n", 3, "ambiguous"),
        ("1 0.1 1.250e-02\n2 0.1 1.350e-02\n3 0.1 1.450", 4, "inside its last number"),
    ] {
        let error = is_refused("a.s1p", &format!("# GHz S RI\n{rows}"), "", line, cause);
        assert_eq!(error.line.unwrap().text, rows.lines().nth(line - 2).unwrap());
    }
    is_refused("a.s1p", "! no options\n1 0.2 0\n", "", 2, "no option line");
    is_refused("a.s1p", "# GHz S RJ R 50\n1 0.2 0\n", "", 1, "\"RJ\"");
    is_refused("a.s1p", "# GHz S RI R 0\n1 0.2 0\n", "", 1, "above zero");
    is_refused("a.s1p", "# GHz MHz\n1 0.2 0\n", "", 1, "twice");
    is_refused("a.s1p", "#\n# MHz RI\n1 0.2 0\n", "", 2, "empty");
    is_refused("a.s1p", "# GHz S MA\n1 -12 0\n", "", 2, "negative magnitude");
    is_refused("a.s1p", "# GHz S RI\n", "", None, "no data");
    is_refused("a.s1p", " \n", "", None, "empty");
    is_refused("a.csv", "PK\u{3}\u{4}", "", None, "workbook");
}

#[test]
fn points_are_sorted_and_repeats_settled() {
    let file = reads_as("a.s1p", "# GHz RI\n2.44 0 0.5\n1 0.2 0\n1 0.21 0\n", "", &LOAD);
    warns(&file, "out of order");
    warns(&file, "1 GHz is repeated");
    let two_sweeps = "# GHz RI\n1 0 0\n2 0 0\n3 0 0\n1 0.5 0\n2 0.5 0\n3 0.5 0\n";
    is_refused("a.s1p", two_sweeps, "", 5, "several different sweeps");
    is_refused("a.s1p", "# Hz RI\n2e9 0 0\n2e9 0.01 0\n2e9 0.02 0\n2e9 0.03 0\n", "", 3, "more digits");
}

#[test]
fn noise_is_skipped_but_a_full_row_out_of_order_is_not_noise() {
    let rows = "# GHz RI\n2.44 0 0.5 9 0 0 0 0 0\n1 0.2 0 9 0 0 0 0 0\n";
    reads_as("a.s2p", &format!("{rows}1 0.5 0.3 120 0.2\n3 0.6 0.3 130 0.2\n"), "", &LOAD);
    is_refused("a.s2p", &format!("{rows}3 0.5 0.3 120 0.2\n"), "", 4, "cut off");
    is_refused("a.s2p", &format!("{rows}1 0.5 0.3 120 0.2\n3 0 0 0 0 0 0 0 0\n"), "", 5, "noise");
    warns(&read_load(rows.as_bytes(), "a.s2p", &options("port=2")).unwrap(), "not measured");
}

/// A T of 10 and 20 ohm in series around 100 ohm to ground, with 50 ohm at the far port.
#[test]
fn every_parameter_gives_the_terminated_impedance() {
    let at_port = [10.0 + 100.0 * 70.0 / 170.0, 20.0 + 100.0 * 60.0 / 160.0];
    let (z11, z12, z22, determinant) = (110.0, 100.0, 120.0, 3200.0);
    for (parameter, entries, powers_of_r) in [
        ("Z", [z11, z12, z12, z22], [1, 1, 1, 1]),
        ("Y", [z22, -z12, -z12, z11].map(|entry| entry / determinant), [-1, -1, -1, -1]),
        ("H", [determinant, -z12, z12, 1.0].map(|entry| entry / z22), [1, 0, 0, -1]),
        ("G", [1.0, z12, -z12, determinant].map(|entry| entry / z11), [-1, 0, 0, 1]),
    ] {
        for (version, r) in [("", 50f64), ("[Version] 2.0\n", 1.0)] {
            let row: String =
                (0..4).map(|index| format!(" {} 0", entries[index] / r.powi(powers_of_r[index]))).collect();
            let text = format!("{version}# Hz {parameter} RI R 50\n1000{row}\n");
            reads_as("a.s2p", &text, "port=1", &[(1e3, at_port[0], 0.0)]);
            reads_as("a.s2p", &text, "port=2", &[(1e3, at_port[1], 0.0)]);
        }
    }
    is_refused("a.s1p", "# Hz H RI\n1 1 0\n", "", 2, "two-ports");
    is_refused("a.ts", "# Hz Z RI\n[Number of Ports] 1\n1 1 0\n", "", 3, "no [Version]");
}

#[test]
fn matrix_formats_and_references() {
    for (format, rows) in [
        ("Full", "1 0.2 0 0.1 0 0.3 0\n 0.1 0 0.5 0 0.4 0\n 0.3 0 0.4 0 0.6 0"),
        ("Lower", "1 0.2 0\n0.1 0 0.5 0\n0.3 0 0.4 0 0.6 0"),
        ("upper", "1 0.2 0 0.1 0 0.3\n0 0.5 0 0.4 0 0.6 0"),
    ] {
        let text = format!(
            "[Version] 2.0\n# GHz S RI R 1\n[Number of Ports] 3\n[Reference] 50 ! one\n75\n 25\n\
             [Begin Information]\n[Anything] 1 2\n3 4\n[End Information]\n\
             [Matrix Format] {format}\n[Number of Frequencies] 1\n[Network Data]\n{rows}\n[End]\n"
        );
        for (port, ohm) in [(1, 75.0), (2, 225.0), (3, 100.0)] {
            assert_eq!(reads_as("a.s1p", &text, &format!("port={port}"), &[(1e9, ohm, 0.0)]).warnings, []);
        }
    }
    reads_as("a.s2p", "# GHz RI R 50 75\n1 0 0 1 0 1 0 0.2 0\n", "port=2", &[(1e9, 112.5, 0.0)]);
    let start = "[Version] 2.0\n# GHz S RI\n[Number of Ports] 1\n";
    is_refused("a.ts", &format!("{start}[Number of Frequencies] 2\n1 0 0\n"), "", 4, "cut off");
    is_refused("a.ts", &format!("{start}[Reference] 50 75\n1 0 0\n"), "", 4, "2 references");
    is_refused("a.ts", &format!("{start}[Sparse Matrix Mapping]\n1 0 0\n"), "", 4, "keyword");
}

#[test]
fn two_port_order_follows_the_keyword() {
    for (keywords, s21) in
        [("", 0.3), ("[Two-Port Data Order] 21_12\n", 0.3), ("[Two-Port Data Order] 12_21\n", 0.1)]
    {
        let text = format!(
            "[Version] 2.0\n# GHz RI\n{keywords}1 0 0 0.3 0 0.1 0 0 0\n[Noise Data]\n2 1 0 0 9\n[End]"
        );
        let file = read_network(text.as_bytes(), "a.ts", Resistance::ohm(50.0)).unwrap();
        let Network::TwoPort(points) = file.network else { panic!("not a two-port") };
        assert!((points[0].1.s21 - s21).norm() < 1e-12);
    }
}

/// 75 ohm on port 1 and 30 ohm on port 2, with nothing between them.
#[test]
fn mixed_mode_is_converted() {
    let file = |parameter, order, row| {
        format!(
            "[Version] 2.0\n# GHz {parameter} RI\n[Number of Ports] 2\n[Mixed-Mode Order] {order}\n1 {row}\n"
        )
    };
    for text in [
        file("S", "D1,2 C1,2", "-0.025 0 0.225 0 0.225 0 -0.025 0"),
        file("S", "C1,2\nD2,1", "-0.025 0 -0.225 0 -0.225 0 -0.025 0"),
        file("Z", "D1,2 C1,2", "105 0 22.5 0 22.5 0 26.25 0"),
    ] {
        warns(&reads_as("a.ts", &text, "port=1", &[(1e9, 75.0, 0.0)]), "single-ended");
        reads_as("a.ts", &text, "port=2", &[(1e9, 30.0, 0.0)]);
    }
    is_refused("a.ts", &file("S", "D1,2 S3", "0 0 0 0 0 0 0 0"), "", 4, "cannot be converted");
}

#[test]
fn hfss_comments_give_the_reference_point_by_point() {
    let start = "!Data is not renormalized\n# GHZ S MA\n";
    let first = "1 0.2 0\n! Gamma 0 20\n! Port Impedance 100 0\n";
    let text = format!("{start}{first}2 0.2 0\n! Gamma 0\n! 40\n! Port Impedance20\n!  -2\n");
    reads_as("a.s1p", &text, "", &[(1e9, 150.0, 0.0), (2e9, 30.0, -3.0)]);
    let power = format!("! S-parameter uses the power definition\n{text}");
    reads_as("a.s1p", &power, "", &[(1e9, 150.0, 0.0), (2e9, 30.0, 2.0)]);
    let matrix = "# GHZ S MA R 50\n1 0 0 1 0 1 0 0.2 0\n! Port Impedance50 0 1 0 1 0 40 0\n";
    warns(&reads_as("a.s2p", matrix, "port=2", &[(1e9, 60.0, 0.0)]), "differ");
    is_refused("a.s1p", &format!("{start}{first}2 0.2 0\n"), "", 6, "Port Impedance");
    is_refused("a.s1p", &format!("{start}1 0.2 0\n"), "", 1, "not renormalised");
}

#[test]
fn a_wrong_unit_or_format_draws_a_warning() {
    warns(&reads_as("a.s1p", "# GHz RI\n1e9 0 0\n", "", &[(1e18, 50.0, 0.0)]), "frequency unit");
    warns(&reads_as("a.s1p", "# GHz RI\n1 3 0\n", "", &[(1e9, -100.0, 0.0)]), "more power");
    assert_eq!(reads_as("a.s1p", "# GHz DB\n1 -inf 0\n", "", &[(1e9, 50.0, 0.0)]).warnings, []);
}

#[test]
fn limits_are_refused_before_the_data_is_read() {
    is_refused("a.ts", "[Version] 2.0\n[Number of Ports] 100000\n", "", 2, "256 ports");
    is_refused("a.s9999p", "# GHz RI\n1 0\n", "", 2, "256 ports");
    is_refused(
        "a.ts",
        &format!("[Version] 2.0\n[Number of Frequencies] {}\n", MAX_POINTS + 1),
        "",
        2,
        "points",
    );
    is_refused("a.csv", &"1,".repeat(5000), "", 1, "columns");
    let error = read_load(&vec![0; MAX_FILE_BYTES + 1], "a.s1p", &options("")).unwrap_err();
    assert!(error.message.contains("bytes"));
}
