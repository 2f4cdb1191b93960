//! Everything that the server sends unasked, in order.

use tokio::sync::{mpsc, oneshot};
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::{MessageType, ProgressToken, PublishDiagnosticsParams, Registration};

use crate::workspace::Problem;

pub enum Outgoing {
    Publish(PublishDiagnosticsParams),
    /// Asks the client to pull diagnostics again.
    Refresh,
    /// Asks the client to report changes on disk.
    WatchFiles,
    /// Starts or ends the progress indicator.
    Indexing(bool),
    Problem(Problem),
}

/// Queues messages from any thread, without waiting.
#[derive(Clone)]
pub struct Outbox(mpsc::UnboundedSender<Outgoing>);

impl Outbox {
    /// Starts the task that sends what is queued.
    pub fn start(client: Client) -> Outbox {
        let (sender, receiver) = mpsc::unbounded_channel();
        tokio::spawn(deliver(client, receiver));
        Outbox(sender)
    }

    pub fn send(&self, message: Outgoing) {
        // The queue closes only as the server stops.
        let _ = self.0.send(message);
    }

    /// Tells the user of a failure that is not a file's.
    pub fn warn(&self, subject: &str, message: String) {
        self.send(Outgoing::Problem(Problem { path: subject.into(), message, is_failure: true }));
    }
}

/// A request gets a task of its own, so a client that is slow to reply holds nothing up.
async fn deliver(client: Client, mut queue: mpsc::UnboundedReceiver<Outgoing>) {
    let mut indexing = None;
    let mut indicators = 0;
    while let Some(message) = queue.recv().await {
        let client = client.clone();
        match message {
            Outgoing::Publish(params) => {
                client.publish_diagnostics(params.uri, params.diagnostics, params.version).await
            }
            Outgoing::Refresh => drop(tokio::spawn(async move { client.workspace_diagnostic_refresh().await })),
            Outgoing::WatchFiles => drop(tokio::spawn(watch_files(client))),
            Outgoing::Indexing(true) => {
                let (running, ended) = oneshot::channel();
                indexing = Some(running);
                indicators += 1;
                tokio::spawn(show_progress(client, ProgressToken::String(format!("meant/index/{indicators}")), ended));
            }
            Outgoing::Indexing(false) => drop(indexing.take()),
            Outgoing::Problem(Problem { path, message, is_failure }) => {
                let message = format!("{}: {message}", path.display());
                if is_failure {
                    client.show_message(MessageType::WARNING, format!("meant: {message}")).await;
                }
                client.log_message(MessageType::WARNING, message).await;
            }
        }
    }
}

async fn watch_files(client: Client) {
    // Every path: a folder that is renamed or deleted is reported under its own name alone.
    let registration = Registration {
        id: "meant/files".to_owned(),
        method: "workspace/didChangeWatchedFiles".to_owned(),
        register_options: Some(serde_json::json!({ "watchers": [{ "globPattern": "**/*" }] })),
    };
    if let Err(error) = client.register_capability(vec![registration]).await {
        client.log_message(MessageType::WARNING, format!("the editor will not watch files: {error}")).await;
    }
}

async fn show_progress(client: Client, token: ProgressToken, ended: oneshot::Receiver<()>) {
    if client.create_work_done_progress(token.clone()).await.is_ok() {
        let progress = client.progress(token, "Indexing").begin().await;
        let _ = ended.await;
        progress.finish().await;
    }
}
