//! The last build that worked, and what has happened since.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use anyhow::{Context, Result};
use serde::Serialize;
use tokio::sync::watch;

use crate::outgoing::Sender;
use crate::output::{self, counted};
use crate::project::{Driver, Email, Project, Rendered, Request, Selection, Settings, Watcher};

pub(super) struct Session {
    pub(super) sender: Sender,
    pub(super) status: watch::Sender<Status>,
    driver: Mutex<Option<Driver>>,
}

/// What the page is told.
#[derive(Clone, Serialize)]
pub(super) struct Status {
    /// Changes with anything else here.
    pub(super) version: u64,
    package: String,
    is_building: bool,
    /// Why the last build failed.
    error: Option<String>,
    emails: Vec<Email>,
    image_url: Option<String>,
    #[serde(skip)]
    settings: Settings,
}

impl Session {
    pub(super) fn new(project: Project, sender: Sender) -> Self {
        let status = Status {
            version: 1,
            package: project.name().into(),
            is_building: true,
            error: None,
            emails: Vec::new(),
            image_url: None,
            settings: project.settings,
        };
        Self { sender, status: watch::Sender::new(status), driver: Mutex::default() }
    }

    pub(super) fn settings(&self) -> Settings {
        self.status.borrow().settings.clone()
    }

    pub(super) fn render(&self, request: &Request) -> Result<Rendered> {
        let mut driver = self.driver.lock().unwrap_or_else(PoisonError::into_inner);
        driver.as_mut().context("the crate has not been built yet")?.render(request)
    }

    pub(super) fn keep_building(&self, selection: &Selection, mut watcher: Watcher) -> ! {
        output::status("Building", "the crate; the first time takes a minute");
        loop {
            let start = Instant::now();
            match selection
                .find()
                .and_then(|project| Ok((watcher.start(&project)?, project.settings)))
            {
                Ok((driver, settings)) => {
                    let emails = driver.emails.clone();
                    output::status(
                        "Ready",
                        format_args!(
                            "{} in {:.1} s",
                            counted(emails.len(), "email"),
                            start.elapsed().as_secs_f32()
                        ),
                    );
                    *self.driver.lock().unwrap_or_else(PoisonError::into_inner) = Some(driver);
                    self.update(false, |status| {
                        (status.error, status.emails, status.image_url, status.settings) =
                            (None, emails, settings.image_url.clone(), settings)
                    });
                }
                Err(error) => {
                    output::error(format_args!("{error:#}"));
                    self.update(false, |status| {
                        status.error =
                            Some(anstream::adapter::strip_str(&format!("{error:#}")).to_string())
                    });
                }
            }
            watcher.wait();
            self.update(true, |_| ());
        }
    }

    fn update(&self, is_building: bool, change: impl FnOnce(&mut Status)) {
        self.status.send_modify(|status| {
            (status.version, status.is_building) = (status.version + 1, is_building);
            change(status);
        });
    }
}
