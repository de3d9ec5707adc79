//! Turning lines into comments and back.

use std::ops::Range;

use crate::Change;
use crate::source::{line, margin};

/// Comments out the lines that a selection touches, or brings them back if all are comments.
pub fn toggle_comments(text: &str, selection: Range<usize>) -> Change {
    let last = selection.end.saturating_sub(1).max(selection.start);
    let range = line(text, selection.start).start..line(text, last).end;
    let lines = || text[range.clone()].split('\n');
    let written = || lines().filter(|line| !line.trim().is_empty());
    let Some(depth) = written().map(|line| margin(line).len()).min() else {
        return Change { range: range.start..range.start, text: "' ".into() };
    };
    let are_comments = written().all(|line| line[margin(line).len()..].starts_with('\''));
    let toggle = |line: &str| match line.split_once('\'') {
        _ if line.trim().is_empty() => line.to_owned(),
        Some((margin, rest)) if are_comments => format!("{margin}{}", rest.strip_prefix(' ').unwrap_or(rest)),
        // Rack needs the space.
        _ => format!("{}' {}", &line[..depth], &line[depth..]),
    };
    Change { text: lines().map(toggle).collect::<Vec<_>>().join("\n"), range }
}
