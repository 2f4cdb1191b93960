//! Runs the server on standard input and output.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};

use tower_lsp_server::{LspService, Server};

use super::analyst::Analyst;
use super::documents::Documents;
use super::handlers::Handlers;
use super::outbox::Outbox;
use crate::workspace::thread_pool;

/// Requests that wait for a verdict each hold a slot, and edits must never queue behind them.
const CONCURRENT_MESSAGES: usize = 1 << 16;

/// Serves until `exit` or the end of input, and says whether `shutdown` came first.
pub fn serve() -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let outcome = runtime.block_on(run());
    // An ordinary shutdown would wait for the thread that is still reading standard input.
    runtime.shutdown_background();
    outcome
}

async fn run() -> io::Result<bool> {
    let was_shut_down = Arc::new(AtomicBool::new(false));
    let (jobs, inbox) = mpsc::channel();
    let service = LspService::build(|client| {
        let outbox = Outbox::start(client);
        let documents = Arc::new(Documents::new(outbox.clone()));
        Handlers { documents, jobs, outbox, folders: Mutex::default(), was_shut_down: was_shut_down.clone() }
    });
    let (service, socket) = service.custom_method("meant/detectLanguage", Handlers::detect_language).finish();
    let Handlers { documents, jobs, outbox, .. } = service.inner();
    Analyst::start(thread_pool().map_err(io::Error::other)?, (jobs.clone(), inbox), documents.clone(), outbox.clone())?;

    let server = Server::new(tokio::io::stdin(), tokio::io::stdout(), socket);
    server.concurrency_level(CONCURRENT_MESSAGES).serve(service).await;
    Ok(was_shut_down.load(Ordering::Relaxed))
}
