//! A file's facts and inferred types as text, for tests and for finding faults.

use std::fmt::{self, Display, Formatter};

use super::{File, Resolver, Ty};
use crate::syntax::{Name, ScopeId};

/// Displays a file's scopes with the type of each binding, and then its references with theirs.
pub struct Description<'r, 'p> {
    pub resolver: &'r Resolver<'p>,
    pub file: &'p File,
}

impl Display for Description<'_, '_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Description { resolver, file } = *self;
        for (scope, id) in file.scopes.iter().zip(0..) {
            write!(f, "scope {id} {:?}", scope.kind)?;
            if let Some(parent) = scope.parent {
                write!(f, " in {}", parent.0)?;
            }
            writeln!(f, "{}", if scope.open || scope.admits_any_name() { " (open)" } else { "" })?;
            let mut ids = file.bindings_in(ScopeId(id)).to_vec();
            ids.sort_unstable();
            for binding in ids.into_iter().map(|id| &file[id]) {
                writeln!(f, "  {:?} {}: {}", binding.kind, binding.name, resolver.value(file, binding.value))?;
            }
        }
        for reference in &file.references {
            write!(f, "reference at {:?} in {} {:?}", reference.span.range(), reference.scope.0, reference.usage)?;
            writeln!(
                f,
                "{} {}: {}",
                if reference.guarded { " (guarded)" } else { "" },
                reference.name,
                resolver.value(file, reference.expr)
            )?;
        }
        Ok(())
    }
}

impl Display for Ty<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Ty::Unknown => write!(f, "?"),
            Ty::Foreign => write!(f, "foreign"),
            Ty::Nothing => write!(f, "nothing"),
            Ty::Module(file, _) => write!(f, "module {}", file.path.file_name().unwrap_or_default().display()),
            Ty::Folder(folder) => write!(f, "folder {}", folder.file_name().unwrap_or_default().display()),
            Ty::Class(class, arguments) => write!(f, "class {}", applied(class.class().name, arguments)),
            Ty::Instance(class, arguments) => write!(f, "{}", applied(class.class().name, arguments)),
            Ty::Function(_) => write!(f, "function"),
            Ty::Callable(signature) => write!(f, "callable({})", joined(signature, ", ")),
            Ty::Tuple(items) => write!(f, "({})", joined(items, ", ")),
            Ty::Union(arms) => write!(f, "{}", joined(arms, " | ")),
            Ty::Parameter(name, ..) => write!(f, "{name}"),
            Ty::Projection(of, name) => write!(f, "{of}::{name}"),
            Ty::Associated(name, value) => write!(f, "{name} = {value}"),
            Ty::Alias(_, body) => write!(f, "alias of {body}"),
            Ty::Pending(value) => write!(f, "pending {value}"),
        }
    }
}

fn applied(class: Name, arguments: &[Ty]) -> String {
    if arguments.is_empty() { class.to_string() } else { format!("{class}<{}>", joined(arguments, ", ")) }
}

fn joined(types: &[Ty], separator: &str) -> String {
    types.iter().map(Ty::to_string).collect::<Vec<_>>().join(separator)
}
