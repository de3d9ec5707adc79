//! `render --plot`.

use super::Folder;

fn labels(svg: &str) -> Vec<&str> {
    svg.lines().filter_map(|line| Some(line.strip_suffix("</text>")?.split_once('>')?.1)).collect()
}

#[test]
fn a_plot_labels_its_axes_and_leaves_out_silent_outputs_unless_they_are_named() {
    let folder = Folder::new().with("a&b.bas", "OUT2 = -5 OUT3[2] = 1");
    folder.run(0, "render a&b.bas --rate 100 --seconds 2 --plot p.svg");
    let svg = folder.read("p.svg");
    for label in ["a&amp;b.bas", "OUT2", "−5", "OUT3", "ch 2", "Volts", "2.0", "Time (s)"] {
        assert!(labels(&svg).contains(&label), "{label}");
    }
    assert!(!labels(&svg).contains(&"OUT1"));
    assert_eq!(folder.run(0, "render a&b.bas --samples 0 --ports out1 --plot p.svg"), "");
    assert!(labels(&folder.read("p.svg")).contains(&"OUT1"));
}

#[test]
fn a_long_render_keeps_a_single_samples_spike_in_a_small_file() {
    let folder = Folder::new().with("a.bas", "n = n + 1 OUT1 = n == 77777 ? 8 : 0");
    folder.run(0, "render a.bas --samples 500000 --ports OUT1 --plot p.svg");
    let svg = folder.read("p.svg");
    assert!(labels(&svg).contains(&"8") && svg.len() < 50_000);
}

#[test]
fn a_png_has_the_trace_at_the_height_of_its_voltage() {
    let folder = Folder::new().with("a.bas", "OUT1 = time() < 0.5 ? 0 : 5");
    folder.run(0, "render a.bas --seconds 1 --plot p.PNG");
    let bytes = std::fs::read(folder.0.path().join("p.PNG")).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    let row_of_ink = |quarter: usize| {
        let at = quarter * frame.line_size / 4;
        pixels.chunks(frame.line_size).position(|row| row[at] > 200 && row[at + 2] < 120).unwrap()
    };
    assert!(row_of_ink(1) > row_of_ink(3) + frame.height as usize / 2);
}

#[test]
fn a_plot_of_another_kind_or_in_no_folder_is_refused() {
    let folder = Folder::new().with("a.bas", "");
    assert!(folder.run(2, "render a.bas --samples 1 --plot p.gif").contains(".png or a .svg"));
    assert!(folder.run(1, "render a.bas --samples 1 --plot no/p.png").contains("does not exist"));
}
