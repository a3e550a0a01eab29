//! The library's errors and notes, in Python's terms.

use parikh::{ErrorKind, Message, Setting};
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;

pub fn raise(error: parikh::Error) -> PyErr {
    let message = in_python_words(error.message());
    match error.kind() {
        ErrorKind::Resources => PyMemoryError::new_err(message),
        ErrorKind::Io(kind) => std::io::Error::new(kind, message).into(),
        _ => PyValueError::new_err(message),
    }
}

/// `message` with keywords for the settings that it names.
pub fn in_python_words(message: &Message) -> String {
    message.worded(|setting| {
        // Python reserves the word `from`.
        let keyword = if setting.name() == "from" {
            "from_".into()
        } else {
            setting.name().replace('-', "_")
        };
        match setting {
            Setting::On(_) => format!("{keyword}=True"),
            Setting::To(_, value) if value.contains(['\'', '\\']) => format!("{keyword}={value:?}"),
            Setting::To(_, value) => format!("{keyword}='{value}'"),
            _ => keyword,
        }
    })
}
