use std::{fmt, panic};

use crate::Str;

/// Where something was written: a place in Rust source, or in an imported file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Location {
    file: Str,
    line: u32,
    column: u32,
}

impl Location {
    /// A place in a file. Lines and columns count from 1.
    pub fn new(file: impl Into<Str>, line: u32, column: u32) -> Self {
        Self { file: file.into(), line, column }
    }

    /// The file's path, as the compiler or the importer was given it.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, from 1.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The column, from 1.
    pub fn column(&self) -> u32 {
        self.column
    }
}

/// A place in Rust source, one word wide.
pub(crate) type Caller = &'static panic::Location<'static>;

impl From<Caller> for Location {
    fn from(caller: Caller) -> Self {
        Self::new(Str::from_static(caller.file()), caller.line(), caller.column())
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}
