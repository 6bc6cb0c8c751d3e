//! A connection that is cancelled in the middle of a message is spoilt. So this runs the blocking
//! client, on tokio's threads for that.

use super::Transport;
use crate::{Accepted, Mailer, Message, SendError, SendErrorKind};

impl Mailer {
    /// As [`send`](Self::send), on tokio. Once the message is on its way, dropping the future does
    /// not stop it.
    ///
    /// # Errors
    ///
    /// As [`send`](Self::send).
    ///
    /// # Panics
    ///
    /// Outside a tokio runtime.
    pub async fn send_async(&self, message: &Message) -> Result<Accepted, SendError> {
        let message = message.clone();
        self.unblocked(move |mailer| mailer.send(&message)).await
    }

    /// As [`verify`](Self::verify), on tokio.
    ///
    /// # Errors
    ///
    /// As [`send`](Self::send).
    ///
    /// # Panics
    ///
    /// Outside a tokio runtime.
    pub async fn verify_async(&self) -> Result<(), SendError> {
        self.unblocked(Self::verify).await
    }

    async fn unblocked<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Self) -> Result<T, SendError> + Send + 'static,
    ) -> Result<T, SendError> {
        let turn = match &self.0 {
            Transport::Smtp(pool) => pool.turns.clone().acquire_owned().await.ok(),
            _ => None,
        };
        let mailer = self.clone();
        let task = tokio::task::spawn_blocking(move || {
            let _turn = turn;
            work(&mailer)
        });
        task.await.unwrap_or_else(|error| {
            Err(SendErrorKind::Network
                .fault(format!("sending was cut short ({error})"), "try again"))
        })
    }
}
