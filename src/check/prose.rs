//! Findings for sentences.

use super::Finding;
use crate::prose::Sentence;
use crate::resolve::Project;

pub fn check(_project: &Project, _text: &str, _sentences: &[Sentence]) -> Vec<Finding> {
    Vec::new()
}
