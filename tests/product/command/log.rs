use super::Folder;

#[test]
fn a_log_is_written_with_its_samples_and_does_not_depend_on_the_block_size() {
    let preset = r#"{"plugin": "StochasticTelegraph", "model": "TTY", "params": [{"id": 1, "value": 0}]}"#;
    let volts: String = (0..1050).map(|sample| format!("{sample}\n")).collect();
    let folder = Folder::new().with("tty.vcvm", preset).with("in.csv", format!("V2\n{volts}"));
    let logs = [1, 7, 256].map(|block| {
        folder.run(0, &format!("render tty.vcvm --inputs in.csv --text log.jsonl --block {block}"));
        folder.read("log.jsonl")
    });
    assert_eq!(logs[0].lines().next(), Some(r#"{"sample": 100, "port": "LOG", "text": "100.000000"}"#));
    assert!(logs[0] == logs[1] && logs[0] == logs[2]);
}
