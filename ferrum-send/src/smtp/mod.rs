//! The SMTP client.
//!
//! lettre's cannot say at which step a message failed, which is all that tells "not sent" from
//! "may have been sent". It also has one timeout for every reply, takes no verifier for
//! certificates, and before 0.11.24 trusted what a server sent out of turn.

mod advice;
mod connection;
mod pool;
mod refusal;
mod reply;
mod server;
mod tls;
mod wire;

pub(crate) use pool::Pool;
pub(crate) use server::Server;
