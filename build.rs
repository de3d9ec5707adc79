//! Lists `presets/MODULE/NAME.vcvm` and `.vcv` for `src/lib.rs`, which builds them into the plugins and the command.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=presets");
    let folder = |variable| PathBuf::from(env::var_os(variable).unwrap_or_default());
    let mut list = String::new();
    for module in children(&folder("CARGO_MANIFEST_DIR").join("presets"))?.iter().filter(|path| path.is_dir())
    {
        for file in children(module)?
            .iter()
            .filter(|file| file.extension().is_some_and(|end| end == "vcvm" || end == "vcv"))
        {
            let (model, name) =
                (module.file_name().unwrap_or_default(), file.file_stem().unwrap_or_default());
            list +=
                &format!("Factory {{ model: {model:?}, name: {name:?}, text: include_str!({file:?}) }},\n");
        }
    }
    fs::write(folder("OUT_DIR").join("factory.rs"), format!("&[\n{list}]"))
}

fn children(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
