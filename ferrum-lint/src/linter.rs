use std::cmp::Reverse;
use std::collections::BTreeMap;

use ferrum_core::{Component, RenderError};
use ferrum_render::__private::resolve_and_measure;
use ferrum_render::Renderer;

use crate::page::Page;
use crate::report::Report;
use crate::support::Clients;
use crate::{Client, Finding, Rule, Severity, checks, support};

/// Checks components and imported HTML. Make one, and share it between emails and threads.
///
/// ```
/// use ferrum_components::prelude::*;
/// use ferrum_lint::{Client, Linter, Rule};
///
/// let linter = Linter::new().allow(Rule::TextTiny).with_clients([Client::Gmail, Client::AppleMail]);
/// linter.assert_clean(&html! { <Text style="font-size: 11px; border-radius: 4px">"Terms apply"</Text> });
/// ```
#[derive(Clone, Debug, Default)]
pub struct Linter {
    renderer: Renderer,
    /// `None` for a rule that is allowed.
    severities: BTreeMap<Rule, Option<Severity>>,
    clients: Clients,
    is_marketing: bool,
}

impl Linter {
    /// A linter with every rule, for Gmail, Outlook for Windows, Outlook.com, Apple Mail and Yahoo.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the renderer that you send with, so that its theme and stylesheets are checked too.
    #[must_use]
    pub fn with_renderer(self, renderer: Renderer) -> Self {
        Self { renderer, ..self }
    }

    /// Chooses the clients whose gaps the `client-` rules report.
    #[must_use]
    pub fn with_clients(self, clients: impl IntoIterator<Item = Client>) -> Self {
        Self { clients: clients.into_iter().collect(), ..self }
    }

    /// Marks the mail as marketing, which needs a link to unsubscribe.
    #[must_use]
    pub fn marketing(self) -> Self {
        Self { is_marketing: true, ..self }
    }

    /// Switches a rule off.
    #[must_use]
    pub fn allow(mut self, rule: Rule) -> Self {
        self.severities.insert(rule, None);
        self
    }

    /// Makes a rule's findings errors.
    #[must_use]
    pub fn deny(mut self, rule: Rule) -> Self {
        self.severities.insert(rule, Some(Severity::Error));
        self
    }

    /// The findings, the worst first and then in the order of their places. The rules about a
    /// document pass over a piece of one, which has no `<html>` or `<body>`.
    ///
    /// # Errors
    ///
    /// If the email does not render.
    pub fn check(&self, email: &(impl Component + ?Sized)) -> Result<Vec<Finding>, RenderError> {
        let (tree, size) = resolve_and_measure(&self.renderer, email, checks::Size::of)?;
        let (page, mut report) = (Page::new(&tree), Report::default());
        checks::links(&page, &mut report);
        checks::images(&page, &mut report);
        checks::structure(&page, size, &mut report);
        checks::accessibility(&page, &mut report);
        let subject = email.subject();
        checks::spam(&page, subject.as_deref(), &mut report);
        checks::placeholders(&page, subject.as_deref(), &mut report);
        if self.is_marketing {
            checks::unsubscribe(&page, &mut report);
        }
        support::check(&page, self.clients, &mut report);

        let as_chosen = |finding: Finding| match self.severities.get(&finding.rule) {
            Some(severity) => Some(Finding { severity: (*severity)?, ..finding }),
            None => Some(finding),
        };
        let mut findings: Vec<_> = report.finish().into_iter().filter_map(as_chosen).collect();
        findings.sort_by_cached_key(|it| (Reverse(it.severity), it.location.clone()));
        Ok(findings)
    }

    /// The assertion for a test.
    ///
    /// # Panics
    ///
    /// If there is any finding, notes included, or the email does not render. The message lists them.
    #[track_caller]
    pub fn assert_clean(&self, email: &(impl Component + ?Sized)) {
        let findings = match self.check(email) {
            Ok(findings) => findings,
            Err(error) => panic!("the email does not render: {error}"),
        };
        let listed: String = findings.iter().map(|finding| format!("{finding}\n\n")).collect();
        assert!(
            findings.is_empty(),
            "the email has findings:\n\n{listed}Fix each, or switch its rule off with `Linter::allow`."
        );
    }
}
