//! One source file by itself, as resolution sees it.

use std::path::Path;
use std::sync::Arc;

use super::read::read_text;
use crate::Language;
use crate::check::analyse;
use crate::resolve::{Description, Project, Resolver};
use crate::syntax::STACK_BYTES;

/// The facts and types of the file at `path`, in a project that holds nothing else.
pub fn describe_file(path: &Path) -> Result<String, String> {
    let describe = || {
        let language = Language::from_path(path).ok_or("it is in no language whose names are checked")?;
        let text = read_text(path, Some(language)).map_err(|error| error.to_string())?;
        let facts = analyse(language, &text, None).map_err(|error| error.to_string())?;
        let path = std::path::absolute(path).map_err(|error| error.to_string())?;
        let mut project = Project::new(path.parent().unwrap_or(&path).to_owned());
        project.insert(path.clone(), Arc::new(facts));
        project.set_complete(true);
        let file = project.own_file(&path).ok_or("it could not be indexed")?;
        Ok(Description { resolver: &Resolver::for_file(&project, file, &[]), file }.to_string())
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, describe);
        thread.map_err(|error| error.to_string())?.join().map_err(|_| "its analysis failed")?
    })
}
