//! The project's tasks. Run them as `cargo xtask TASK`.

mod agreement;
mod bench;
mod bundle;
mod chains;
mod install;
mod licences;
mod package;
mod runaways;
mod screenshots;
mod soak;
mod workspace;

use std::path::PathBuf;

use clap::Parser;

use crate::workspace::{Profile, Workspace};

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Builds, installs and photographs Sounder")]
enum Task {
    /// Build Sounder.clap and Sounder.vst3, and print the folder that they are in
    Bundle {
        /// Bundle just this plugin, for hosts that load only the first of a bundle
        #[arg(long, value_name = "NAME")]
        only: Option<String>,
        /// Build with debug assertions, so that any allocation on the audio thread aborts
        #[arg(long)]
        debug: bool,
        /// Build for speed, which is the default
        #[arg(long, conflicts_with = "debug")]
        release: bool,
    },
    /// Check Sounder against LuaJIT, then time it beside LuaJIT and C. It needs luajit and a C compiler
    Bench {
        /// The folder with the workloads, if it is not ../shared/bench
        workloads: Option<PathBuf>,
    },
    /// Build everything, put the plugins and the command in your own folders, and render the demo
    Install,
    /// Build an archive and a .deb, and print their paths
    Package {
        /// Package debug builds, to try the packaging quickly
        #[arg(long)]
        debug: bool,
    },
    /// Give every plugin a long, rough ride in a host. It needs Linux and xvfb-run
    Soak(soak::Soak),
    /// Open each editor in a real host under Xvfb, and write docs/images/NAME.png
    Screenshots {
        /// Just this plugin
        name: Option<String>,
    },
}

fn main() -> anyhow::Result<()> {
    let task = Task::parse();
    let workspace = Workspace::find()?;
    let profile = |debug| if debug { Profile::Debug } else { Profile::Release };
    match task {
        Task::Bundle { only, debug, .. } => {
            println!("{}", bundle::bundle(&workspace, profile(debug), only.as_deref())?.display());
            Ok(())
        }
        Task::Bench { workloads } => bench::bench(&workspace, workloads),
        Task::Install => install::install(&workspace),
        Task::Package { debug } => {
            package::package(&workspace, profile(debug))?
                .iter()
                .for_each(|file| println!("{}", file.display()));
            Ok(())
        }
        Task::Soak(soak) => soak::soak(&workspace, profile(soak.debug), &soak),
        Task::Screenshots { name } => screenshots::take(&workspace, name.as_deref()),
    }
}
