//! Whom a refusal is about.
//!
//! The step says most. But Postfix holds a refusal of the sender back until the recipient is named,
//! and providers report a spent quota at any step, so the status and the words count too.

use super::connection::Step;
use super::reply::Reply;
use crate::failure::Scope;

const MAILBOX: [&str; 9] = [
    "mailbox",
    "user unknown",
    "unknown user",
    "no such",
    "does not exist",
    "domain not found",
    "this recipient",
    "over quota",
    "suppressed",
];
const ACCOUNT: [&str; 18] = [
    "sender address",
    "sender verify",
    "sender identity",
    "sender rejected",
    "from address",
    "send as",
    "client host",
    "daily",
    "per day",
    "monthly",
    "24 hours",
    "sending quota",
    "sending paused",
    "sender s quota",
    "submissionquotaexceededexception",
    "credits",
    "your account",
    "not allowed to send",
];
const PACE: [&str; 16] = [
    "rate",
    "ratelimit",
    "ratelimited",
    "throttled",
    "throttling",
    "too many",
    "too much",
    "too fast",
    "too quickly",
    "slow down",
    "per second",
    "per minute",
    "per hour",
    "hourly",
    "sending limit",
    "limit exceeded",
];
/// Refusals of a recipient that would hold for any other, though each may be meant for one.
const POLICY: [&str; 8] =
    ["relay", "relaying", "quota", "limit", "blocked", "spam", "denied", "policy"];
const CONNECTIONS: [&str; 4] = ["connection", "connections", "concurrent", "sessions"];

/// A reply's words in lower case, with a space on each side. An address that it repeats is left out.
struct Words(String);

impl Words {
    fn of(reply: &Reply) -> Self {
        let words = reply.text.split_whitespace().filter(|word| !word.contains('@'));
        let words = words.flat_map(|word| word.split(|c: char| !c.is_alphanumeric()));
        Self(
            words
                .filter(|it| !it.is_empty())
                .fold(" ".into(), |all, it| all + &it.to_lowercase() + " "),
        )
    }

    fn have(&self, phrases: &[&str]) -> bool {
        phrases.iter().any(|phrase| self.0.contains(&format!(" {phrase} ")))
    }
}

pub(super) fn scope(step: Step, reply: &Reply) -> Scope {
    let (words, status, is_for_now) = (Words::of(reply), reply.status(), reply.is_for_now());
    // Greylisting also goes by 4.2.0 and 4.7.1.
    let is_greylisted =
        is_for_now && ["greylist", "graylist"].iter().any(|it| words.0.contains(it));
    let is_account = matches!(status, Some((1, 7 | 8)))
        || words.have(&ACCOUNT)
        || reply.code >= 500 && status == Some((4, 5));
    match step {
        Step::Connecting | Step::LoggingIn if is_for_now && !is_account => Scope::Pace,
        Step::Connecting | Step::LoggingIn => Scope::Server,
        Step::Sender if is_for_now && !is_account => Scope::Pace,
        // These are about one message's size or addresses.
        Step::Sender
            if !is_account && (reply.code == 552 || matches!(status, Some((3, 4) | (6, 7)))) =>
        {
            Scope::Unknown
        }
        Step::Sender => Scope::Sender,
        _ if is_greylisted => Scope::Unknown,
        _ if matches!(status, Some((2, 1 | 2)))
            && !words.have(&["sender s quota", "submissionquotaexceededexception"]) =>
        {
            Scope::Mailbox
        }
        _ if is_account => Scope::Account,
        _ if matches!(status, Some((1, 1..=3 | 6 | 10))) || words.have(&MAILBOX) => Scope::Mailbox,
        _ if is_for_now && (reply.code == 421 || words.have(&PACE) || words.have(&["quota"])) => {
            Scope::Pace
        }
        _ if words.have(&PACE) && reply.code != 552 && !words.have(&["size"]) => Scope::Account,
        Step::Recipient
            if status.is_none()
                && !words.have(&POLICY)
                && matches!(reply.code, 452 | 550..=553) =>
        {
            Scope::Mailbox
        }
        _ => Scope::Unknown,
    }
}

/// Whether a server that has let us log in will take no message on one more connection.
pub(super) fn is_crowded(reply: &Reply) -> bool {
    reply.is_for_now() && Words::of(reply).have(&CONNECTIONS)
}

pub(super) fn wants_tls(reply: &Reply) -> bool {
    reply.code == 538 || Words::of(reply).have(&["starttls", "tls", "encryption", "encrypted"])
}

pub(super) fn wants_login(reply: &Reply) -> bool {
    matches!(reply.code, 530 | 534 | 535 | 538)
}
