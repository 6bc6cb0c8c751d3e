//! What the page asks for. These routes are the page's own, and change with it.

use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use axum::Json;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use serde_json::json;

use super::Session;
use crate::lint::LintOptions;
use crate::outgoing::{self, Images};
use crate::project::Request;

/// How long a request for news waits before the page has to ask again.
const PATIENCE: Duration = Duration::from_secs(25);

#[derive(Deserialize)]
pub(super) struct Wanted {
    name: String,
    props: String,
    language: Option<String>,
    #[serde(default)]
    from: String,
    #[serde(default)]
    to: String,
}

impl Wanted {
    fn request(&self) -> Request<'_> {
        Request {
            name: &self.name,
            props: &self.props,
            language: self.language.as_deref(),
            ..Request::default()
        }
    }
}

/// Answers once there is another version than the one that the page has `seen`.
pub(super) async fn state(State(session): State<Arc<Session>>, Path(seen): Path<u64>) -> Response {
    let mut status = session.status.subscribe();
    let _ = tokio::time::timeout(PATIENCE, status.wait_for(|status| status.version != seen)).await;
    let (status, settings) = (status.borrow().clone(), session.settings());
    let cannot_send = session.sender.mailer(&settings).err().map(|error| error.to_string());
    Json(json!({ "status": status, "from": session.sender.from(&settings), "cannot_send": cannot_send })).into_response()
}

pub(super) async fn render(
    State(session): State<Arc<Session>>,
    Json(wanted): Json<Wanted>,
) -> Response {
    unblocked(move || {
        let lint = Some(LintOptions::default().over(&session.settings().lint, &wanted.name));
        let email = session.render(&Request { lint, ..wanted.request() })?;
        let pretty = session.render(&Request { is_pretty: true, ..wanted.request() })?;
        Ok(Json(json!({ "email": email, "pretty": pretty.html })))
    })
    .await
}

pub(super) async fn eml(
    State(session): State<Arc<Session>>,
    Json(wanted): Json<Wanted>,
) -> Response {
    unblocked(move || {
        let settings = session.settings();
        outgoing::eml(session.render(&wanted.request())?, session.sender.from(&settings), &settings)
    })
    .await
}

pub(super) async fn send(
    State(session): State<Arc<Session>>,
    Json(wanted): Json<Wanted>,
) -> Response {
    unblocked(move || {
        let (settings, draft) =
            (session.settings(), ferrum_send::Draft::new(&wanted.from).to(&wanted.to));
        let message = Images::new(&settings).message(draft, session.render(&wanted.request())?)?;
        Ok(session.sender.mailer(&settings)?.send(&message).map(drop)?)
    })
    .await
}

async fn unblocked<T: IntoResponse + Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Response {
    match tokio::task::spawn_blocking(work).await.unwrap_or_else(|error| Err(error.into())) {
        Ok(answer) => answer.into_response(),
        Err(error) => (StatusCode::UNPROCESSABLE_ENTITY, format!("{error:#}")).into_response(),
    }
}
