//! What `sounder-assist` finds, in the protocol's shapes and numbers.

use serde_json::{Value, json};
use sounder_assist::{Help, Kind, Severity, Suggestion, problems};

use super::positions::Document;

const WHOLE_TEXT_SYNC: u8 = 1;

pub fn capabilities() -> Value {
    json!({
        "serverInfo": {"name": "sounder", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": {"openClose": true, "change": WHOLE_TEXT_SYNC},
            "completionProvider": {"resolveProvider": false},
            "hoverProvider": true,
            "documentHighlightProvider": true,
        },
    })
}

pub fn diagnostics(document: &Document) -> Vec<Value> {
    let found = problems(document.source.text()).into_iter().map(|(severity, problem)| {
        json!({
            "range": document.range(&problem.place.map_or(0..0, |place| place.span)),
            "severity": match severity { Severity::Error => 1, Severity::Warning => 2 },
            "source": "sounder",
            "message": problem.message,
        })
    });
    found.collect()
}

pub fn completion(document: &Document, at: usize) -> Value {
    let found = document.source.complete(at);
    let range = document.range(&found.word);
    let item = |(place, Suggestion { label, text, kind, help }): (usize, &Suggestion)| {
        json!({
            "label": label,
            "kind": match kind {
                Kind::Function => 3,
                Kind::Port => 5,
                Kind::Variable => 6,
                Kind::Keyword => 14,
                Kind::Param => 21,
            },
            "detail": help.signature,
            "documentation": help.about,
            "sortText": format!("{place:04}"),
            "textEdit": {"range": range, "newText": text},
        })
    };
    // The list is for the letters so far, so the editor is to ask again at the next.
    json!({"isIncomplete": true, "items": found.suggestions.iter().enumerate().map(item).collect::<Vec<_>>()})
}

pub fn hover(document: &Document, at: usize) -> Value {
    document.source.hover(at).map_or(Value::Null, |hover| {
        json!({"range": document.range(&hover.span), "contents": {"kind": "markdown", "value": markdown(&hover.help)}})
    })
}

pub fn partners(document: &Document, at: usize) -> Value {
    document.source.partners(at).iter().map(|span| json!({"range": document.range(span)})).collect()
}

/// The description may be the user's own comment, which must not be taken for markup.
fn markdown(help: &Help) -> String {
    let code = |text: &str| format!("```basic\n{text}\n```");
    let escape = |letter| "\\`*_[<#&~".contains(letter).then_some('\\').into_iter().chain([letter]);
    let parts = [code(&help.signature), help.about.chars().flat_map(escape).collect()];
    parts.into_iter().chain(help.example.map(code)).collect::<Vec<_>>().join("\n\n")
}
