//! What users configure: the settings, the files that hold them, and the rules that they make for one file.

mod additions;
mod error;
mod host;
mod other_tools;
mod rules;
mod settings;

pub use additions::with_word;
pub use host::Host;
pub use other_tools::{OTHER_TOOLS_FILES, OtherTools, Section};
pub use rules::Rules;
pub use settings::Settings;
