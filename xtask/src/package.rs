//! Builds the archive and the Debian package. Both hold one tree, laid out as `/usr` is.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::bundle::{self, NAME};
use crate::install::{build_command, device_flags, put};
use crate::licences;
use crate::workspace::{Profile, Workspace, output, run};

const VERSION: &str = env!("CARGO_PKG_VERSION");

const COMPLETIONS: [(&str, &str); 3] = [
    ("bash", "share/bash-completion/completions/sounder"),
    ("zsh", "share/zsh/vendor-completions/_sounder"),
    ("fish", "share/fish/vendor_completions.d/sounder.fish"),
];

/// What the editors load only when they open, so that `dpkg-shlibdeps` cannot see it.
const LOADED_LATER: &str = "libgl1, libx11-6, libx11-xcb1, libxcursor1, libxkbcommon-x11-0";

/// Gives the files that it made.
pub fn package(workspace: &Workspace, profile: Profile) -> Result<Vec<PathBuf>> {
    let folder = workspace.home(profile).join("packages");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let name = format!("sounder-{VERSION}-{OS}-{ARCH}");
    let tree = folder.join(&name);
    lay_out(workspace, profile, &tree)?;

    let archive = folder.join(format!("{name}.tar.gz"));
    let mut tar = Command::new("tar");
    tar.args((OS == "linux").then_some(["--owner=0", "--group=0"]).into_iter().flatten());
    run(tar.arg("-czf").arg(&archive).arg("-C").arg(&folder).arg(&name))?;
    let mut made = vec![archive];
    match output(Command::new("dpkg").arg("--print-architecture")) {
        Ok(architecture) => made.push(debian(&tree, &folder, architecture.trim(), profile)?),
        Err(_) => {
            eprintln!("No .deb was made, since this system has no dpkg.");
            fs::remove_dir_all(tree)?;
        }
    }
    Ok(made)
}

fn lay_out(workspace: &Workspace, profile: Profile, tree: &Path) -> Result<()> {
    let bundles = bundle::bundle(workspace, profile, None)?;
    for format in ["clap", "vst3"] {
        put(&bundles.join(format!("{NAME}.{format}")), &tree.join("lib").join(format))?;
    }
    let command = put(&build_command(workspace, profile)?, &tree.join("bin"))?;
    for (shell, file) in COMPLETIONS {
        write(&tree.join(file), &output(Command::new(&command).args(["completions", shell]))?)?;
    }
    let pages = tree.join("share/man/man1");
    fs::create_dir_all(&pages)?;
    run(Command::new(&command).arg("manual").arg(pages))?;

    let documents = tree.join("share/doc/sounder");
    for name in ["README.md", "LICENSE", "docs"] {
        put(&workspace.root.join(name), &documents)?;
    }
    write(&documents.join("THIRD-PARTY-LICENCES"), &licences::notice(workspace, &device_flags())?)
}

/// Makes the package, and uses up the tree.
fn debian(tree: &Path, folder: &Path, architecture: &str, profile: Profile) -> Result<PathBuf> {
    let root = folder.join("root");
    // dpkg-shlibdeps insists on a source package's control file.
    write(&root.join("debian/control"), "")?;
    fs::create_dir(root.join("DEBIAN"))?;
    fs::rename(tree, root.join("usr"))?;
    let binaries = ["usr/bin/sounder".to_owned(), format!("usr/lib/clap/{NAME}.clap")];
    let linked = output(Command::new("dpkg-shlibdeps").current_dir(&root).arg("-O").args(binaries))
        .context("dpkg-shlibdeps, from the package dpkg-dev, is needed for the .deb")?;
    fs::remove_dir_all(root.join("debian"))?;
    let linked = linked.trim().trim_start_matches("shlibs:Depends=");
    let size = output(Command::new("du").arg("-sk").arg(&root))?;
    let size = size.split_whitespace().next().unwrap_or_default();
    let control = format!(
        "Package: sounder\nVersion: {VERSION}\nArchitecture: {architecture}\nMaintainer: The Sounder project\n\
         Section: sound\nPriority: optional\nInstalled-Size: {size}\nDepends: {linked}, {LOADED_LATER}\n\
         Description: scriptable sound modules as CLAP and VST3 plugins\n \
         BASICally, Drifter, Fuse, TTY, Venn, Fermata and Patch, with a command\n \
         that plays and renders their programs, presets and patches.\n"
    );
    write(&root.join("DEBIAN/control"), &control)?;
    let documents = root.join("usr/share/doc/sounder");
    fs::copy(documents.join("LICENSE"), documents.join("copyright"))?;
    // Whatever the builder's umask was, everyone may read what is installed.
    run(Command::new("chmod").args(["-R", "u=rwX,go=rX"]).arg(&root))?;

    let deb = folder.join(format!("sounder_{VERSION}_{architecture}.deb"));
    let level = if profile == Profile::Release { "-z6" } else { "-z0" };
    output(
        Command::new("dpkg-deb").args(["--root-owner-group", "-Zxz", level, "--build"]).arg(&root).arg(&deb),
    )?;
    fs::remove_dir_all(root)?;
    Ok(deb)
}

fn write(file: &Path, text: &str) -> Result<()> {
    let written = file.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(file, text));
    written.with_context(|| format!("{} could not be written", file.display()))
}
