//! Shrinks a stub's facts: drops what only function bodies need, and stores equal expressions once.

use std::collections::HashMap;

use meant::internals::{BindingId, BindingKind, Expr, ExprId, FileFacts, ScopeId, ScopeKind};

struct Compactor {
    old: Vec<Expr>,
    new: Vec<Expr>,
    numbers: HashMap<Expr, ExprId>,
    /// The new number of each scope, or of the nearest one around it that is kept.
    scopes: Vec<ScopeId>,
}

pub fn compact(facts: &mut FileFacts) {
    let is_kept = |kind| !matches!(kind, BindingKind::Parameter | BindingKind::Receiver);
    let kept: Vec<u32> = (0..).zip(&facts.bindings).filter(|(_, it)| is_kept(it.kind)).map(|(at, _)| at).collect();
    facts.aliases.iter_mut().for_each(|(id, _)| *id = BindingId(kept.partition_point(|&at| at < id.0) as u32));
    facts.bindings.retain(|binding| is_kept(binding.kind));

    let scopes = drop_empty_scopes(facts);
    let mut compactor =
        Compactor { old: std::mem::take(&mut facts.exprs), new: vec![], numbers: HashMap::new(), scopes };
    let mut keep = |expr: &mut ExprId| *expr = compactor.keep(*expr);
    [ExprId::UNKNOWN, ExprId::NOTHING].iter_mut().for_each(&mut keep);
    facts.bindings.iter_mut().map(|binding| &mut binding.value).for_each(&mut keep);
    facts.scopes.iter_mut().flat_map(|scope| &mut scope.globs).for_each(&mut keep);
    facts.classes.iter_mut().flat_map(|class| &mut class.bases).for_each(&mut keep);
    facts.impls.iter_mut().flat_map(|it| it.implements.iter_mut().chain([&mut it.self_type])).for_each(&mut keep);
    for function in &mut facts.functions {
        function.parameters.iter_mut().map(|it| &mut it.value).chain([&mut function.returns]).for_each(&mut keep);
    }
    facts.exported_values.iter_mut().for_each(&mut keep);
    facts.exprs = compactor.new;
    facts.index();
}

fn drop_empty_scopes(facts: &mut FileFacts) -> Vec<ScopeId> {
    let mut is_used = vec![false; facts.scopes.len()];
    facts.bindings.iter().for_each(|binding| is_used[binding.scope.0 as usize] = true);
    let mut numbers: Vec<ScopeId> = Vec::new();
    for (mut scope, is_used) in std::mem::take(&mut facts.scopes).into_iter().zip(is_used) {
        scope.parent = scope.parent.map(|parent| numbers[parent.0 as usize]);
        match scope
            .parent
            .filter(|_| !is_used && matches!(scope.kind, ScopeKind::Function | ScopeKind::Generics | ScopeKind::Block))
        {
            Some(parent) => numbers.push(parent),
            None => {
                numbers.push(ScopeId(facts.scopes.len() as u32));
                facts.scopes.push(scope);
            }
        }
    }
    let owners =
        facts.bindings.iter_mut().map(|it| &mut it.scope).chain(facts.classes.iter_mut().map(|it| &mut it.scope));
    owners.chain(facts.impls.iter_mut().map(|it| &mut it.scope)).for_each(|scope| *scope = numbers[scope.0 as usize]);
    numbers
}

impl Compactor {
    fn keep(&mut self, id: ExprId) -> ExprId {
        let mut expr = self.old[id.0 as usize].clone();
        let inner: Vec<&mut ExprId> = match &mut expr {
            Expr::Name { scope, at, .. } => {
                (*scope, *at) = (self.scopes[scope.0 as usize], 0);
                vec![]
            }
            Expr::Module { name, scope } if *name == "crate" => {
                *scope = ScopeId::FILE;
                vec![]
            }
            Expr::Module { scope, .. }
            | Expr::ModuleFile { scope, .. }
            | Expr::InlineModule(scope)
            | Expr::TypeParameter { scope, .. } => {
                *scope = self.scopes[scope.0 as usize];
                vec![]
            }
            Expr::Member { of, .. }
            | Expr::Item { of, .. }
            | Expr::Submodule { of, .. }
            | Expr::Instance(of)
            | Expr::Nth(of, _)
            | Expr::Element(of)
            | Expr::Await(of)
            | Expr::Try(of)
            | Expr::Dereference(of)
            | Expr::Associated { value: of, .. }
            | Expr::Alias { body: of, .. }
            | Expr::Argument { callee: of, .. }
            | Expr::ClosureParameter { callee: of, .. } => vec![of],
            Expr::Apply { of, arguments: list }
            | Expr::Call { callee: of, arguments: list }
            | Expr::Callable { returns: of, parameters: list } => list.iter_mut().chain([of]).collect(),
            Expr::Union(list) | Expr::Tuple(list) => list.iter_mut().collect(),
            Expr::Destructured { pattern, subject, .. } => vec![pattern, subject],
            Expr::Unknown | Expr::Nothing | Expr::Builtin(_) | Expr::Class(_) | Expr::Function(_) | Expr::Super(_) => {
                vec![]
            }
        };
        inner.into_iter().for_each(|inner| *inner = self.keep(*inner));
        *self.numbers.entry(expr.clone()).or_insert_with(|| {
            self.new.push(expr);
            ExprId(self.new.len() as u32 - 1)
        })
    }
}
