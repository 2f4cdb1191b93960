//! Which names other JavaScript code can see.

use std::path::{Path, PathBuf};

use crate::languages::javascript::JavaScriptRules;
use crate::languages::javascript::modules::is_declaration_file;
use crate::resolve::*;
use crate::syntax::*;

impl Renaming for JavaScriptRules {
    fn is_unexported(&self, file: &File, binding: &Binding) -> bool {
        let mentions = |word: &str| Name::from_existing(word).is_some_and(|it| file.words.counts.contains_key(&it));
        // A page may load a file as a script, though it also exports for Node.
        let may_be_script = file.is_script() || mentions("module") && (mentions("window") || mentions("document"));
        !may_be_script && file.named(ScopeId::EXPORTS, binding.name, Namespace::MEMBER).next().is_none()
    }

    fn is_public(&self, file: &File, binding: &Binding) -> bool {
        let exports = !file.bindings_in(ScopeId::EXPORTS).is_empty() || !file.exported_values.is_empty();
        match file[binding.scope].kind {
            ScopeKind::Module => binding.scope == ScopeId::EXPORTS || file.is_script(),
            // Any object may get out, whether its class is exported or not.
            ScopeKind::Class(_) => !binding.name.starts_with(['#', '_']) && (exports || file.is_script()),
            _ => false,
        }
    }

    fn is_own_module(&self, file: &File, expr: ExprId) -> bool {
        is_host_name(file, expr, "exports")
            || matches!(file[expr], Expr::Member { of, name, .. } if name == "exports" && is_host_name(file, of, "module"))
    }

    fn is_global_object(&self, file: &File, expr: ExprId) -> bool {
        ["window", "globalThis"].into_iter().any(|name| is_host_name(file, expr, name))
    }

    fn default_import<'p>(&self, resolver: &Resolver<'p>, import: BindingRef<'p>) -> Vec<BindingRef<'p>> {
        let (binding, default) = (import.binding(), Name::from("default"));
        let module = match import.0[binding.value] {
            Expr::Module { .. } => binding.value,
            Expr::Item { of, name } if name == default => of,
            _ => return Vec::new(),
        };
        let Ty::Module(file, _) = resolver.value(import.0, module) else { return Vec::new() };
        let defaults = file.named(ScopeId::EXPORTS, default, Namespace::MEMBER).map(|id| file[id].value);
        let exported: Vec<ExprId> = defaults.chain(file.exported_values.iter().copied()).collect();
        let is_exported = |&id: &BindingId| {
            let is_named = |value: ExprId| matches!(file[value], Expr::Name { name, .. } if name == binding.name);
            exported.iter().any(|&value| is_named(value) || value == file[id].value)
        };
        file.named(ScopeId::FILE, binding.name, Namespace::ITEM)
            .filter(is_exported)
            .map(|id| BindingRef(file, id))
            .collect()
    }

    fn described_by(&self, path: &Path) -> Option<PathBuf> {
        is_declaration_file(path).then(|| path.with_extension("").with_extension(""))
    }
}

/// Whether an expression is the bare name `wanted`, which the file does not declare.
fn is_host_name(file: &File, expr: ExprId, wanted: &str) -> bool {
    let Expr::Name { name, scope, .. } = file[expr] else { return false };
    name == wanted && file.ancestors(scope).all(|it| file.named(it, name, Namespace::VALUE).next().is_none())
}
