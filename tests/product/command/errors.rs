use super::Folder;

#[test]
fn a_bad_program_is_shown_at_its_place_and_every_file_is_checked() {
    let folder = Folder::new().with("bad.bas", "x = 1\ny = 2 @ 3\n").with("good.bas", "x = 1");
    let printed = folder.run(1, "check bad.bas good.bas gone.bas");
    assert!(printed.starts_with("bad.bas:2:7: "), "{printed}");
    assert!(printed.contains("    2 | y = 2 @ 3\n      |       ^"), "{printed}");
    assert!(printed.ends_with("gone.bas: there is no such file\n"), "{printed}");
    assert_eq!(folder.run(0, "check --rack good.bas"), "");
}

#[test]
fn a_damaged_preset_is_shown_at_its_place() {
    let printed = Folder::new().with("a.vcvm", "{\n \"é\" 1}").run(1, "render a.vcvm --samples 1");
    assert!(printed.starts_with("a.vcvm:2:6: this preset is damaged"), "{printed}");
}

#[test]
fn a_bad_cell_is_named_by_its_line_and_column() {
    for (table, place) in [
        ("IN1,IN2\n\n1,x\n", "3:2"),
        ("IN1,IN22\n", "1:2"),
        ("IN1,IN2\n1,5,2,5\n", "2:3"),
        ("sample,IN1\n5,1\n2,1\n", "3:1"),
        ("1,2\n3,4\n", "1:1"),
    ] {
        let printed =
            Folder::new().with("a.bas", "x = 1").with("in.csv", table).run(1, "render a.bas --inputs in.csv");
        assert!(printed.starts_with(&format!("in.csv:{place}: ")), "{printed}");
    }
}

#[test]
fn bad_usage_exits_with_two_and_leaves_the_old_output_whole() {
    let folder = Folder::new().with("a.bas", "x = 1").with("old.csv", "precious");
    for flags in [
        "",
        " --samples 1 --ports OUT7",
        " --samples 1 --set x=1",
        " --samples 1 --output b.mp3",
        " --block 0",
    ] {
        folder.run(2, &format!("render a.bas --output old.csv{flags}"));
    }
    assert_eq!(folder.read("old.csv"), "precious");
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 2);
}

#[test]
fn a_runaway_loop_is_reported_with_its_line() {
    let folder = Folder::new().with("a.bas", "x = 0\nFOR i = 0 TO 1 STEP 0\nx = x + 1\nNEXTHIGHCPU");
    let printed = folder.run(0, "render a.bas --samples 100");
    assert!(printed.starts_with("a.bas:2:") && printed.contains("warning"), "{printed}");
}
