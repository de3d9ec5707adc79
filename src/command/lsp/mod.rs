//! `sounder lsp`: the editor's help, for any editor that speaks the Language Server Protocol.

mod answers;
mod positions;
mod wire;

use std::collections::HashMap;
use std::io;
use std::path::Path;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use self::positions::Document;
use crate::failure::{Failure, Outcome};

#[derive(Default, PartialEq)]
enum Stage {
    #[default]
    New,
    Running,
    ShutDown,
}

#[derive(Default)]
struct Server {
    stage: Stage,
    /// The open documents, by URI.
    documents: HashMap<String, Document>,
}

pub fn run() -> Outcome {
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let mut server = Server::default();
    let unreadable = |error| Failure::reading(Path::new("standard input"), &error);
    while let Some(body) = wire::read(&mut input).map_err(unreadable)? {
        let written = match serde_json::from_slice(&body) {
            Ok(Message::Notification(notice)) if notice.method == "exit" => {
                let early = || Failure::Input("the editor sent exit without shutdown".into());
                return (server.stage == Stage::ShutDown).then_some(()).ok_or_else(early);
            }
            Ok(Message::Notification(notice)) => {
                server.notice(&notice).map_or(Ok(()), |reply| Message::from(reply).write(&mut output))
            }
            Ok(Message::Request(request)) => Message::from(server.respond(request)).write(&mut output),
            Ok(Message::Response(_)) => Ok(()),
            Err(error) => wire::refuse(&mut output, &error),
        };
        written.map_err(Failure::printing)?;
    }
    Ok(())
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        match self.answer(&method, &params) {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, format!("{method}: {message}")),
        }
    }

    fn answer(&mut self, method: &str, params: &Value) -> Result<Value, (ErrorCode, &'static str)> {
        let answer = match (&self.stage, method) {
            (Stage::New, "initialize") => {
                self.stage = Stage::Running;
                return Ok(answers::capabilities());
            }
            (Stage::New, _) => return Err((ErrorCode::ServerNotInitialized, "send initialize first")),
            (Stage::ShutDown, _) => return Err((ErrorCode::InvalidRequest, "the server has shut down")),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                return Ok(Value::Null);
            }
            (_, "textDocument/completion") => answers::completion,
            (_, "textDocument/hover") => answers::hover,
            (_, "textDocument/documentHighlight") => answers::partners,
            _ => return Err((ErrorCode::MethodNotFound, "the server does not offer this")),
        };
        let document = params["textDocument"]["uri"].as_str().and_then(|uri| self.documents.get(uri));
        let document = document.ok_or((ErrorCode::InvalidParams, "that document is not open"))?;
        let at = document.offset(&params["position"]).ok_or((ErrorCode::InvalidParams, "give a position"))?;
        Ok(answer(document, at))
    }

    /// Follows a document, and gives its diagnostics. A notification cannot be refused, only passed over.
    fn notice(&mut self, Notification { method, params }: &Notification) -> Option<Notification> {
        let about = &params["textDocument"];
        let uri = about["uri"].as_str().filter(|_| self.stage == Stage::Running)?;
        match method.as_str() {
            "textDocument/didOpen" => {
                _ = self.documents.insert(uri.into(), Document::new(about["text"].as_str()?))
            }
            "textDocument/didChange" => {
                let document = self.documents.get_mut(uri)?;
                for change in params["contentChanges"].as_array()? {
                    *document = document.changed(change)?;
                }
            }
            "textDocument/didClose" => _ = self.documents.remove(uri)?,
            _ => return None,
        }
        let diagnostics = self.documents.get(uri).map(answers::diagnostics).unwrap_or_default();
        let params = json!({"uri": uri, "diagnostics": diagnostics});
        Some(Notification::new("textDocument/publishDiagnostics".into(), params))
    }
}
