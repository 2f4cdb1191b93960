//! A compiler's "did you mean", from the names in scope and the tokens around an undefined one.

use meant::Language;
use meant::correct::{CodeContext, CompilerCorrector};

fn main() {
    let in_scope = ["user_name", "items", "calculate_total", "MAX_RETRY_COUNT"];
    let corrector = CompilerCorrector::new(Language::Rust);
    for undefined in ["itmes", "userName", "MAX_RETRY", "window"] {
        let context = CodeContext::new(in_scope).between(&["println", "!", "("], &[")", ";"]);
        println!("error: cannot find `{undefined}` in this scope");
        if let Some(best) = corrector.suggest(undefined, &context).first().filter(|best| best.confidence > 0.5) {
            println!("  help: did you mean `{}`?", best.text);
        }
    }
}
