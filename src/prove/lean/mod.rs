//! Turns a certificate into a theorem that Lean's kernel checks.
//!
//! The library in `lean/` has a checker, and a proof that it is sound. This module writes the
//! certificate for it, with hints for all that is easier to check than to find. The hints are not
//! trusted: a wrong one can only make the build fail. `docs/lean.md` says what is.

mod build;
mod closure;
mod cyclic;
mod data;
mod file;
mod forms;
mod hints;
mod parts;
mod states;
mod tables;
mod theorem;
mod word;

use crate::support::{Error, ErrorKind, Monitor, Progress, Result};
use std::path::Path;
use std::{fs, io};

macro_rules! library {
    ($($name:literal)*) => {
        [$((concat!("Parikh/", $name, ".lean"), include_str!(concat!("../../../lean/Parikh/", $name, ".lean")))),*]
    };
}

const LIBRARY: [(&str, &str); 28] = library!(
    "Bound" "Checker" "Claim" "CyclicChecker" "CyclicParents" "CyclicTemplates" "CyclicWord" "Data" "Ellipsoid" "Equivalence"
    "Factors" "FixedPoint" "Forms" "Images" "Join" "Lattice" "Loops" "Matching" "Outer" "Problem" "Solver" "Statement"
    "States" "Step" "Templates" "Totals" "Tuples" "Vectors"
);

/// The kernel recurses along lists, and so needs a large stack.
const LAKEFILE: &str = r#"name = "theorem"
defaultTargets = ["Theorem"]
weakLeanArgs = ["--tstack=1000000"]

[leanOptions]
autoImplicit = false
maxHeartbeats = 0
maxRecDepth = 1000000

[[lean_lib]]
name = "Parikh"

[[lean_lib]]
name = "Proof"

[[lean_lib]]
name = "Theorem"
"#;

/// The file by which a folder is known to be one of ours.
const MARK: (&str, &str) = (".parikh-lean", "parikh wrote this folder, and may write it again.\n");

/// A Lake project that proves the statement of a certificate.
///
/// ```
/// use parikh::prove::{LeanProject, Prove, Verdict};
/// let verdict = Prove::new(parikh::generate::named("dekking-2")?).k(4).run()?;
/// let Verdict::Free(certificate) = verdict else { panic!() };
/// let project = LeanProject::new(&certificate.to_string(), &parikh::Monitor::new())?;
/// assert!(project.statement().ends_with("has no abelian 4-power of period at least 1."));
/// # let folder = tempfile::tempdir().unwrap();
/// # let folder = folder.path();
/// project.write(folder)?;
/// assert!(folder.join("Theorem.lean").exists());
/// # Ok::<(), parikh::Error>(())
/// ```
#[derive(Clone)]
pub struct LeanProject {
    /// Those that depend on the certificate, by path.
    files: Vec<(String, String)>,
    statement: String,
}

impl LeanProject {
    /// Reads a certificate of any version. It takes about as long as the Python verifier, and
    /// needs no Lean. A file that is malformed or plainly no proof is an [`ErrorKind::InvalidInput`];
    /// any other false one gives a project that does not build.
    pub fn new(certificate: &str, monitor: &Monitor) -> Result<Self> {
        let file = file::File::read(certificate)?;
        let word = word::Word::new(&file)?;
        let progress = Progress(Some(monitor.clone()));
        let cyclic = cyclic::Cyclic::read(&file).map(|it| it.certificate(&progress)).transpose()?;
        let (kind, (numbers, jobs)) = match cyclic.flatten() {
            Some(cyclic) => ("Cyclic", cyclic),
            None => ("", hints::certificate(&file, &word, &progress)?),
        };
        let checker = format!("{kind}Certificate");
        let theorem::Theorem { source, claim, sentence } =
            theorem::Theorem::new(&file, &word, &checker)?;
        let data = format!(
            "import Parikh.{kind}Checker\nimport Parikh.Data\nnamespace Proof\nopen Parikh\n\n\
             noncomputable def claim : Claim := {claim}\n\n\
             data certificate : {checker} := \"{numbers}\"\n\n\
             noncomputable def jobs : List Job := certificate.jobs claim\n"
        );
        let modules = [("Certificate".into(), data)].into_iter().chain(parts::modules(&jobs));
        let files = modules.map(|(name, text)| (format!("Proof/{name}.lean"), text));
        Ok(Self {
            files: files.chain([("Theorem.lean".into(), source)]).collect(),
            statement: sentence,
        })
    }

    /// What the project proves if it builds, as a sentence. O(1).
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// Writes the project, in time linear in its size. The folder must be new, empty, or one that
    /// this function wrote before. Then the library is not built again.
    pub fn write(&self, folder: &Path) -> Result<()> {
        let is_foreign = fs::read_dir(folder).is_ok_and(|mut it| it.next().is_some())
            && fs::read_to_string(folder.join(MARK.0)).ok().as_deref() != Some(MARK.1);
        if is_foreign {
            let fact = "holds files that parikh did not write; name a new or an empty folder";
            return Err(Error::argument(format!("{} {fact}", folder.display())));
        }
        let write = || -> io::Result<()> {
            fs::create_dir_all(folder)?;
            fs::write(folder.join(MARK.0), MARK.1)?;
            fs::create_dir_all(folder.join("Parikh"))?;
            fs::create_dir_all(folder.join("Proof"))?;
            let part = |number: usize| folder.join(format!("Proof/Part{number}.lean"));
            (1..).map(part).take_while(|it| it.exists()).try_for_each(fs::remove_file)?;
            let toolchain = ("lean-toolchain", include_str!("../../../lean/lean-toolchain"));
            let own = self.files.iter().map(|(path, text)| (&path[..], &text[..]));
            let mut all =
                [("lakefile.toml", LAKEFILE), toolchain].into_iter().chain(LIBRARY).chain(own);
            all.try_for_each(|(path, text)| fs::write(folder.join(path), text))
        };
        write().map_err(|error| {
            Error::new(
                ErrorKind::Io(error.kind()),
                format!("cannot write {}: {error}", folder.display()),
            )
        })
    }
}

impl std::fmt::Debug for LeanProject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("LeanProject").field("statement", &self.statement).finish_non_exhaustive()
    }
}

/// The error for a file that is no proof.
fn rejected(reason: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidInput, reason.into())
}

fn too_large(what: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("the certificate has too many {what} for Lean's kernel"))
}
