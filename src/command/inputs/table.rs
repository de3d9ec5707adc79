//! A CSV file of volts, as a script or a spreadsheet in any country saves it.

use std::path::Path;

use csv::{ReaderBuilder, StringRecord, Trim};
use sounder_rack::read_text;
use sounder_signal::{Cable, Spec, Volts, carried};

use crate::failure::{Failure, Outcome};
use crate::ports::PortChannel;

const MAX_BYTES: u64 = 512 << 20;
/// The name of the optional column, which says when each row starts.
const SAMPLE: &str = "sample";
/// How far down the header may be, below titles and empty rows.
const MAX_HEADER_ROW: usize = 20;

/// Rows of volts. Each holds until the next one starts, and the last for ever.
#[derive(Default)]
pub struct Table {
    columns: Vec<PortChannel>,
    /// The sample at which each row starts.
    starts: Vec<u64>,
    /// Row after row.
    volts: Vec<Volts>,
}

/// What the cells under a heading hold.
#[derive(PartialEq)]
enum Heading {
    Sample,
    Volts,
    /// A margin, or the row numbers that some programs add.
    Nameless,
}

/// A cell's place in its row from 0, and what is wrong with it.
type BadCell = (usize, String);

impl Table {
    pub fn constant(input: PortChannel, volts: Volts) -> Self {
        Self { columns: vec![input], starts: vec![0], volts: vec![carried(volts)] }
    }

    pub fn open(path: &Path, spec: &Spec) -> Outcome<Self> {
        let text = read_text(path, MAX_BYTES).map_err(|error| Failure::reading(path, &error))?;
        let Some((delimiter, place, header)) = find_header(&text, spec) else {
            let first =
                rows(&text, b',').next().ok_or_else(|| Failure::in_file(path, "this file is empty"))?;
            let reason =
                PortChannel::find(first.get(0).unwrap_or_default(), spec.inputs).err().unwrap_or_default();
            return Err(Failure::at(
                path,
                1,
                1,
                format_args!("the first row must name inputs, and {reason}"),
            ));
        };
        let refuse = |row: &StringRecord, (cell, reason): BadCell| {
            // A row's position is that of any empty lines before it.
            let (line, byte) = row.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
            let empty_lines = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
            Failure::at(path, line + empty_lines, cell + 1, reason)
        };
        let mut table = Self::default();
        let headings = table.name_columns(&header, spec).map_err(|bad| refuse(&header, bad))?;
        for row in rows(&text, delimiter).skip(place + 1) {
            table.add_row(&row, &headings).map_err(|bad| refuse(&row, bad))?;
        }
        Ok(table)
    }

    fn name_columns(&mut self, header: &StringRecord, spec: &Spec) -> Result<Vec<Heading>, BadCell> {
        let mut headings = Vec::new();
        for (cell, name) in header.iter().enumerate().take(width(header)) {
            let repeated = || Err((cell, format!("{name} has two columns")));
            let heading = if name.is_empty() {
                Heading::Nameless
            } else if name.eq_ignore_ascii_case(SAMPLE) {
                if headings.contains(&Heading::Sample) {
                    return repeated();
                }
                Heading::Sample
            } else {
                let column = PortChannel::find(name, spec.inputs).map_err(|reason| (cell, reason))?;
                if self.columns.contains(&column) {
                    return repeated();
                }
                self.columns.push(column);
                Heading::Volts
            };
            headings.push(heading);
        }
        Ok(headings)
    }

    fn add_row(&mut self, row: &StringRecord, headings: &[Heading]) -> Result<(), BadCell> {
        if width(row) > headings.len() {
            let reason =
                "this row is longer than the header; with decimal commas, put semicolons between columns";
            return Err((headings.len(), reason.to_owned()));
        }
        let mut start = self.starts.len() as u64;
        for (cell, heading) in headings.iter().enumerate() {
            match (heading, row.get(cell).unwrap_or_default()) {
                (Heading::Nameless, _) => {}
                (_, "") => return Err((cell, "a number is missing here".to_owned())),
                (Heading::Sample, text) => {
                    start = sample(text).map_err(|reason| (cell, reason))?;
                    if let Some(earlier) = self.starts.last().filter(|&&earlier| start < earlier) {
                        let reason =
                            format!("sample {start} comes after sample {earlier}: put the rows in order");
                        return Err((cell, reason));
                    }
                }
                (Heading::Volts, text) => {
                    let volts =
                        number(text).ok_or_else(|| (cell, format!("\"{text}\" is not a number of volts")))?;
                    self.volts.push(carried(volts));
                }
            }
        }
        self.starts.push(start);
        Ok(())
    }

    pub fn columns(&self) -> &[PortChannel] {
        &self.columns
    }

    /// The length up to and including the start of the last row.
    pub fn samples(&self) -> u64 {
        self.starts.last().map_or(0, |last| last.saturating_add(1))
    }

    /// Writes `frames` frames from sample `start` on. Before the first row, all is 0 V.
    pub fn write(&self, cables: &mut [Cable], start: u64, frames: usize) {
        let mut begun = self.starts.partition_point(|&row_start| row_start <= start);
        for (frame, sample) in (0..frames).zip(start..) {
            begun += self.starts[begun..].iter().take_while(|&&row_start| row_start <= sample).count();
            for (cell, column) in self.columns.iter().enumerate() {
                let volts =
                    begun.checked_sub(1).map_or(0.0, |row| self.volts[row * self.columns.len() + cell]);
                cables[column.port].channel_mut(column.channel)[frame] = volts;
            }
        }
    }
}

/// A number with a decimal point or comma, and either minus sign.
pub fn number(text: &str) -> Option<f32> {
    text.parse().or_else(|_| text.trim().replace(',', ".").replace('−', "-").parse()).ok()
}

fn sample(text: &str) -> Result<u64, String> {
    // Spreadsheets write 10.0 for 10. But 10.000 may be ten thousand, so it is refused.
    let whole = [".0", ",0", ".00", ",00"].iter().find_map(|zeros| text.strip_suffix(zeros)).unwrap_or(text);
    whole.parse().map_err(|_| format!("\"{text}\" is not a sample number: write plain digits, from 0"))
}

/// The rows that are not empty.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(Trim::All);
    // Reading valid UTF-8 from memory with rows of any length cannot fail.
    builder.from_reader(text.as_bytes()).into_records().flatten().filter(|row| width(row) > 0)
}

/// The number of cells, not counting empty ones at the end.
fn width(row: &StringRecord) -> usize {
    row.len() - row.iter().rev().take_while(|cell| cell.is_empty()).count()
}

/// The delimiter, and the first row that has a known name, with its place among the rows.
fn find_header(text: &str, spec: &Spec) -> Option<(u8, usize, StringRecord)> {
    let is_name =
        |cell: &&str| cell.eq_ignore_ascii_case(SAMPLE) || PortChannel::find(cell, spec.inputs).is_ok();
    let header = |delimiter| {
        let mut rows = rows(text, delimiter).take(MAX_HEADER_ROW).enumerate();
        rows.find(|(_, row)| row.iter().any(|cell| is_name(&cell)))
            .map(|(place, row)| (delimiter, place, row))
    };
    // A single column suits every delimiter. The last wins then, which leaves the comma free to be decimal.
    b",\t|;"
        .iter()
        .copied()
        .filter_map(header)
        .max_by_key(|(.., row)| (row.iter().filter(is_name).count(), row.len()))
}
