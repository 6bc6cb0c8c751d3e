use std::{error, fmt};

use ferrum_core::__private::check::Advice;
use ferrum_render::{CatalogError, RenderError};

/// Why something was not sent. It prints as the cause and the fix, and never holds a password.
#[derive(Clone, PartialEq, Eq)]
pub struct SendError {
    kind: SendErrorKind,
    /// Boxed, so that a `Result` stays small.
    advice: Box<Advice>,
    missing_image: Option<Box<str>>,
    code: Option<u16>,
    is_unconfirmed: bool,
}

/// What a [`SendError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SendErrorKind {
    /// The message cannot be made: it does not render, or an address, a header or a part is wrong.
    Message,
    /// The mailer's URL or folder, the server's certificate, a key or an option is not usable.
    Config,
    /// The server refused the login, or wants one.
    Authentication,
    /// The server cannot be reached, dropped the connection, or stalled.
    Network,
    /// The server refused for now, with a code from 400.
    Temporary,
    /// The server refused for good, with a code from 500.
    Permanent,
    /// The list, or one row of it, cannot be read or does not fit the props.
    List,
    /// The journal is in use, is another email's, or cannot be read or written.
    Journal,
    /// A bulk run was told to stop, through [`Bulk::with_stop_flag`](crate::Bulk::with_stop_flag).
    Interrupted,
}

impl SendError {
    /// An error of your own, for a row of [`Bulk::send_with`](crate::Bulk::send_with). Say what is
    /// wrong, and give the fix to [`with_help`](Self::with_help).
    pub fn new(kind: SendErrorKind, message: impl Into<String>) -> Self {
        kind.error(Advice::bare(message.into()))
    }

    /// Says how to put it right, in place of any fix that it had.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { advice: self.advice.with_help(help.into()).into(), ..self }
    }

    pub(crate) fn with_missing_image(self, name: &str) -> Self {
        Self { missing_image: Some(name.into()), ..self }
    }

    pub(crate) fn unconfirmed(cause: impl fmt::Display) -> Self {
        let error = SendErrorKind::Network.fault(
            format!("the message may have been sent: {cause}"),
            "look in the server's log before you send it again",
        );
        Self { is_unconfirmed: true, ..error }
    }

    /// Puts `context` before the cause.
    pub(crate) fn within(self, context: impl fmt::Display) -> Self {
        Self { advice: self.advice.within(context).into(), ..self }
    }

    pub(crate) fn with_code(self, code: u16) -> Self {
        Self { code: Some(code), ..self }
    }

    /// What the error is about.
    pub fn kind(&self) -> SendErrorKind {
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

    /// How to put it right, if that is known apart from the cause.
    pub fn help(&self) -> Option<&str> {
        self.advice.help()
    }

    /// The name after `cid:`, if the email shows an image that is not among its parts.
    pub fn missing_image(&self) -> Option<&str> {
        self.missing_image.as_deref()
    }

    /// The code of the server's reply, such as 550, if it gave one.
    pub fn code(&self) -> Option<u16> {
        self.code
    }

    /// Whether the same message may go through later. Ask
    /// [`is_unconfirmed`](Self::is_unconfirmed) first, since it may have already.
    pub fn is_transient(&self) -> bool {
        matches!(self.kind, SendErrorKind::Network | SendErrorKind::Temporary)
    }

    /// Whether the message may have been sent: all of it went out, and no answer came. The reader
    /// may get it twice if it is sent again. After any other error the server does not have it.
    pub fn is_unconfirmed(&self) -> bool {
        self.is_unconfirmed
    }
}

impl SendErrorKind {
    pub(crate) fn error(self, advice: Advice) -> SendError {
        SendError {
            kind: self,
            advice: advice.into(),
            missing_image: None,
            code: None,
            is_unconfirmed: false,
        }
    }

    pub(crate) fn fault(self, cause: impl Into<String>, help: impl Into<String>) -> SendError {
        SendError::new(self, cause).with_help(help)
    }
}

impl From<RenderError> for SendError {
    fn from(error: RenderError) -> Self {
        SendErrorKind::Message.error(Advice::located(&error).within("the email does not render"))
    }
}

impl From<CatalogError> for SendError {
    fn from(error: CatalogError) -> Self {
        SendErrorKind::Message.error(Advice::of(error.cause(), error.help()))
    }
}

impl fmt::Display for SendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

// `unwrap` and a `main` that returns the error both print this.
impl fmt::Debug for SendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SendError({:?}, {self})", self.kind)
    }
}

impl error::Error for SendError {}
