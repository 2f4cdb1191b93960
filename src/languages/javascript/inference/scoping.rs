//! What a bare name sees in JavaScript.

use crate::Language;
use crate::languages::javascript::JavaScriptRules;
use crate::resolve::*;
use crate::syntax::*;

const ALWAYS: &[&str] = &["builtin", "node", "commonjs"];
const BROWSER: &[&str] = &["browser", "worker", "serviceworker"];
/// The names of the standard types.
const TYPES: &[&str] = &["types"];
const TEST_RUNNERS: &[&str] = &["mocha", "jest", "jasmine", "vitest", "qunit"];

impl Scoping for JavaScriptRules {
    fn standard_scopes<'p>(&self, resolver: &Resolver<'p>, file: &'p File) -> Vec<(&'p File, ScopeId)> {
        if file.is_standard() {
            return Vec::from_iter(standard_file().map(|globals| (globals, ScopeId::FILE)));
        }
        // Those of the hosts that the file probably runs in.
        let uses_dom = ["window", "document"].into_iter().any(|it| file.words.counts.contains_key(&Name::from(it)));
        let groups = [
            (ALWAYS, true),
            (BROWSER, uses_dom || !file.is_module),
            (TEST_RUNNERS, file.is_test(resolver.project.root())),
            (TYPES, file.language != Language::JavaScript),
        ];
        let names = groups.into_iter().filter(|&(_, applies)| applies).flat_map(|(names, _)| names);
        names
            .filter_map(|name| Library::of(Language::JavaScript).file(&format!("env:{name}")))
            .map(|host| (host, ScopeId::FILE))
            .collect()
    }

    fn builtin<'p>(&self, resolver: &Resolver<'p>, name: Name) -> Ty<'p> {
        standard_file().map_or(Ty::Unknown, |file| resolver.top_level_value(file, name))
    }

    fn unbound_value<'p>(&self, resolver: &Resolver<'p>, name: NameUse<'p>) -> Option<Ty<'p>> {
        Some(resolver.builtin(name.name))
    }

    fn bound_value<'p>(&self, resolver: &Resolver<'p>, name: NameUse<'p>, bindings: &[BindingRef<'p>]) -> Ty<'p> {
        // A host's list of globals has no types.
        let is_listed = bindings[0].0 != name.file && bindings[0].0.is_standard();
        let value = if is_listed { resolver.builtin(name.name) } else { resolver.value_of_bindings(bindings) };
        resolver.narrowed(value, name, bindings[0])
    }
}

fn standard_file() -> Option<&'static File> {
    Library::of(Language::JavaScript).file("globals")
}
