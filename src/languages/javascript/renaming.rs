//! Which names other JavaScript code can see.

use crate::languages::javascript::JavaScriptRules;
use crate::resolve::*;
use crate::syntax::*;

impl Renaming for JavaScriptRules {
    fn is_unexported(&self, file: &File, binding: &Binding) -> bool {
        let mentions = |word: &str| Name::from_existing(word).is_some_and(|it| file.words.counts.contains_key(&it));
        // A page may load a file as a script, though it also exports for Node.
        let may_be_script = file.is_script() || mentions("module") && (mentions("window") || mentions("document"));
        !may_be_script && file.named(ScopeId::EXPORTS, binding.name, Namespace::MEMBER).next().is_none()
    }
}
