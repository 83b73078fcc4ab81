//! The layouts of analysers and programs, each holding reflections of 0.2 and 0.5j.

use crate::{is_refused, reads_as};

const LOAD: [(f64, f64, f64); 2] = [(1e9, 75.0, 0.0), (2e9, 30.0, 40.0)];

#[test]
fn keysight() {
    let start = "!CSV A.01.01\n!Keysight Technologies,N5000,0,A.1\n!Date: Monday, May 1, 2023 10:00:00\n\n";
    let pna = format!(
        "{start}BEGIN CH1_DATA\nFreq(Hz),S11(REAL),S11(IMAG),S22(DB),S22(DEG)\n\
         1000000000,0.2,0,-20,0\n2000000000,0,0.5,-20,180\nEND\n"
    );
    assert_eq!(reads_as("a.csv", &pna, "", &LOAD).ports, 2);
    reads_as("a.csv", &pna, "port=2", &[(1e9, 550.0 / 9.0, 0.0), (2e9, 450.0 / 11.0, 0.0)]);

    let stacked = format!(
        "{start}BEGIN CH1_DATA\nFreq(Hz),S11 Lin Mag(U)\n1e9,0.2\n2e9,0.5\nEND\n\n\
         BEGIN CH2_DATA\nFreq(Hz),S11 Phase(\u{b0})\n1e9,0\n2e9,90\nEND\n"
    );
    reads_as("a.csv", &stacked, "", &LOAD);
    is_refused("a.csv", &stacked.replace("2e9,90", "3e9,90"), "", 12, "other frequencies");

    let ena = "\"# Channel 1\"\n\"# Trace 1\"\nFrequency, Formatted Data, Formatted Data\n\
               +1.0E+009, +7.5E+001, +0.0E+000\n+2.0E+009, +3.0E+001, +4.0E+001\n";
    is_refused("a.csv", ena, "", 3, "--columns");
    reads_as("a.csv", ena, "columns=frequency,r,x", &LOAD);

    let field_fox = "! FILETYPE CSV\n! DATA Freq,S11,S11\n! FREQ UNIT Hz\n! DATA UNIT dB,deg\nBEGIN\n\
                     1000000000,-13.9794001,0\n2000000000,-6.0205999,90\nEND\n";
    reads_as("a.csv", field_fox, "", &LOAD);
}

#[test]
fn other_analysers() {
    for text in [
        // Rohde & Schwarz ZNB and ZVA
        "# Version 1.00\n#\nfreq[Hz];re:Trc2_S11;im:Trc2_S11;\n1,0E+009;0,2;0;\n2,0E+009;0;0,5;\n",
        "freq;magTrc1_S11;angTrc1_S11;magMem2[Trc1]_S11;angMem2[Trc1]_S11;\n1e9;0.2;0;1;1;\n2e9;0.5;90;1;1;\n",
        // Anritsu VectorStar
        "MS4644B\n!PARAMETER,S21,S11\nPNT,FREQ1.GHZ,REAL1,IMAG1,FREQ2.GHZ,LOGMAG2,PHASE2.DEG\n\
         1,5,0.9,0,1,-13.9794001,0\n2,6,0.9,0,2,-6.0205999,90\n",
        // Copper Mountain
        "! COPPER MOUNTAIN TECHNOLOGIES, R60, 1, 2.0\n! Date: 01.05.2023 10:00:00\n\
         ! Stimulus(Hz), S11 [Real], S11 [Imag]\n1.0E9, 0.2, 0\n2.0E9, 0, 0.5\n",
        // RigExpert AntScope2
        "#Frequency(MHz);R;X\n1000.000000,75.00,0.00\n2000.000000,30.00,40.00\n",
        // vna/J
        "Frequency(Hz),Return Loss(dB),Phase(deg),Rs,SWR,Xs,|Z|,Theta\n\
         1000000000,-13.98,0,75,1.5,0,75,0\n2000000000,-6.02,90,30,3,40,50,53.1\n",
        "Freq(MHz),Rs,Xs\n1000,75,0\n2000,30,40\n",
    ] {
        let file = reads_as("a.csv", text, "", &LOAD);
        assert!(file.warnings.iter().all(|warning| warning.message.contains("50 ohm was used")), "{text}");
    }
    let trace =
        |format, rows| format!("Trace Name,Trace\nMeas Type,S11\nFormat,{format}\nTrace Data\n{rows}");
    let siglent = trace("Log Mag", "1e9,-13.9794001\n2e9,-6.0205999\n") + &trace("Phase", "1e9,0\n2e9,90\n");
    reads_as("a.csv", &siglent, "frequency_unit=Hz angle_unit=deg", &LOAD);
    reads_as("a.csv", "Frequency,S11_Real,S11_Imaginary\n1e9,0.2,0\n2e9,0,0.5\n", "frequency_unit=Hz", &LOAD);
}

#[test]
fn simulators() {
    for text in [
        // HFSS
        "\"w [mm]\",\"Freq [GHz]\",\"re(Z(1,1)) [kOhm]\",\"im(Z(1,1)) [mOhm]\"\n3,1,0.075,0\n3,2,0.03,40000\n",
        "\"Freq [GHz]\",\"mag(St(Feed_T1,Feed_T1)) [] - w='3mm' p='1'\",\"ang_deg(St(Feed_T1,Feed_T1)) [deg]\"\n\
         1,0.2,0\n2,0.5,90\n",
        "Freq [GHz],re(S(Port2,Port1)),re(S(Port1,Port1)),im(S(Port1,Port1))\n1,1,0.2,0\n2,1,0,0.5\n",
        // CST
        "#Parameters = {w=3; h=1.6; l=20}\n#\"Frequency / GHz\"\t\"S1,1 [Real Part]\"\n#-----\n1\t0.2\n2\t0\n\
         #Parameters = {w=3; h=1.6; l=20}\n#\"Frequency / GHz\"\t\"S1,1 [Imaginary Part]\"\n#-----\n1\t0\n2\t0.5\n",
        "#\"Frequency / GHz\"\t\"S1,1 [Re]\"\t\"S1,1 [Im]\"\t\"Ref.Imp. [Re]\"\t\"Ref.Imp. [Im]\"\n\
         1\t0\t0\t75\t0\n2\t0\t0\t30\t40\n",
        "   Frequency / GHz      Z1,1/real      Z1,1/imag\n--------------\n   1    75    0\n   2    30    40\n",
        // ADS
        "freq\treal(S(1,1))\timag(S(1,1))\n1.000 GHz\t0.2\t0\n2.000 GHz\t0\t0.5\n",
        "freq Zin1\n1.000 GHz 75+j0\n2.000 GHz 30+j40\n",
        // Qucs
        "\"frequency\";\"r S[1,1]\";\"i S[1,1]\"\n1e+09;0.2;0\n2e+09;0;0.5\n",
        // scikit-rf and pandas
        "Freq(GHz),S11 Log Mag(dB),S11 Phase(deg)\n1.0,-13.9794001,0.0\n2.0,-6.0205999,90.0\n",
        ",frequency_hz,s_re 11,s_im 11\n0,1e9,0.2,0\n1,2e9,0,0.5\n",
    ] {
        reads_as("a.txt", text, "", &LOAD);
    }
    reads_as("a.txt", "freq S(1,1)\n1.0 GHz 0.2 / 0\n2.0 GHz 0.5 / 90\n", "angle_unit=deg", &LOAD);
    let sweep = "\"w [mm]\",\"Freq [GHz]\",R,X\n3,1,50,0\n3,2,50,0\n3,3,50,0\n4,1,90,0\n4,2,90,0\n4,3,90,0\n";
    is_refused("a.csv", sweep, "", 5, "parameter sweep");
}
