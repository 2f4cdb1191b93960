//! Writes the module of globals, and one module for each of Node's.
//!
//! A class that has no name of its own in a module, such as `Intl.Collator`, is declared there as an `@interface`
//! with `$` for each dot. The globals import nothing, and hold such copies of the types they take from Node's modules.

use std::collections::HashMap;

use super::program::{GLOBAL, Program, SymbolId, Value};
use crate::stubs::Stub;

pub fn write_all(program: &Program) -> Vec<Stub> {
    let mut globals = Writer::new(program, GLOBAL);
    globals.globals();
    let global_types = program.symbols[GLOBAL].children.iter().filter(|&(_, &id)| program.names_a_type(id));
    let text = global_types.map(|(name, _)| typedef(name) + "\n").collect();
    let mut stubs = vec![globals.finish("globals"), Stub { module: "env:types".into(), text }];
    // Each module is declared as `node:NAME`, and most have a second declaration that points there.
    for (name, &id) in &program.modules {
        if let Some(name) = name.strip_prefix("node:") {
            let mut writer = Writer::new(program, id);
            writer.node_module();
            stubs.push(writer.finish(name));
        }
    }
    stubs
}

/// Declares the name of a type, for TypeScript.
fn typedef(name: &str) -> String {
    format!("/** @typedef {name} */")
}

pub struct Writer<'a> {
    pub program: &'a Program,
    module: SymbolId,
    /// The local name of each class that was mentioned or declared.
    names: HashMap<SymbolId, String>,
    /// Classes that were mentioned and are yet to be declared.
    pending: Vec<SymbolId>,
    imports: Vec<String>,
    lines: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(program: &'a Program, module: SymbolId) -> Writer<'a> {
        Writer { program, module, names: HashMap::new(), pending: Vec::new(), imports: Vec::new(), lines: Vec::new() }
    }

    fn finish(mut self, module: &str) -> Stub {
        while let Some(id) = self.pending.pop() {
            let class = self.class(id, &self.names[&id].clone(), "", true);
            self.lines.push(class);
        }
        self.imports.sort();
        Stub {
            module: module.into(),
            text: self.imports.iter().chain(&self.lines).map(|line| format!("{line}\n")).collect(),
        }
    }

    fn globals(&mut self) {
        let program = self.program;
        for (name, &id) in &program.symbols[GLOBAL].children {
            self.declare(id, name, "");
        }
        // Node's modules count on finding these here.
        for id in
            (0..program.symbols.len()).filter(|&id| program.root(id) == GLOBAL && self.program.is_written_as_class(id))
        {
            self.name_of(id);
        }
    }

    fn node_module(&mut self) {
        let program = self.program;
        let value = program.module_value(self.module, 0);
        let symbol = &program.symbols[value];
        if program.root(value) != self.module && program.root(value) != GLOBAL {
            return self.lines.push(format!("export * from '{}';", program.symbols[program.root(value)].name));
        }
        for star in &symbol.stars {
            self.lines.push(format!("export * from '{}';", star.trim_start_matches("node:")));
        }
        let exports = program.exports(value);
        for (&name, &id) in &exports {
            let is_only_a_type = |id| program.names_a_type(id) && !program.has_value(id);
            self.lines.extend(id.is_some_and(is_only_a_type).then(|| typedef(name)));
            match id {
                Some(id) => self.export(id, name),
                None => self.export_value(&Value::default(), name),
            }
        }
        for (name, member) in
            program.statics(value).members.iter().filter(|(name, _)| !exports.contains_key(name.as_str()))
        {
            self.export_value(member, name);
        }
        if symbol.statics.is_some() || !symbol.value.overloads.is_empty() {
            let class = self.class(value, &symbol.name, "", false);
            self.lines.extend([class, format!("export default {};", symbol.name)]);
        }
    }

    fn export(&mut self, id: SymbolId, name: &str) {
        let program = self.program;
        let (symbol, root) = (&program.symbols[id], program.root(id));
        let module = &program.symbols[root].name;
        let is_callable = symbol.statics.is_some() || symbol.value.exists();
        if root != GLOBAL && program.module_value(root, 0) == id && (!is_callable || root != self.module) {
            self.lines.push(format!("export * as {name} from '{module}';"));
        } else if !program.is_written_as_class(id) {
            if symbol.value.exists() {
                self.export_value(&symbol.value, name);
            }
        } else if root == self.module && symbol.name == name && symbol.parent == Some(program.module_value(root, 0)) {
            self.declare(id, name, "export ");
        } else if root == GLOBAL
            || (root == self.module && program.module_value(root, 0) != id && !program.is_top_level(id))
        {
            // Only a module's own names can be exported, and a hidden class would say that there is no value.
            let class = self.class(id, name, "export ", false);
            self.lines.push(class);
        } else {
            let local = self.name_of(id);
            self.lines.push(if local == name {
                format!("export {{{name}}};")
            } else {
                format!("export {{{local} as {name}}};")
            });
        }
    }

    fn export_value(&mut self, value: &Value, name: &str) {
        let line = self.value(value, name, ["export function ", "export var "], &[]);
        self.lines.push(line);
    }

    fn declare(&mut self, id: SymbolId, name: &str, prefix: &str) {
        let value = &self.program.symbols[id].value;
        let line = if self.program.is_written_as_class(id) && (self.program.is_class(id) || !value.exists()) {
            self.class(id, name, prefix, false)
        } else if value.exists() {
            self.value(value, name, [&format!("{prefix}function "), &format!("{prefix}var ")], &[])
        } else {
            return;
        };
        self.lines.push(line);
    }

    /// The name by which this module knows a class, which is imported or copied if need be.
    pub fn name_of(&mut self, id: SymbolId) -> String {
        if let Some(name) = self.names.get(&id) {
            return name.clone();
        }
        let program = self.program;
        let (own, root) = (&program.symbols[id].name, program.root(id));
        let module = &program.symbols[root].name;
        let is_top_level = program.is_top_level(id);
        let is_shadowed = root != self.module && self.module != GLOBAL && self.declares(own);
        let name = if is_top_level && !is_shadowed && (root == self.module || root == GLOBAL) {
            own.clone()
        } else if is_top_level && self.module != GLOBAL && root != GLOBAL {
            let is_taken = is_shadowed
                || program.symbols[GLOBAL].children.contains_key(own)
                || self.names.values().any(|name| name == own);
            let local = if is_taken { program.long_name(id) } else { own.clone() };
            self.imports.push(match (program.module_value(root, 0) == id, is_taken) {
                (true, _) if !program.exports(id).contains_key(own.as_str()) => {
                    format!("import {local} from '{module}';")
                }
                (_, true) => format!("import {{{own} as {local}}} from '{module}';"),
                (_, false) => format!("import {{{own}}} from '{module}';"),
            });
            local
        } else {
            if root != GLOBAL || self.module == GLOBAL || is_top_level {
                self.pending.push(id);
            }
            program.long_name(id)
        };
        self.names.insert(id, name.clone());
        name
    }

    fn declares(&self, name: &str) -> bool {
        let value = self.program.module_value(self.module, 0);
        self.program.symbols[value].name == name || self.program.exports(value).contains_key(name)
    }
}

impl Program {
    /// Whether TypeScript knows it as a type, or as a namespace of types.
    fn names_a_type(&self, id: SymbolId) -> bool {
        let symbol = &self.symbols[id];
        symbol.instance.is_some() || symbol.alias.is_some() || !symbol.children.is_empty()
    }

    fn is_written_as_class(&self, id: SymbolId) -> bool {
        id != GLOBAL && (self.symbols[id].instance.is_some() || self.is_class(id))
    }

    /// Whether a class is declared under its own name, in the globals or as an export of one of Node's modules.
    fn is_top_level(&self, id: SymbolId) -> bool {
        let (symbol, root) = (&self.symbols[id], self.root(id));
        let value = self.module_value(root, 0);
        let is_written = root == GLOBAL || self.modules.values().any(|&module| module == root);
        let is_default = id == value && (symbol.statics.is_some() || !symbol.value.overloads.is_empty());
        // A function or variable keeps the name that it shares with an interface.
        is_written && (is_default || (symbol.parent == Some(value) && (self.is_class(id) || !symbol.value.exists())))
    }

    fn long_name(&self, id: SymbolId) -> String {
        let symbol = &self.symbols[id];
        match symbol.parent {
            None => symbol.name.replace('/', "$"),
            Some(parent) if self.symbols[parent].parent == Some(GLOBAL) => {
                format!("{}${}", self.symbols[parent].name, symbol.name)
            }
            Some(parent) => format!("{}${}", self.long_name(parent), symbol.name),
        }
    }
}
