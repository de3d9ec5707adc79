//! The manual says what the language does.

use std::fmt::Write as _;
use std::fs;
use std::path::{Path, PathBuf};

use sounder_lang::{Symbols, compile, reference};

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs")
}

#[test]
fn every_example_in_the_manual_compiles() {
    let pages =
        fs::read_dir(docs()).unwrap().filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok());
    let pages = pages.collect::<String>().replace('\r', "");
    let examples: Vec<_> =
        pages.split("```basic\n").skip(1).map(|rest| rest.split_once("```").unwrap().0).collect();
    for example in &examples {
        assert_eq!(compile(example, &mut Symbols::default()).err(), None, "{example}");
    }
    assert!(examples.len() > reference::entries().len());
}

/// `UPDATE_MANUAL=1 cargo test` writes the page afresh.
#[test]
fn the_list_of_functions_is_that_of_the_editor() {
    let mut page = "# Functions and statements\n\nThe editor's reference has the same entries. The original Rack module lacks those marked †.\n".to_owned();
    for group in reference::entries().chunk_by(|a, b| a.group == b.group) {
        write!(page, "\n## {}\n", group[0].group.title()).unwrap();
        for entry in group {
            let mark = if entry.is_in_rack { "" } else { "†" };
            write!(
                page,
                "\n**`{}`**{mark} {}\n\n```basic\n{}\n```\n",
                entry.signature, entry.about, entry.example
            )
            .unwrap();
        }
    }
    let path = docs().join("functions.md");
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap().replace('\r', "") == page,
        "run this test with UPDATE_MANUAL=1"
    );
}
