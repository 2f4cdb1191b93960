//! The scopes whose names a running program can read as text, so that renaming one would show.

use super::{Expr, FileFacts, Name};

pub fn mark(facts: &mut FileFacts) {
    let reflection = &facts.language.lowering().reflection;
    let used = |words: &[&str]| -> Vec<Name> {
        let names = words.iter().filter_map(|word| Name::from_existing(word));
        names.filter(|name| facts.words.counts.contains_key(name)).collect()
    };
    let (of_scope, of_frames) = (used(reflection.of_scope), used(reflection.of_frames));
    if !of_frames.is_empty() {
        facts.scopes.iter_mut().for_each(|scope| scope.is_reflected = true);
    } else if !of_scope.is_empty() {
        let reflecting = facts.references.iter().filter(|reference| of_scope.contains(&reference.name));
        let bare = reflecting.filter(|reference| matches!(facts[reference.expr], Expr::Name { .. }));
        let seen: Vec<_> = bare.flat_map(|reference| facts.ancestors(reference.scope)).collect();
        seen.into_iter().for_each(|scope| facts[scope].is_reflected = true);
    }
}
