//! `parikh verify`

use crate::cli::output::Sink;
use crate::prove::VERIFIER;
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, Stdio};

#[derive(clap::Args)]
pub struct Args {
    /// The certificate; - is standard input
    #[arg(required_unless_present = "script")]
    file: Option<PathBuf>,
    /// Print the verifier instead, as a Python file for a referee
    #[arg(long, conflicts_with = "file")]
    script: bool,
}

impl Args {
    /// The exit status.
    pub fn run(self) -> Result<u8> {
        let Some(file) = self.file else {
            return Sink::open(None, &[])?.finish(VERIFIER.as_bytes()).map(|()| 0);
        };
        let status = isolated(&python()?, VERIFIER).arg(file).status();
        let status = status.context("could not start Python")?;
        let code = status.code().and_then(|code| u8::try_from(code).ok());
        code.with_context(|| format!("the verifier was stopped: {status}"))
    }
}

/// Python running `script`, with no module from the current folder or the environment: a file
/// beside a certificate must not be able to change the verdict.
fn isolated(python: &OsString, script: &str) -> Command {
    let mut command = Command::new(python);
    command.args(["-I", "-X", "utf8", "-c", script]);
    command
}

fn python() -> Result<OsString> {
    let names = match std::env::var_os("PARIKH_PYTHON") {
        Some(name) => vec![name],
        None => ["python3", "python", "py"].map(OsString::from).into(),
    };
    let is_fit = |name: &OsString| {
        let mut test = isolated(name, "import sys; print(sys.version_info >= (3, 10))");
        test.stdin(Stdio::null()).output().is_ok_and(|output| output.stdout.starts_with(b"True"))
    };
    names.into_iter().find(is_fit).context(
        "the verifier needs Python 3.10 or later, and none was found; put python3 on the PATH, or name it in PARIKH_PYTHON",
    )
}
