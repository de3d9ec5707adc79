//! The built-in presets: `sounder presets`, and `factory:NAME` in place of a file.

use std::io::{self, Write};
use std::path::Path;

use sounder_plugins::{FACTORY, MODULES};
use sounder_rack::{Factory, Library};

use crate::arguments::Presets;
use crate::failure::{Failure, Outcome};

const PREFIX: &str = "factory:";

pub fn list(arguments: &Presets) -> Outcome {
    let mut output = io::stdout().lock();
    for spec in MODULES.iter().map(|module| module.spec) {
        let search = arguments.words.iter().filter(|word| !word.eq_ignore_ascii_case(spec.name));
        let search = search.cloned().collect::<Vec<_>>().join(" ");
        for preset in Library::built_in(spec, FACTORY).iter().filter(|preset| preset.matches(&search)) {
            let (name, category, description) = (&preset.name, &preset.category, &preset.description);
            writeln!(output, "{PREFIX}{}/{name}  [{category}]\n    {description}", spec.name)
                .map_err(Failure::printing)?;
        }
    }
    Ok(())
}

/// The preset that `factory:NAME` or `factory:MODULE/NAME` means, in either case. Any other path gives `None`.
pub fn find(path: &Path) -> Outcome<Option<&'static Factory>> {
    let Some(wanted) = path.to_str().and_then(|path| path.strip_prefix(PREFIX)) else { return Ok(None) };
    let full_name = |preset: &Factory| format!("{}/{}", preset.model, preset.name);
    let is_wanted = |preset: &&Factory| {
        wanted.eq_ignore_ascii_case(preset.name) || wanted.eq_ignore_ascii_case(&full_name(preset))
    };
    match FACTORY.iter().filter(is_wanted).collect::<Vec<_>>()[..] {
        [only] => Ok(Some(only)),
        [] => Err(Failure::in_file(path, "there is no such factory preset; `sounder presets` lists them")),
        [first, ..] => Err(Failure::in_file(
            path,
            format_args!("several modules have such a preset; say which, as in {PREFIX}{}", full_name(first)),
        )),
    }
}
