//! Ends the server when its editor dies, even if something else keeps its input open.

/// Calls `on_death` once the process is gone. One that cannot be seen from the start is in another container.
#[cfg(unix)]
pub fn watch(id: u32, on_death: impl FnOnce() + Send + 'static) {
    use rustix::process::{Pid, test_kill_process};
    const POLL: std::time::Duration = std::time::Duration::from_secs(1);

    let Some(id) = i32::try_from(id).ok().and_then(Pid::from_raw) else { return };
    let exists = move || test_kill_process(id) != Err(rustix::io::Errno::SRCH);
    if exists() {
        tokio::spawn(async move {
            while exists() {
                tokio::time::sleep(POLL).await;
            }
            on_death();
        });
    }
}

/// Elsewhere the server relies on its input closing.
#[cfg(not(unix))]
pub fn watch(_: u32, _: impl FnOnce() + Send + 'static) {}
