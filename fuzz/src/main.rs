//! One libFuzzer program for all targets. `fuzz/run` builds it, and names the target in `MEANT_FUZZ_TARGET`.

#![no_main]

mod engine;
mod product;

use std::sync::LazyLock;

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("MEANT_FUZZ_TARGET").as_deref() {
    Ok("model") => engine::model,
    Ok("arpa") => engine::arpa,
    Ok("grammar") => engine::grammar,
    Ok("wfst") => engine::wfst,
    Ok("framing") => product::framing,
    Ok("prose") => product::prose,
    Ok("source") => product::source,
    Ok("cache") => product::cache,
    Ok("markup") => product::markup,
    Ok("notebook") => product::notebook,
    other => panic!("MEANT_FUZZ_TARGET names no target: {other:?}"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
