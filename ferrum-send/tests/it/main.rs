//! Sending, through the public API. The servers here are scripted ones on loopback; `e2e` has the
//! tests against real ones.

mod bulk;
mod journal;
mod list_columns;
mod list_numbers;
mod list_snapshots;
mod list_workbooks;
mod lists;
mod mailer;
mod message;
mod protocol;
mod refusals;
mod server;

use std::io::Cursor;
use std::time::Duration;

use ferrum_components::prelude::*;
use ferrum_send::{
    Bulk, Draft, Mailer, MailingList, Message, Outbox, SendError, SendErrorKind, Summary,
};
use serde::{Deserialize, Serialize};

use server::{Reply, Server};

#[component(subject = format!("Hello, {name}"))]
#[derive(Serialize, Deserialize)]
fn Hello(name: String) -> Node {
    html! { <p>"Hello, " {name}</p> }
}

fn draft() -> Draft {
    Draft::new("Acme <hello@example.com>")
}

fn hello(draft: Draft) -> Result<Message, SendError> {
    draft.build(&Hello { name: "Ada".into() })
}

fn message() -> Message {
    hello(draft().to("ada@example.com")).unwrap()
}

fn list(bytes: impl AsRef<[u8]>) -> MailingList {
    MailingList::from_reader(Cursor::new(bytes.as_ref().to_vec())).unwrap()
}

/// `reader0@example.com` and so on.
fn readers(count: usize) -> MailingList {
    list((0..count).fold("email,name\n".to_owned(), |csv, n| {
        csv + &format!("reader{n}@example.com,Reader {n}\n")
    }))
}

/// A run that does not wait long between tries.
fn bulk<'a>(mailer: &Mailer) -> Bulk<'a> {
    Bulk::new(draft(), mailer).with_retries(2, Duration::from_millis(1))
}

fn described(summary: &Summary) -> String {
    summary.problems.iter().fold(summary.to_string(), |text, problem| format!("{text}\n{problem}"))
}
