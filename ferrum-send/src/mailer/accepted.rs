/// What a [`Mailer`](crate::Mailer) gives for a message that was taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Accepted {
    reply: Option<String>,
}

impl Accepted {
    pub(super) const LOCALLY: Self = Self { reply: None };

    pub(super) fn by_server(reply: String) -> Self {
        Self { reply: Some(reply) }
    }

    /// The text of the server's last reply, in which a provider puts its own id for the message. A
    /// folder and an outbox have none.
    pub fn reply(&self) -> Option<&str> {
        self.reply.as_deref()
    }
}
