//! Catches a flag that was taken for the value of another.
//!
//! Words and gaps may begin with `-`, so the parser takes whatever follows their flags. With an
//! empty shell variable, `--gap $GAP --no-header` would then read as the gap `--no-header`.

use clap::Command;
use clap::error::ErrorKind;
use std::ffi::OsString;

/// An error if a flag of `command` is followed by another flag where its value belongs.
pub fn check(mut command: Command, arguments: &[OsString]) -> Result<(), clap::Error> {
    command.build();
    let arguments: Vec<_> = arguments.iter().skip(1).map(|it| it.to_string_lossy()).collect();
    for name in &arguments {
        let Some(inner) = command.find_subcommand(&**name) else { break };
        command = inner.clone();
    }
    let flag = |text: &str| {
        command.get_arguments().find(|flag| match text.strip_prefix("--") {
            Some(long) => flag.get_long() == long.split('=').next(),
            None => flag.get_short().is_some_and(|short| {
                text.trim_end_matches(|digit: char| digit.is_ascii_digit()) == format!("-{short}")
            }),
        })
    };
    let mut rest = &arguments[..];
    while let [first, value, ..] = rest {
        let takes_any =
            !first.contains('=') && flag(first).is_some_and(|it| it.is_allow_hyphen_values_set());
        let is_file =
            first == "--gap" && value.len() > 3 && std::path::Path::new(&**value).is_file();
        if takes_any && (flag(value).is_some() || is_file) {
            let message = format!(
                "{first} needs a value, but {value} follows it; if that is the value, write {first}={value}"
            );
            return Err(command.clone().error(ErrorKind::InvalidValue, message));
        }
        rest = &rest[if takes_any { 2 } else { 1 }..];
    }
    Ok(())
}
