//! The letters that an input can have.

use std::cmp::Ordering;
use std::fmt;

/// A letter of a [`Record`](crate::input::Record). One word has one kind.
///
/// ```
/// use parikh::input::Letter;
/// assert_eq!(Letter::Byte(0xff).to_string(), r"\xff");
/// assert!(Letter::Token("9".into()) < Letter::Token("10".into()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Letter {
    /// A Unicode character.
    Char(char),
    /// An item of a list, without its quotes. Integers sort first, by value.
    Token(Box<str>),
    /// A raw byte. It is written `\xNN` unless it is a visible ASCII character other
    /// than the backslash.
    Byte(u8),
}

impl Letter {
    fn key(&self) -> (u8, i128, &str) {
        match self {
            Self::Char(letter) => (0, u32::from(*letter).into(), ""),
            Self::Token(token) => token.parse().map_or((2, 0, token), |value| (1, value, token)),
            Self::Byte(byte) => (3, (*byte).into(), ""),
        }
    }
}

impl Ord for Letter {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Letter {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(letter) => letter.fmt(f),
            Self::Token(token) => token.fmt(f),
            Self::Byte(byte) if byte.is_ascii_graphic() && *byte != b'\\' => {
                char::from(*byte).fmt(f)
            }
            Self::Byte(byte) => write!(f, "\\x{byte:02x}"),
        }
    }
}
