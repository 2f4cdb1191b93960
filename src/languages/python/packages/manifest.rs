//! `pyproject.toml`.

use serde_json::Value;

use crate::Language;
use crate::resolve::Manifest;
use crate::workspace::manifest::{items, keys, values};

pub fn read(file: &Value) -> Manifest {
    let (project, poetry) = (&file["project"], &file["tool"]["poetry"]);
    let lists = [&project["dependencies"], &file["build-system"]["requires"]].into_iter();
    let lists = lists.chain(values(&project["optional-dependencies"])).chain(values(&file["dependency-groups"]));
    let poetry_tables = [&poetry["dependencies"], &poetry["dev-dependencies"]].into_iter();
    let poetry_tables = poetry_tables.chain(values(&poetry["group"]).map(|group| &group["dependencies"]));
    let poetry_names = poetry_tables.flat_map(keys).filter(|name| *name != "python");
    let requirements = lists.flat_map(items).filter_map(Value::as_str).chain(poetry_names);
    Manifest {
        language: Language::Python,
        name: project["name"].as_str().or(poetry["name"].as_str()).map(import_name),
        details: None,
        dependencies: requirements.map(import_name).filter(|name| !name.is_empty()).collect(),
    }
}

/// The usual import name of a requirement such as `Typing-Extensions>=4`.
fn import_name(requirement: &str) -> String {
    let name = requirement.trim_start().split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c)).next();
    name.unwrap_or_default().to_ascii_lowercase().replace('-', "_")
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::workspace::manifest::parse;

    #[test]
    fn python_requirements_lose_their_versions_and_extras() {
        let text = r#"
            project = { name = "My-App", dependencies = ["Typing-Extensions>=4", "httpx[http2] ; os_name=='nt'"] }
            dependency-groups.dev = ["pytest", { include-group = "lint" }]
            tool.poetry.dependencies = { python = "^3.9", rich = "*" }
        "#;
        let manifest = parse(text, Path::new("/p"), Language::Python).unwrap();
        assert_eq!(manifest.name.as_deref(), Some("my_app"));
        assert_eq!(manifest.dependencies, ["httpx", "pytest", "rich", "typing_extensions"]);
    }
}
