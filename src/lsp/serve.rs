//! Runs the server on standard input and output.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};

use tokio::io::{AsyncWriteExt, BufReader, DuplexStream};
use tokio::sync::Notify;
use tower_lsp_server::{LspService, Server};

use super::documents::Documents;
use super::framing::{REFUSED, next_message, pass_on};
use super::handlers::Handlers;
use super::outbox::Outbox;
use super::settings::EditorSettings;
use super::worker::Worker;
use crate::workspace::background_pool;

/// Requests that wait for a result each hold a slot, and edits must never queue behind them.
const CONCURRENT_MESSAGES: usize = 1 << 16;
const PIPE_BYTES: usize = 1 << 16;

/// Serves until `exit`, the end of input or the editor's death, and says whether `shutdown` came first.
pub fn serve() -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let outcome = runtime.block_on(run());
    // An ordinary shutdown would wait for a write that nobody reads.
    runtime.shutdown_background();
    outcome
}

async fn run() -> io::Result<bool> {
    let was_shut_down = Arc::new(AtomicBool::new(false));
    let (jobs, inbox) = mpsc::channel();
    let editor_died = Arc::new(Notify::new());
    let service = LspService::build(|client| {
        let outbox = Outbox::start(client.clone());
        let documents = Arc::new(Documents::new(outbox.clone()));
        let (folders, was_shut_down, editor_died) = (Mutex::default(), was_shut_down.clone(), editor_died.clone());
        let settings = EditorSettings::new(client.clone(), jobs.clone(), outbox.clone());
        Handlers { client, documents, jobs, outbox, settings, folders, was_shut_down, editor_died }
    });
    let service = service.custom_method("meant/detectLanguage", Handlers::detect_language);
    let (service, socket) = service.custom_method(REFUSED, Handlers::refuse).finish();
    let Handlers { documents, jobs, outbox, .. } = service.inner();
    Worker::start(
        background_pool().map_err(io::Error::other)?,
        (jobs.clone(), inbox),
        documents.clone(),
        outbox.clone(),
    )?;

    let (output, written) = tokio::io::duplex(PIPE_BYTES);
    let serving = Server::new(sound_input()?, output, socket).concurrency_level(CONCURRENT_MESSAGES).serve(service);
    tokio::select! {
        _ = async { tokio::join!(serving, pass_on(BufReader::new(written), tokio::io::stdout())) } => {}
        () = editor_died.notified() => {}
    }
    Ok(was_shut_down.load(Ordering::Relaxed))
}

/// Standard input, with each message that the library would choke on mended or replaced.
fn sound_input() -> io::Result<DuplexStream> {
    let ((mut writer, reader), runtime) = (tokio::io::duplex(PIPE_BYTES), tokio::runtime::Handle::current());
    std::thread::Builder::new().name("meant-input".to_owned()).spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(Some(message)) = next_message(&mut input)
            && runtime.block_on(writer.write_all(&message)).is_ok()
        {}
    })?;
    Ok(reader)
}
