//! `serve`: the preview page, and the server behind it.

mod api;
mod guard;
mod images;
mod session;

use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;

use anyhow::{Result, anyhow};
use axum::http::header::CONTENT_TYPE;
use axum::routing::{get, post};
use axum::{Router, middleware};
use tokio::net::TcpListener;

use session::Session;

use crate::outgoing::Sender;
use crate::output;
use crate::project::{Selection, Watcher};

/// Tried in turn when no port is asked for.
const USUAL_PORTS: std::ops::RangeInclusive<u16> = 3030..=3049;

#[derive(clap::Args)]
pub(crate) struct Serve {
    /// The port, on loopback; 0 for any [default: 3030, or the next that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    sender: Sender,
}

impl Serve {
    pub(crate) fn run(self, selection: &Selection) -> Result<()> {
        let (project, watcher, selection) = (selection.find()?, Watcher::new()?, selection.clone());
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            let listener = listen(self.port.or(project.settings.port)).await?;
            output::line(format_args!(
                "Previewing `{}` at http://{}",
                project.name(),
                listener.local_addr()?
            ))?;
            let session = Arc::new(Session::new(project, self.sender));
            let builder = session.clone();
            std::thread::spawn(move || builder.keep_building(&selection, watcher));
            Ok(axum::serve(listener, routes(session)).await?)
        })
    }
}

async fn listen(port: Option<u16>) -> Result<TcpListener> {
    let (ports, mut cause) =
        (port.map_or(USUAL_PORTS, |port| port..=port), io::Error::other("no port"));
    for port in ports.clone() {
        match TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await {
            Ok(listener) => return Ok(listener),
            Err(error) => cause = error,
        }
    }
    Err(anyhow!("cannot listen on port {}: {cause}; choose another with `--port`", ports.start()))
}

fn routes(session: Arc<Session>) -> Router {
    let file = |kind: &str, text: &'static str| {
        let response = ([(CONTENT_TYPE, format!("{kind}; charset=utf-8"))], text);
        get(async move || response)
    };
    let page = file("text/html", include_str!("../../page/index.html"));
    Router::new()
        .route("/", page.clone())
        .route("/emails/{name}", page.clone())
        .route("/emails/{name}/{sample}", page)
        .route("/page/style.css", file("text/css", include_str!("../../page/style.css")))
        .route("/page/main.js", file("text/javascript", include_str!("../../page/main.js")))
        .route("/page/controls.js", file("text/javascript", include_str!("../../page/controls.js")))
        .route("/page/frame.js", file("text/javascript", include_str!("../../page/frame.js")))
        .route("/page/recolor.js", file("text/javascript", include_str!("../../page/recolor.js")))
        .route("/page/views.js", file("text/javascript", include_str!("../../page/views.js")))
        .route("/images/{*path}", get(images::image))
        .route("/api/state/{seen}", get(api::state))
        .route("/api/render", post(api::render))
        .route("/api/eml", post(api::eml))
        .route("/api/send", post(api::send))
        .layer(middleware::from_fn(guard::guard))
        .with_state(session)
}
