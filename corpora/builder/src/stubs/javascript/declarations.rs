//! Adds the statements of a declaration file to the program.

use anyhow::Result;
use tree_sitter::Node;

use super::program::{GLOBAL, Program, Reference, Type};
use super::types::{Context, children, has_token};
use crate::stubs::parse;

impl Program {
    pub fn read(&mut self, source: &str) -> Result<()> {
        // The grammar lacks these two forms.
        let source = source.replace("  global {", "  declare global {").replace("keyof readonly ", "keyof ");
        let tree = parse::without_errors(&source, &tree_sitter_typescript::LANGUAGE_TYPESCRIPT.into())?;
        let statements = children(tree.root_node());
        let mut context = Context::new(&source);
        if statements.iter().any(|statement| matches!(statement.kind(), "import_statement" | "export_statement")) {
            context = context.inside(self.add("node", None));
        }
        self.block(tree.root_node(), &context);
        Ok(())
    }

    fn block(&mut self, block: Node, context: &Context) {
        children(block).into_iter().for_each(|statement| self.statement(statement, context));
    }

    fn statement(&mut self, node: Node, context: &Context) {
        let scope = context.scope();
        let name = context.field(node, "name").unwrap_or_default();
        match node.kind() {
            "ambient_declaration" | "expression_statement" | "variable_declaration" | "lexical_declaration" => {
                self.block(node, context);
            }
            // The body of `declare global`.
            "statement_block" => self.block(node, &context.inside(GLOBAL)),
            "module" | "internal_module" => self.namespace(node, name, context),
            "interface_declaration" | "class_declaration" | "abstract_class_declaration" => {
                self.class(node, name, context)
            }
            "variable_declarator" => {
                let id = self.declare(scope, name);
                let annotation = if node.child_by_field_name("type").is_some() { "type" } else { "value" };
                self.symbols[id].value.types.push(context.field_type(node, annotation));
            }
            "function_signature" => {
                let id = self.declare(scope, name);
                self.symbols[id].value.overloads.push(context.signature(node));
            }
            "type_alias_declaration" => {
                let id = self.declare(scope, name);
                self.symbols[id].alias = Some(context.with_templates(node).0.field_type(node, "value"));
            }
            "enum_declaration" => {
                let id = self.declare(scope, name);
                for variant in node.child_by_field_name("body").map(children).unwrap_or_default() {
                    let variant = self.declare(id, context.field(variant, "name").unwrap_or(context.text(variant)));
                    self.symbols[variant].value.types.push(Type::Unknown);
                }
            }
            "import_alias" => {
                if let [name, target] = children(node)[..] {
                    let (name, target) = (context.text(name), context.reference(context.text(target)));
                    if node.parent().is_some_and(|parent| parent.kind() == "export_statement") {
                        self.symbols[scope].exports.insert(name.into(), target.clone());
                    }
                    self.symbols[scope].imports.insert(name.into(), target);
                }
            }
            "import_statement" => self.import(node, context.field(node, "source"), context),
            "export_statement" => self.export(node, context),
            _ => {}
        }
    }

    fn namespace(&mut self, node: Node, name: &str, context: &Context) {
        let inner = if node.child_by_field_name("name").is_some_and(|name| name.kind() == "string") {
            let id =
                self.modules.get(name).copied().unwrap_or_else(|| self.add(name.trim_start_matches("node:"), None));
            self.modules.insert(name.into(), id);
            context.inside(id)
        } else {
            name.split('.').fold(context.clone(), |outer, part| outer.inside(self.declare(outer.scope(), part)))
        };
        if let Some(body) = node.child_by_field_name("body") {
            self.block(body, &inner);
        }
    }

    fn class(&mut self, node: Node, name: &str, context: &Context) {
        let id = self.declare(context.scope(), name);
        let symbol = &mut self.symbols[id];
        let (context, templates) = context.with_templates(node);
        if templates.len() > symbol.templates.len() {
            symbol.templates = templates;
        }
        let instance = symbol.instance.get_or_insert_default();
        for clause in children(node) {
            let bases = children(clause).into_iter().filter(|base| match clause.kind() {
                "class_heritage" => base.kind() == "extends_clause",
                kind => kind == "extends_type_clause",
            });
            instance.bases.extend(bases.map(|base| context.read_type(base)));
        }
        let mut statics = (node.kind() != "interface_declaration").then(|| symbol.statics.get_or_insert_default());
        for member in node.child_by_field_name("body").map(children).unwrap_or_default() {
            let is_static = has_token(member, "static") || context.field(member, "name") == Some("constructor");
            context.add_member(member, statics.as_deref_mut().filter(|_| is_static).unwrap_or(instance));
        }
    }

    fn import(&mut self, node: Node, module: Option<&str>, context: &Context) {
        let module = context.field(node, "source").or(module);
        let (local, path) = match node.kind() {
            "import_specifier" => {
                (context.field(node, "alias").or(context.field(node, "name")), context.field(node, "name"))
            }
            "identifier" => (Some(context.text(node)), None),
            _ => return children(node).into_iter().for_each(|child| self.import(child, module, context)),
        };
        let target = Reference { module: module.map(String::from), ..context.reference(path.unwrap_or_default()) };
        self.symbols[context.scope()].imports.extend(local.map(|local| (local.into(), target)));
    }

    fn export(&mut self, node: Node, context: &Context) {
        if let Some(declaration) = node.child_by_field_name("declaration") {
            return self.statement(declaration, context);
        }
        let module = context.field(node, "source");
        let target = |path: &str| Reference { module: module.map(String::from), ..context.reference(path) };
        let scope = &mut self.symbols[context.scope()];
        let Some(&first) = children(node).first() else { return };
        match first.kind() {
            "string" => scope.stars.extend(module.map(String::from)),
            "namespace_export" => {
                scope.exports.extend(children(first).into_iter().map(|name| (context.text(name).into(), target(""))));
            }
            "export_clause" => {
                for specifier in children(first) {
                    let name = context.field(specifier, "name").unwrap_or_default();
                    scope.exports.insert(context.field(specifier, "alias").unwrap_or(name).into(), target(name));
                }
            }
            _ => scope.assigned = Some(target(context.text(first))),
        }
    }
}
