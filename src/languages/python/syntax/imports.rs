//! `import` and `from … import`.

use crate::syntax::*;

pub fn import(x: &mut Extractor, node: Node) {
    x.at(
        |place| place.in_import = true,
        |x| {
            for imported in node.children() {
                let path = imported.field("name").unwrap_or(imported);
                let modules = modules_along(x, None, path);
                // `import a.b` binds `a`, and `import a.b as c` binds the last module.
                let bound = match imported.field("alias") {
                    Some(alias) => Some(alias).zip(modules.last()),
                    None => path.first_child().zip(modules.first()),
                };
                if let Some((name, &module)) = bound {
                    x.bind(name, BindingKind::Import, Namespace::VALUE, module);
                }
            }
        },
    );
}

pub fn import_from(x: &mut Extractor, node: Node) {
    x.at(
        |place| place.in_import = true,
        |x| {
            let module = node.field("module_name").map_or(ExprId::UNKNOWN, |source| module(x, source));
            if node.child("wildcard_import").is_some() {
                let scope = x.place.scope;
                x.facts[scope].globs.push(module);
            }
            for imported in node.children().filter(|child| child.role() == "name") {
                let name = imported.field("name").unwrap_or(imported);
                let value = x.item(module, name);
                x.bind(imported.field("alias").unwrap_or(name), BindingKind::Import, Namespace::VALUE, value);
            }
        },
    );
}

fn module(x: &mut Extractor, source: Node) -> ExprId {
    let (package, path) = match source.child("import_prefix") {
        Some(dots) => {
            (Some(x.expr(Expr::Module { name: dots.name(), scope: ScopeId::FILE })), source.child("dotted_name"))
        }
        None => (None, Some(source)),
    };
    let innermost = path.and_then(|path| modules_along(x, package, path).pop());
    innermost.or(package).unwrap_or(ExprId::UNKNOWN)
}

/// The module that each part of a dotted name stands for.
fn modules_along(x: &mut Extractor, mut package: Option<ExprId>, path: Node) -> Vec<ExprId> {
    let step = |part: Node| {
        let name = part.name();
        let module = x.expr(match package {
            Some(of) => Expr::Submodule { of, name },
            None => Expr::Module { name, scope: ScopeId::FILE },
        });
        package = Some(module);
        x.refer((name, part.span()), module)
    };
    path.children().map(step).collect()
}
