//! Tells that a file is unchanged, without reading it.

use std::fs::Metadata;
use std::path::Path;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::stored::packed;

/// A file system's clock moves in ticks, and a second write in the same tick leaves the stamp as it was. These are
/// well above the ticks of those that keep fractions of a second, and of those that do not.
const FINE_TICK: Duration = Duration::from_millis(100);
const COARSE_TICK: Duration = Duration::from_secs(3);

/// What the file system says of one version of a file. Times are in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub size: u64,
    modified: u64,
    /// Unlike `modified`, no program can set it back. It is 0 where the system does not tell.
    changed: u64,
    inode: u64,
}

packed! { struct Stamp { size, modified, changed, inode } }

impl Stamp {
    pub fn of(metadata: &Metadata) -> Stamp {
        #[cfg(unix)]
        let (changed, inode) = {
            use std::os::unix::fs::MetadataExt;
            let seconds = Duration::from_secs(metadata.ctime().try_into().unwrap_or(0));
            ((seconds.as_nanos() as u64).wrapping_add(metadata.ctime_nsec() as u64), metadata.ino())
        };
        #[cfg(not(unix))]
        let (changed, inode) = (0, 0);
        Stamp { size: metadata.len(), modified: metadata.modified().map_or(0, nanoseconds), changed, inode }
    }

    /// The stamp of the file at `path`, if it may stand for what is read from now on.
    pub fn settled(path: &Path) -> Option<Stamp> {
        path.metadata().ok().as_ref().map(Stamp::of).filter(Stamp::is_settled)
    }

    /// Whether any later write must change it.
    pub fn is_settled(&self) -> bool {
        self.is_settled_at(nanoseconds(SystemTime::now()))
    }

    fn is_settled_at(&self, now: u64) -> bool {
        let tick = if Duration::from_nanos(self.changed).subsec_nanos() == 0 { COARSE_TICK } else { FINE_TICK };
        self.changed != 0 && Duration::from_nanos(now.saturating_sub(self.changed.max(self.modified))) > tick
    }
}

fn nanoseconds(time: SystemTime) -> u64 {
    time.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_nanos() as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stamp_counts_only_once_the_clock_has_moved_on() {
        const SECOND: u64 = 1_000_000_000;
        let is_settled = |changed, now| Stamp { size: 1, modified: 1, changed, inode: 1 }.is_settled_at(now);
        assert!(!is_settled(SECOND + 7, SECOND + 1_000_000) && is_settled(SECOND + 7, 2 * SECOND));
        assert!(!is_settled(SECOND, 3 * SECOND) && is_settled(SECOND, 5 * SECOND));
        assert!(!is_settled(9 * SECOND + 7, SECOND) && !is_settled(0, 9 * SECOND));
    }
}
