use std::sync::{Arc, Mutex};

use super::{Mailer, Transport};
use crate::{Message, lock};

/// Keeps what its [`mailer`](Self::mailer) is given, for a test to read. Its clones share that.
#[derive(Clone, Debug, Default)]
pub struct Outbox(Arc<Mutex<Vec<Message>>>);

impl Outbox {
    /// An empty outbox.
    pub fn new() -> Self {
        Self::default()
    }

    /// A mailer that sends to this outbox.
    pub fn mailer(&self) -> Mailer {
        Mailer(Transport::Outbox(self.clone()))
    }

    /// The messages so far, in order.
    pub fn messages(&self) -> Vec<Message> {
        lock(&self.0).clone()
    }

    pub(super) fn push(&self, message: &Message) {
        lock(&self.0).push(message.clone());
    }
}
