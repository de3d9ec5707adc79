//! A CSV file of volts, as a script or a spreadsheet in any country saves it.

use std::path::Path;

use csv::{ReaderBuilder, StringRecord, Trim};
use sounder_rack::read_text;
use sounder_signal::{Cable, Spec, Volts, carried};

use crate::failure::{Failure, Outcome};
use crate::ports::PortChannel;

const MAX_BYTES: u64 = 512 << 20;
/// The name of the optional first column, which says when each row starts.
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
        let timed = header[0].eq_ignore_ascii_case(SAMPLE);
        let mut table = Self::default();
        table.name_columns(&header, timed, spec).map_err(|bad| refuse(&header, bad))?;
        for row in rows(&text, delimiter).skip(place + 1) {
            table.add_row(&row, timed).map_err(|bad| refuse(&row, bad))?;
        }
        Ok(table)
    }

    fn name_columns(&mut self, header: &StringRecord, timed: bool, spec: &Spec) -> Result<(), BadCell> {
        for (cell, name) in header.iter().enumerate().take(width(header)).skip(timed.into()) {
            if name.eq_ignore_ascii_case(SAMPLE) {
                return Err((cell, format!("\"{name}\" must be the first column")));
            }
            let column = PortChannel::find(name, spec.inputs).map_err(|reason| (cell, reason))?;
            if self.columns.contains(&column) {
                return Err((cell, format!("{name} has two columns")));
            }
            self.columns.push(column);
        }
        Ok(())
    }

    fn add_row(&mut self, row: &StringRecord, timed: bool) -> Result<(), BadCell> {
        let cells = usize::from(timed)..usize::from(timed) + self.columns.len();
        if width(row) > cells.end {
            let reason =
                "this row is longer than the header; with decimal commas, put semicolons between columns";
            return Err((cells.end, reason.to_owned()));
        }
        let start =
            if timed { sample(&row[0]).map_err(|reason| (0, reason))? } else { self.starts.len() as u64 };
        if let Some(earlier) = self.starts.last().filter(|&&earlier| start < earlier) {
            return Err((0, format!("sample {start} comes after sample {earlier}: put the rows in order")));
        }
        self.starts.push(start);
        for cell in cells {
            let volts = match row.get(cell).unwrap_or_default() {
                "" => Err("a number is missing here".to_owned()),
                text => number(text).ok_or_else(|| format!("\"{text}\" is not a number of volts")),
            };
            self.volts.push(carried(volts.map_err(|reason| (cell, reason))?));
        }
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
