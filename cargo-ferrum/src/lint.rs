use ferrum_lint::{Client, Linter, Rule};
use serde::{Deserialize, Serialize};

use crate::linter::linter;

/// How to lint one email.
#[derive(Clone, Default, Serialize, clap::Args)]
pub(crate) struct LintOptions {
    /// Switch a rule off
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<Rule>,
    /// Make a rule's findings errors
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    deny: Vec<Rule>,
    /// Report what these mail clients lack, and not the usual five
    #[arg(long, value_name = "CLIENT", value_delimiter = ',')]
    clients: Vec<Client>,
    /// Require a link to unsubscribe
    #[arg(long)]
    marketing: bool,
}

impl LintOptions {
    /// These flags, laid over the crate's settings for the email `name`.
    pub(crate) fn over(&self, settings: &LintSettings, name: &str) -> Self {
        let rules = |set: &[Rule], flags: &[Rule], opposite: &[Rule]| {
            set.iter().filter(|rule| !opposite.contains(rule)).chain(flags).copied().collect()
        };
        Self {
            allow: rules(&settings.allow, &self.allow, &self.deny),
            deny: rules(&settings.deny, &self.deny, &self.allow),
            clients: if self.clients.is_empty() { &settings.clients } else { &self.clients }
                .clone(),
            marketing: self.marketing || settings.marketing.iter().any(|email| email == name),
        }
    }

    pub(crate) fn linter(&self) -> Linter {
        linter(&self.allow, &self.deny, &self.clients, self.marketing)
    }
}

/// The crate's own choices, under `lint` in its settings.
#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct LintSettings {
    pub(crate) allow: Vec<Rule>,
    pub(crate) deny: Vec<Rule>,
    pub(crate) clients: Vec<Client>,
    /// The names of emails.
    pub(crate) marketing: Vec<String>,
}
