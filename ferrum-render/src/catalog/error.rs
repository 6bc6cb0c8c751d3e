use std::{error, fmt};

use ferrum_core::__private::check::Advice;
use ferrum_core::RenderError;

use crate::Dialect;

/// Why a [`Catalog`](crate::Catalog) could not render an email.
#[derive(Clone, PartialEq, Eq)]
pub struct CatalogError {
    kind: CatalogErrorKind,
    advice: Advice,
    field: Option<String>,
    render: Option<RenderError>,
}

/// What a [`CatalogError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CatalogErrorKind {
    /// No email has that name.
    UnknownEmail,
    /// The data does not fit the email's props.
    Props,
    /// The email failed to render.
    Render,
    /// An email or a sample was added with a bad or repeated name.
    Registration,
    /// A prop is a number, and the row's list has a cell for it, such as `1.200`, that can be read
    /// in two ways. Every row of that list gives this.
    AmbiguousNumber,
    /// The email is not a template, or does something that the dialect cannot express.
    Export,
}

impl CatalogError {
    pub(super) fn new(kind: CatalogErrorKind, advice: Advice) -> Self {
        Self { kind, advice, field: None, render: None }
    }

    pub(super) fn props(email: &str, field: Option<String>, advice: Advice) -> Self {
        let place = field.as_ref().map_or(String::new(), |field| format!(" at `{field}`"));
        let message = advice.within(format_args!("the props of `{email}` are wrong{place}"));
        Self { field, ..Self::new(CatalogErrorKind::Props, message) }
    }

    pub(super) fn render(email: &str, error: RenderError) -> Self {
        let message = Advice::located(&error).within(format_args!("`{email}` does not render"));
        Self { render: Some(error), ..Self::new(CatalogErrorKind::Render, message) }
    }

    pub(super) fn export(email: &str, dialect: Dialect, error: RenderError) -> Self {
        let message = Advice::located(&error).within(format_args!("`{email}`, for {dialect}"));
        Self { render: Some(error), ..Self::new(CatalogErrorKind::Export, message) }
    }

    /// What the error is about.
    pub fn kind(&self) -> CatalogErrorKind {
        self.kind
    }

    /// The cause and the fix.
    pub fn message(&self) -> &str {
        self.advice.message()
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        self.advice.cause()
    }

    /// How to put it right, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.advice.help()
    }

    /// The path to the value that is wrong, such as `items[2].price`. For a missing field it is the
    /// path to the object that lacks it, if that is not the outermost.
    pub fn field(&self) -> Option<&str> {
        self.field.as_deref()
    }

    /// The error from rendering, which the message includes.
    pub fn render_error(&self) -> Option<&RenderError> {
        self.render.as_ref()
    }
}

impl fmt::Display for CatalogError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl fmt::Debug for CatalogError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CatalogError({:?}, {self})", self.kind)
    }
}

impl error::Error for CatalogError {}
