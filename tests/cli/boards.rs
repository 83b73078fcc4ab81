//! Board designs: their limits, their ranking and their figures.

use serde_json::Value;

use crate::paper::EXAMPLES;
use crate::sandbox::{SERIES_RLC, Sandbox, column, example, list, number, selected};

const DESIGN: &str = "design spec.toml --formats json";

fn board(record: &Value) -> &Value {
    &selected(record)["microstrip"]
}

fn boards(record: &Value) -> impl Iterator<Item = &Value> {
    list(&record["designs"]).iter().map(|design| &design["microstrip"])
}

/// The spec with a board's geometry as its only sections.
fn with_geometry(spec: &str, board: &Value) -> String {
    let section = |strip: &Value| {
        format!("[[section]]\nwidth = '{} mm'\nlength = '{} mm'\n", strip["width_mm"], strip["length_mm"])
    };
    spec.split("[[section]]").next().unwrap().to_owned()
        + &list(&board["sections"]).iter().map(section).collect::<String>()
}

#[test]
fn every_example_gets_a_board_within_the_limits() {
    for number_of_example in 1..=11 {
        let record = Sandbox::new(example(number_of_example)).json(DESIGN, 0);
        assert!(number(&board(&record)["worst_s11_db"]) <= -40.0);
        assert!(number(&selected(&record)["ideal"]["worst_s11_db"]) <= -80.0);
        for board in boards(&record) {
            assert!(column(&board["sections"], "width_mm").iter().all(|width| (0.15..=11.0).contains(width)));
            assert!(column(&board["sections"], "length_mm").iter().all(|length| *length >= 1.6));
        }
    }
}

#[test]
fn corner_efficiency_equals_the_best_known() {
    for number_of_example in [1, 4, 7, 9, 11] {
        let spec = example(number_of_example) + "[model]\nsteps = false\n[layout]\nsource_feed = '0 mm'";
        let found = number(&board(&Sandbox::new(spec).json(DESIGN, 0))["corner_efficiency_db"]);
        let least = EXAMPLES[number_of_example - 1].2 + if number_of_example == 11 { 1.0 } else { -0.03 };
        assert!(found >= least, "example {number_of_example}: {found}");
    }
}

#[test]
fn a_known_board_has_scikit_rfs_figures() {
    let known = serde_json::json!({ "sections": [
        { "width_mm": 8.377, "length_mm": 8.372 }, { "width_mm": 0.6, "length_mm": 52.872 }, { "width_mm": 0.153, "length_mm": 27.289 },
    ] });
    let spec = with_geometry(&example(8), &known) + "[model]\nsteps = false\n[layout]\nsource_feed = '0 mm'";
    let record = Sandbox::new(spec).json("analyze spec.toml --formats json", 0);
    assert!(number(&board(&record)["worst_s11_db"]) < -55.0);
    assert!((number(&board(&record)["corner_efficiency_db"]) + 2.146).abs() < 0.005);
}

#[test]
fn figures_are_those_of_the_rounded_geometry() {
    let spec = example(5) + "[layout]\nconnectors = 'sma-edge'\n";
    let designed = Sandbox::new(&spec).json(DESIGN, 0);
    let typed_in = with_geometry(&spec, board(&designed)) + "[layout]\nconnectors = 'sma-edge'\n";
    let analysed = Sandbox::new(typed_in).json("analyze spec.toml --formats json", 0);
    for key in ["worst_s11_db", "corner_s11_db", "corner_efficiency_db", "yield"] {
        assert!((number(&board(&designed)[key]) - number(&board(&analysed)[key])).abs() < 1e-6, "{key}");
    }
    assert!(number(&designed["feeds"]["load_length_mm"]) > 3.0);
}

#[test]
fn tight_limits_bind_inside_the_search() {
    let limits = "[limits]\nmin_width = '0.3005 mm'\nmax_width = '7.9995 mm'\nmin_section_length = '3 mm'\n\
                  max_wavelengths = 0.12\nmax_length = '52 mm'\nmax_impedance = 115\n";
    let sandbox = Sandbox::new(example(1) + limits);
    for board in boards(&sandbox.json(DESIGN, 0)) {
        assert!(number(&board["length_mm"]) <= 52.0);
        for strip in list(&board["sections"]) {
            let (width, length) = (number(&strip["width_mm"]), number(&strip["length_mm"]));
            let line = sandbox.json(&format!("line --width {width}mm --freq 1GHz"), 0);
            assert!((0.3005..=7.9995).contains(&width) && number(&line["impedance_ohm"]) <= 115.0);
            assert!((3.0..=0.12 * number(&line["wavelength_mm"])).contains(&length));
        }
    }
}

#[test]
fn each_ranking_wins_on_its_own_figure() {
    let sandbox = Sandbox::new(example(9) + "[tolerance]\nreturn_loss = '24 dB'\n");
    let [efficient, robust, short] =
        ["efficiency", "yield", "length"].map(|rank| sandbox.json(&format!("{DESIGN} --rank-by {rank}"), 0));
    let figure = |record: &Value, key: &str| number(&board(record)[key]);
    assert!(figure(&efficient, "corner_efficiency_db") > figure(&short, "corner_efficiency_db"));
    assert!(figure(&robust, "yield") > figure(&efficient, "yield") + 0.02);
    assert!(figure(&short, "length_mm") < figure(&efficient, "length_mm"));
    let ranked = |record| boards(record).filter(|board| number(&board["worst_s11_db"]) <= -40.0);
    assert!(ranked(&short).map(|board| number(&board["length_mm"])).is_sorted());
    assert!(ranked(&efficient).map(|board| -number(&board["corner_efficiency_db"])).is_sorted());
}

#[test]
fn auto_takes_more_sections_only_for_a_real_gain() {
    let sandbox = Sandbox::new(example(2));
    let auto = sandbox.json(DESIGN, 0);
    let efficiency = |record: &Value| number(&board(record)["corner_efficiency_db"]);
    assert_eq!(list(&board(&auto)["sections"]).len(), 2);
    let gain = efficiency(&sandbox.json(&format!("{DESIGN} --sections 4"), 0)) - efficiency(&auto);
    assert!((-0.01..0.05).contains(&gain), "{gain}");

    // Here a third section gains 0.049 dB, and a fourth another 0.004 dB.
    let auto = Sandbox::new(example(3)).json(DESIGN, 0);
    assert_eq!(list(&board(&auto)["sections"]).len(), 3);
}

#[test]
fn a_fixed_number_of_sections_does_as_well_as_auto() {
    let sandbox = Sandbox::new(example(8) + "[model]\nsteps = false\n[layout]\nsource_feed = '0 mm'\n");
    let [auto, fixed] = ["auto", "4"].map(|sections| {
        number(&board(&sandbox.json(&format!("{DESIGN} --sections {sections}"), 0))["corner_efficiency_db"])
    });
    assert!(fixed > auto - 0.01, "{fixed} against {auto}");
}

#[test]
fn a_narrow_peak_in_the_data_cannot_hide() {
    let row =
        |step: i32| format!("{} {} 0\n", 2400.0 + f64::from(step) * 0.1, if step == 417 { 0.6 } else { 0.2 });
    let sandbox = Sandbox::new("");
    sandbox.write("spike.s1p", "# MHz S RI R 50\n".to_owned() + &(0..=840).map(row).collect::<String>());
    let record = sandbox.json("design --load spike.s1p --band 2.4GHz:2.484GHz --formats json", 0);
    assert!((number(&record["unmatched"]["worst_s11_db"]) - 20.0 * 0.6_f64.log10()).abs() < 1e-6);
    // No lossless network brings both 75 and 200 ohm under |S11| = 0.24.
    assert!((-13.5..=-10.0).contains(&number(&board(&record)["worst_s11_db"])));
}

#[test]
fn bands_and_frequencies_mix_each_with_its_goal() {
    let goal = "[match]\nfrequencies = ['1.575 GHz']\nreturn_loss = 30\nsections = 3\n\
                [[match.band]]\nfrom = '880 MHz'\nto = '960 MHz'\nreturn_loss = 14\n";
    let sandbox = Sandbox::new(format!("{SERIES_RLC}{goal}"));
    for (flag, response) in [("", "microstrip"), ("--ideal", "ideal")] {
        let levels =
            column(&selected(&sandbox.json(&format!("{DESIGN} {flag}"), 0))[response]["targets"], "s11_db");
        assert!(levels[0] <= -14.0 && levels[1] <= -30.0, "{levels:?}");
    }
}

#[test]
fn the_yield_is_the_share_of_the_tolerance_that_passes() {
    // A quarter wave whose only tolerance is permittivity passes within some distance of nominal. With the
    // pass level set at what half the tolerance gives, about half the boards pass.
    let spec = |tolerance: f64, pass: f64| {
        format!(
            "[load]\nimpedance = 100\n[match]\nfrequencies = '1 GHz'\n[model]\nsteps = false\n[substrate]\nloss_tangent = 0\n\
             conductivity = inf\n[tolerance]\npermittivity = {tolerance}\nheight = '0 %'\netch = '0 um'\nreturn_loss = {pass}\n\
             samples = 4000\n[[section]]\nimpedance = 70.7107\nwavelengths = 0.25"
        )
    };
    let analyse =
        |spec: String| board(&Sandbox::new(spec).json("analyze spec.toml --formats json", 0)).clone();
    let half = analyse(spec(0.05, 10.0));
    let full = analyse(spec(0.1, -number(&half["corner_s11_db"])));
    assert_eq!(half["yield"], 1.0);
    let interval = list(&full["yield_interval"]);
    assert!(
        number(&interval[0]) < 0.51
            && number(&interval[1]) > 0.5
            && number(&interval[1]) - number(&interval[0]) < 0.04,
        "{full}"
    );
    assert_eq!(full["tolerance_costs"][0]["tolerance"], "permittivity");
}

#[test]
fn the_bytes_do_not_depend_on_threads_time_zone_or_locale() {
    let sandbox = Sandbox::new(format!("{SERIES_RLC}[[match.band]]\nfrom = '0.9 GHz'\nto = '1.1 GHz'"));
    let outputs =
        [("1", "UTC", "C"), ("3", "Asia/Kathmandu", "de_DE.UTF-8")].map(|(threads, zone, locale)| {
            let mut command = sandbox.command(&format!("design spec.toml --threads {threads} -o {threads}"));
            crate::sandbox::Run::of(command.env("TZ", zone).env("LC_ALL", locale)).exits(0);
            sandbox.snapshot(threads)
        });
    assert!(outputs[0].len() > 20 && outputs[0] == outputs[1]);
}

#[test]
fn a_known_etch_offset_is_allowed_for_in_the_drawing() {
    let offset = Sandbox::new(example(1) + "[tolerance]\netch_offset = '-60 um'\n").json(DESIGN, 0);
    let mut built = board(&offset).clone();
    for strip in built["sections"].as_array_mut().unwrap() {
        strip["width_mm"] = (number(&strip["width_mm"]) - 0.06).into();
    }
    let s11 = |geometry: &Value| {
        let record =
            Sandbox::new(with_geometry(&example(1), geometry)).json("analyze spec.toml --formats json", 0);
        number(&board(&record)["worst_s11_db"])
    };
    assert!((s11(&built) - number(&board(&offset)["worst_s11_db"])).abs() < 1e-3);
    assert!(s11(board(&offset)) > -30.0);
}

#[test]
fn a_board_for_a_low_frequency_stays_short_enough_to_draw() {
    let record = Sandbox::new("").json("design --load 25-j30 --freq 13.56MHz --formats gds", 0);
    assert!(number(&board(&record)["length_mm"]) < 2000.0);
}
