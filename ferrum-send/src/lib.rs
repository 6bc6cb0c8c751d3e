//! Takes an email from a component to the inbox.
//!
//! A [`Draft`] and a component make a [`Message`], which a [`Mailer`] sends. [`Bulk`] does that for
//! each row of a [`MailingList`], and can be resumed.
//!
//! ```
//! use ferrum_components::prelude::*;
//! use ferrum_send::{Draft, Outbox};
//!
//! #[component(subject = "Welcome")]
//! fn Welcome(name: String) -> Node {
//!     html! { <Email><Text>"Hello, " {name}</Text></Email> }
//! }
//!
//! let outbox = Outbox::new();
//! let mailer = outbox.mailer(); // or `Mailer::from_url("smtps://user:password@smtp.example.com")?`
//!
//! let draft = Draft::new("Acme <hello@example.com>").to("ada@example.com");
//! mailer.send(&draft.build(&Welcome { name: "Ada".into() })?)?;
//! assert_eq!(outbox.messages()[0].text(), "Hello, Ada");
//! # Ok::<(), ferrum_send::SendError>(())
//! ```
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `dkim` | `Dkim`, to sign messages |
//! | `tokio` | `Mailer::send_async` and `Mailer::verify_async` |
//! | `xlsx` | Excel workbooks as lists |

mod bulk;
mod digest;
mod error;
mod failure;
mod list;
mod mailer;
mod message;
mod smtp;

pub use bulk::{Bulk, Outcome, RowReport, Stopped, Summary};
pub use error::{SendError, SendErrorKind};
pub use list::{DecimalMark, ListOptions, ListRow, MailingList};
pub use mailer::{Accepted, Mailer, Outbox};
#[cfg(feature = "dkim")]
pub use message::Dkim;
pub use message::{Address, Attachment, Draft, Message};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// What these mutexes hold is whole between any two statements, so a panic elsewhere spoils nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
