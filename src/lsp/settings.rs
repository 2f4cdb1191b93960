//! The editor's settings: those that it sends, and those that it gives when asked.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use serde_json::Value;
use tokio::task::JoinHandle;
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::ConfigurationItem;

use super::outbox::Outbox;
use super::worker::Job;
use crate::config::Settings;

const SECTION: &str = "meant";
/// How long the first check waits for the answer, so that nothing is shown which the settings would hide.
const FIRST_ANSWER_PATIENCE: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub struct EditorSettings {
    client: Client,
    jobs: mpsc::Sender<Job>,
    outbox: Outbox,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// The last that came unasked.
    sent: Settings,
    /// Counts what was sent and what was asked, since either outdates an answer that is still on its way.
    turn: u64,
}

impl EditorSettings {
    pub fn new(client: Client, jobs: mpsc::Sender<Job>, outbox: Outbox) -> EditorSettings {
        EditorSettings { client, jobs, outbox, state: Arc::default() }
    }

    /// Takes this server's section of `sent`, and says whether there is one.
    pub fn receive(&self, sent: &Value) -> bool {
        let named = sent.get(SECTION).filter(|section| !section.is_null());
        let Some(section) = named.or(Settings::are_in(sent).then_some(sent)) else { return false };
        if let Some(settings) = self.parse(section) {
            let mut state = self.lock();
            *state = State { sent: settings.clone(), turn: state.turn + 1 };
            self.queue(Job::Configure(settings.into()));
        }
        true
    }

    /// Asks for the section, on a task of its own, so that an editor that never answers holds nothing up.
    pub fn ask(&self) -> JoinHandle<()> {
        self.lock().turn += 1;
        let (this, turn) = (self.clone(), self.lock().turn);
        tokio::spawn(async move {
            let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
            let answers = this.client.configuration(vec![item]).await.unwrap_or_default();
            if let Some(answer) = answers.first().filter(|answer| !answer.is_null() && this.lock().turn == turn) {
                this.take_answer(answer.get(SECTION).unwrap_or(answer));
            }
        })
    }

    pub fn ask_before_checking(&self) {
        self.queue(Job::PauseChecks);
        let (this, answered) = (self.clone(), self.ask());
        tokio::spawn(async move {
            let _ = tokio::time::timeout(FIRST_ANSWER_PATIENCE, answered).await;
            this.queue(Job::ResumeChecks);
        });
    }

    /// Editors answer `{}` for a section that they never heard of, and that must not undo what they sent.
    fn take_answer(&self, section: &Value) {
        let settings = if Settings::are_in(section) { self.parse(section) } else { Some(self.lock().sent.clone()) };
        if let Some(settings) = settings {
            self.queue(Job::Configure(settings.into()));
        }
    }

    /// Wrong settings leave the last good ones in force.
    fn parse(&self, section: &Value) -> Option<Settings> {
        Settings::from_editor(section).map_err(|cause| self.outbox.warn("the editor's settings", cause)).ok()
    }

    fn queue(&self, job: Job) {
        // The worker runs until the process ends.
        let _ = self.jobs.send(job);
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
