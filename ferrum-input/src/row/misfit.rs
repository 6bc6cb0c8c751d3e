use std::{error, fmt};

use ferrum_core::__private::check::Advice;

/// Why data does not fit an email's props.
#[derive(Debug)]
pub struct Misfit {
    /// The path to the value that is wrong, unless that is the whole.
    pub field: Option<String>,
    /// What is wrong with it.
    pub advice: Advice,
}

impl From<Advice> for Misfit {
    fn from(advice: Advice) -> Self {
        Self { field: None, advice }
    }
}

impl From<serde_json::Error> for Misfit {
    fn from(error: serde_json::Error) -> Self {
        Advice::bare(error).into()
    }
}

impl<E: Into<Self>> From<serde_path_to_error::Error<E>> for Misfit {
    fn from(error: serde_path_to_error::Error<E>) -> Self {
        let field = Some(error.path().to_string()).filter(|path| path != "." && path != "?");
        Self { field, ..error.into_inner().into() }
    }
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.advice.fmt(f)
    }
}

impl error::Error for Misfit {}

impl serde::de::Error for Misfit {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Advice::bare(cause).into()
    }
}
