//! Strings, `print` and `debug`.

use super::Builder;
use crate::ir::{Array, Binary, Service, Temp};
use crate::syntax::tree::{Expr, Name, StringPlace, Text};

/// A service that adds to the text, with its values. All of a text's values are evaluated before the first
/// piece is added, since the machine builds one text at a time.
pub struct Piece(Service, Vec<Temp>);

fn literal(words: impl Into<Box<str>>) -> Piece {
    Piece(Service::AddLiteral(words.into()), Vec::new())
}

impl Builder {
    pub(super) fn pieces(&mut self, text: &Text) -> Vec<Piece> {
        match text {
            Text::Literal(words) => vec![literal(words.as_str())],
            Text::Number(number) => vec![Piece(Service::AddNumber, vec![self.number(number)])],
            Text::Read(place) => vec![self.string(&place.name, place.index.as_ref())],
            Text::DebugNumber(name, place) => {
                vec![literal(format!("{} = ", name.typed)), Piece(Service::AddNumber, vec![self.read(place)])]
            }
            Text::Debug { name, is_string, range } => {
                let label = format!("{}{}", name.typed, if *is_string { "$" } else { "" });
                match (range, is_string) {
                    (Some((first, last)), _) => {
                        let cells = Service::AddCells(self.array(name, *is_string), *is_string);
                        vec![literal(label), Piece(cells, vec![self.number(first), self.number(last)])]
                    }
                    (None, _) => vec![literal(label + " = \""), self.string(name, None), literal("\"")],
                }
            }
        }
    }

    fn string(&mut self, name: &Name, index: Option<&Expr>) -> Piece {
        let (array, index) = self.string_cell(name, index);
        Piece(Service::AddString(array), vec![index])
    }

    fn string_cell(&mut self, name: &Name, index: Option<&Expr>) -> (Array, Temp) {
        match index {
            Some(index) => (self.array(name, true), self.number(index)),
            None => {
                let number = self.symbols.string(name.key());
                (Array::STRINGS, self.constant(number as f32))
            }
        }
    }

    fn compose(&mut self, pieces: &[Piece]) {
        self.usage().storage = true;
        self.serve(Service::BeginText, &[]);
        for Piece(service, values) in pieces {
            self.serve(service.clone(), values);
        }
    }

    pub(crate) fn print(&mut self, output: usize, pieces: &[Piece]) -> Temp {
        self.usage().prints[output] = true;
        self.compose(pieces);
        self.serve(Service::Print(output, self.site), &[])
    }

    /// Puts each text in a string, in consecutive cells if there are several.
    pub(super) fn assign_texts(&mut self, place: &StringPlace, texts: &[Text]) {
        let (array, start) = self.string_cell(&place.name, place.index.as_ref());
        let first = self.first_cell(start);
        for (offset, text) in texts.iter().enumerate() {
            let (index, pieces) = (self.with(Binary::Add, first, offset as f32), self.pieces(text));
            self.compose(&pieces);
            self.serve(Service::StoreText(array, self.site), &[index]);
        }
    }
}
