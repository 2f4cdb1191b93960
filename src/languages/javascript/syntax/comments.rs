//! Comments that declare names: `/* global */` and JSDoc's type definitions.

use super::jsdoc::Doc;
use crate::syntax::*;

pub fn read_directives(x: &mut Extractor, program: Node) {
    for comment in program.descendants().filter(|node| node.kind() == "comment") {
        let body = comment.text().trim_start_matches(['/', '*']).trim_end_matches(['/', '*']).trim();
        if let Some(("global" | "globals", list)) = body.split_once(char::is_whitespace) {
            let entries = list.split("--").next().unwrap_or("").split([',', ' ', '\t', '\r', '\n']);
            for name in entries.filter_map(|entry| entry.split(':').next()).filter(|name| is_identifier(name)) {
                let name = (Name::from(name), comment.span());
                x.declare(ScopeId::FILE, name, BindingKind::Import, Namespace::VALUE, ExprId::UNKNOWN);
            }
        }
        for tag in Doc::new(comment.text()).tags() {
            let name = Name::from(tag.subject.rsplit('.').next().unwrap_or(""));
            match tag.name {
                "typedef" | "callback" => {
                    let name = (name, comment.span());
                    x.declare(ScopeId::FILE, name, BindingKind::TypeAlias, Namespace::TYPE, ExprId::UNKNOWN);
                }
                "property" | "prop" => _ = x.facts.words.assigned.insert(name),
                "param" if tag.subject.contains('.') => _ = x.facts.words.assigned.insert(name),
                _ => {}
            }
        }
    }
}
