//! `sounder lsp`, given what no good editor sends. A real editor is in `tests/hosts/test_neovim.py`.

use std::fs::File;

use serde_json::{Value, json};

use super::Folder;

fn framed(body: impl ToString) -> String {
    format!("Content-Length: {}\r\n\r\n{}", body.to_string().len(), body.to_string())
}

fn request(method: &str, params: Value) -> String {
    framed(json!({"id": 1, "method": method, "params": params}))
}

fn notice(method: &str, params: Value) -> String {
    framed(json!({"method": format!("textDocument/{method}"), "params": params}))
}

fn replies(messages: &[String]) -> Vec<Value> {
    let folder = Folder::new().with("input", messages.concat());
    let input = File::open(folder.0.path().join("input")).unwrap();
    let output = folder.command("lsp").stdin(input).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let printed = String::from_utf8(output.stdout).unwrap();
    let bodies = printed.split("Content-Length: ").filter_map(|message| message.split_once("\r\n\r\n"));
    bodies.map(|(_, body)| serde_json::from_str(body).unwrap()).collect()
}

#[test]
fn bad_messages_get_the_protocols_errors_and_the_server_goes_on() {
    let replies = replies(&[
        request("textDocument/hover", json!({})),
        request("initialize", json!({})),
        framed("{oops"),
        framed("[]"),
        "noise\nContent-Length: many\r\n\r\n".into(),
        notice("didOpen", json!(7)),
        request("dance", json!({})),
        request("textDocument/hover", json!([])),
        request("shutdown", Value::Null),
        "Content-Length: 999999999999999\r\n\r\n".into(),
    ]);
    let codes: Vec<_> = replies.iter().map(|reply| reply["error"]["code"].as_i64().unwrap_or(0)).collect();
    assert_eq!(codes, [-32002, 0, -32700, -32600, -32601, -32602, 0, -32700]);
}

#[test]
fn positions_count_utf_16_units_and_closing_clears_the_problems() {
    let (document, at) = (json!({"uri": "a"}), |character| json!({"line": 1, "character": character}));
    let change = json!({"range": {"start": at(14), "end": at(999)}, "text": "1"});
    let replies = replies(&[
        request("initialize", json!({})),
        notice("didOpen", json!({"textDocument": {"uri": "a", "text": "x = 1\r\ns$ = \"🎹\" y = )"}})),
        notice("didChange", json!({"textDocument": document, "contentChanges": [change]})),
        notice("didChange", json!({"textDocument": document, "contentChanges": [{"text": "?"}]})),
        notice("didClose", json!({"textDocument": document})),
    ]);
    assert_eq!(replies[1]["params"]["diagnostics"][0]["range"], json!({"start": at(14), "end": at(15)}));
    let counts = replies[1..].iter().map(|reply| reply["params"]["diagnostics"].as_array().unwrap().len());
    assert_eq!(counts.collect::<Vec<_>>(), [1, 0, 1, 0]);
}
