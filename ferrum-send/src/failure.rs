use crate::SendError;

/// Why a message was not sent, and what that says about the next one.
pub(crate) struct Failure {
    pub(crate) error: SendError,
    pub(crate) scope: Scope,
}

/// Whom a failure is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The connection or the login, before any message was offered.
    Server,
    /// The sender, before any recipient was named.
    Sender,
    /// The sender's account, going by the words of the reply alone.
    Account,
    /// Messages come too fast, or the server is busy.
    Pace,
    /// This recipient.
    Mailbox,
    /// The reply does not say.
    Unknown,
}

impl Scope {
    pub(crate) fn failure(self, error: SendError) -> Failure {
        Failure { error, scope: self }
    }
}
