//! Files as people really save them.

use super::{Folder, wav};

#[test]
fn csv_from_any_spreadsheet_gives_the_same_volts() {
    for table in [
        "IN1,IN2\n0.5,-1\n",
        "\u{feff}in1;in2;\r\n0,5;−1;\r\n;;\r\n",
        "My take, second try\n\n\"IN1\", IN2\n\"0,5\", -1e0\n",
        "IN1\tIN2\r0,5\t-1\r",
        "sep=;\nSample;IN1;IN2\n0,0;0,5;-1\n",
    ] {
        let folder = Folder::new().with("Ü.BAS", "OUT1 = IN1 + IN2").with("IN.CSV", table);
        assert_eq!(folder.run(0, "render Ü.BAS --inputs IN.CSV --ports OUT1"), "OUT1\n-0.5\n", "{table}");
    }
}

#[test]
fn wav_of_any_depth_gives_the_same_volts() {
    for file in [
        wav(1, 1, 8, &[0x40]),
        wav(1, 1, 16, &[0, 0xC0]),
        wav(1, 1, 24, &[0, 0, 0xC0]),
        wav(1, 1, 32, &[0, 0, 0, 0xC0]),
        wav(3, 1, 32, &(-0.5_f32).to_le_bytes()),
        wav(3, 1, 64, &(-0.5_f64).to_le_bytes()),
    ] {
        let folder = Folder::new().with("a.bas", "OUT1 = IN1").with("in.wav", file);
        assert_eq!(folder.run(0, "render a.bas --inputs in.wav --samples 2 --ports OUT1"), "OUT1\n-5\n0\n");
    }
}

#[test]
fn a_wav_that_cannot_be_read_says_why() {
    for (file, reason) in [
        (wav(2, 1, 16, &[]), "compressed"),
        (wav(1, 0, 16, &[]), "damaged"),
        (wav(1, 1, 16, &[])[..30].to_vec(), "damaged"),
        (b"ID3 and so on".to_vec(), "not a WAV"),
    ] {
        let folder = Folder::new().with("a.bas", "x = 1").with("in.wav", file);
        assert!(folder.run(1, "render a.bas --inputs in.wav").contains(reason));
    }
}
