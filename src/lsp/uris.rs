//! URIs to places in the workspace, and paths to URIs.
//!
//! Editors send URIs that the protocol library refuses, such as one with a raw `[`. Such a URI passes through the
//! server inside a *stand-in*, a valid URI from which the client's own spelling comes back.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use tower_lsp_server::ls_types::Uri;

use crate::workspace::{Place, normalise};

pub const STAND_IN_SCHEME: &str = "meant-stand-in:";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/');

/// How paths are written. It is a value so that both ways are tested on any system.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Platform {
    Unix,
    Windows,
}

const PLATFORM: Platform = if cfg!(windows) { Platform::Windows } else { Platform::Unix };

/// The stand-in for a URI that needs one.
pub fn stand_in(spelling: &str) -> Option<String> {
    let escaped = || percent_encode(spelling.as_bytes(), NON_ALPHANUMERIC);
    spelling.parse::<Uri>().is_err().then(|| format!("{STAND_IN_SCHEME}{}", escaped()))
}

/// A URI as the client wrote it.
pub fn spelling(uri: &str) -> Cow<'_, str> {
    uri.strip_prefix(STAND_IN_SCHEME).map_or(Cow::Borrowed(uri), |rest| percent_decode_str(rest).decode_utf8_lossy())
}

/// The path of a `file:` URI. Every spelling of one URI gives the same path.
pub fn file_path(uri: &Uri) -> Option<PathBuf> {
    let bytes = path_bytes(&spelling(uri.as_str()), PLATFORM)?;
    #[cfg(unix)]
    let path = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes);
    #[cfg(not(unix))]
    let path = String::from_utf8(bytes).ok()?;
    Some(normalise(Path::new(&path)))
}

/// Any other scheme (`untitled:`, `git:`) names a text of its own, whatever its path looks like.
pub fn place(uri: &Uri) -> Place {
    let made_up = || unsaved_path(&spelling(uri.as_str()), PLATFORM).into();
    file_path(uri).map_or_else(|| Place::Unsaved(made_up()), Place::File)
}

/// The URI of an absolute path.
pub fn file_uri(path: &Path) -> Option<Uri> {
    uri_text(path.as_os_str().as_encoded_bytes(), PLATFORM).parse().ok()
}

/// It must be absolute, since a relative path is that of a standard library's file.
fn unsaved_path(uri: &str, platform: Platform) -> String {
    let name = uri.replace('/', "%2F").replace('\\', "%5C");
    match platform {
        Platform::Unix => format!("/<unsaved>/{name}"),
        Platform::Windows => format!(r"C:\<unsaved>\{name}"),
    }
}

/// The absolute path that a `file:` URI names.
fn path_bytes(uri: &str, platform: Platform) -> Option<Vec<u8>> {
    let (_, rest) = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let rest = rest.split(['?', '#']).next()?;
    if platform == Platform::Windows {
        return windows_path(&percent_decode_str(rest).decode_utf8().ok()?.replace('/', "\\")).map(String::into_bytes);
    }
    // Unix has no paths on other machines, so a host is this one under some name.
    let path = match rest.strip_prefix("//") {
        Some(host_and_path) => &host_and_path[host_and_path.find('/')?..],
        None => rest,
    };
    path.starts_with('/').then(|| percent_decode_str(path).collect())
}

/// `rest` is what follows `file:`, decoded and with backslashes.
fn windows_path(rest: &str) -> Option<String> {
    let bare = rest.trim_start_matches('\\');
    let (first, below) = bare.split_once('\\').unwrap_or((bare, ""));
    if let Some(on_drive) = path_on_drive(bare) {
        return Some(on_drive);
    }
    if let Some(on_drive) = path_on_drive(below).filter(|_| first.eq_ignore_ascii_case("localhost")) {
        return Some(on_drive);
    }
    // After three slashes comes a path with no host. After four or five comes a whole network path.
    let names_server = matches!(rest.len() - bare.len(), 2 | 4 | 5);
    (names_server && !below.is_empty()).then(|| format!(r"\\{}\{below}", first.to_ascii_lowercase()))
}

fn path_on_drive(path: &str) -> Option<String> {
    let (drive, below) = path.split_once('\\').unwrap_or((path, ""));
    let &[letter, b':' | b'|'] = drive.as_bytes() else { return None };
    letter.is_ascii_alphabetic().then(|| format!(r"{}:\{below}", letter.to_ascii_uppercase() as char))
}

fn uri_text(path: &[u8], platform: Platform) -> String {
    if platform == Platform::Unix {
        return format!("file://{}", percent_encode(path, ESCAPED));
    }
    let path = String::from_utf8_lossy(path).replace('\\', "/");
    let verbatim = path.strip_prefix("//?/");
    let (start, rest) = match verbatim.map_or(path.strip_prefix("//"), |rest| rest.strip_prefix("UNC/")) {
        Some(on_server) => ("file://", on_server),
        None => ("file:///", verbatim.unwrap_or(&path)),
    };
    format!("{start}{}", percent_encode(rest.as_bytes(), ESCAPED))
}

#[cfg(test)]
mod tests {
    use super::Platform::{Unix, Windows};
    use super::*;

    fn path(uri: &str, platform: Platform) -> Option<String> {
        path_bytes(uri, platform).map(|bytes| String::from_utf8(bytes).unwrap())
    }

    #[test]
    fn windows_has_drives_and_shares() {
        for (uri, expected) in [
            ("file:///c%3A/My%20Code/a.py", r"C:\My Code\a.py"),
            ("file:///C:/pages/[id].js", r"C:\pages\[id].js"),
            ("FILE:///c|/a.py", r"C:\a.py"),
            ("file:/C:/a.py", r"C:\a.py"),
            (r"file://C:\code\a.py", r"C:\code\a.py"),
            ("file://localhost/c:/a.py", r"C:\a.py"),
            ("file:///d%3a", r"D:\"),
            ("file://Server/share/a.py", r"\\server\share\a.py"),
            ("file:////server/share/a.py", r"\\server\share\a.py"),
            ("file://///server/share/a.py", r"\\server\share\a.py"),
            ("file://localhost/c%24/a.py", r"\\localhost\c$\a.py"),
            ("file://wsl.localhost/Ubuntu/home/a.py", r"\\wsl.localhost\Ubuntu\home\a.py"),
            ("file://wsl%24/Ubuntu/home/a.py", r"\\wsl$\Ubuntu\home\a.py"),
        ] {
            assert_eq!(path(uri, Windows).as_deref(), Some(expected), "{uri}");
        }
        for uri in ["file:///home/a.py", "file://server", "file:///c:a.py", "file://", "untitled:c%3A/a.py", ""] {
            assert_eq!(path(uri, Windows), None, "{uri}");
        }
    }

    #[test]
    fn unix_has_one_root_and_names_of_any_bytes() {
        for uri in ["file:///a/%5Bb%5D.js", "file:///a/[b].js#L1", "file:/a/[b].js", "file://localhost/a/[b].js?x"] {
            assert_eq!(path(uri, Unix).as_deref(), Some("/a/[b].js"), "{uri}");
        }
        assert_eq!(path("file:///100%/é.py", Unix).as_deref(), Some("/100%/é.py"));
        assert_eq!(path_bytes("file:///caf%E9.py", Unix).unwrap(), b"/caf\xe9.py");
        for uri in ["file://", "file:a.py", "git:/a.py", "/a.py"] {
            assert_eq!(path(uri, Unix), None, "{uri}");
        }
    }

    #[test]
    fn a_path_comes_back_from_its_uri() {
        for (platform, original, uri) in [
            (Unix, r"/a b/[c]\#?.py", "file:///a%20b/%5Bc%5D%5C%23%3F.py"),
            (Windows, r"C:\a b\é.py", "file:///C%3A/a%20b/%C3%A9.py"),
            (Windows, r"\\wsl$\Ubuntu\a.py", "file://wsl%24/Ubuntu/a.py"),
        ] {
            assert_eq!(uri_text(original.as_bytes(), platform), uri);
            assert_eq!(stand_in(uri), None);
            assert_eq!(path(uri, platform).as_deref(), Some(original));
        }
        assert_eq!(uri_text(br"\\?\C:\a.py", Windows), "file:///C%3A/a.py");
        assert_eq!(uri_text(br"\\?\UNC\server\share\a.py", Windows), "file://server/share/a.py");
    }

    #[test]
    fn an_unsaved_text_gets_one_name_in_an_absolute_folder() {
        assert_eq!(unsaved_path(r"untitled:c:\a/../b.py", Windows), r"C:\<unsaved>\untitled:c:%5Ca%2F..%2Fb.py");
        assert_eq!(unsaved_path("untitled:/a/b.py", Unix), "/<unsaved>/untitled:%2Fa%2Fb.py");
        assert!(place(&"untitled:Untitled-1".parse().unwrap()).path().is_absolute());
    }

    #[test]
    fn any_text_is_a_valid_uri_or_comes_back_from_one() {
        let alphabet: Vec<char> = "a5B/:%[]^|#? \\é😀".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let name: String = (0..random.usize(..8)).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
            let sent = format!("{}{name}", ["", "file:///"][random.usize(..2)]);
            let valid: Uri = stand_in(&sent).unwrap_or(sent.clone()).parse().unwrap();
            assert_eq!(spelling(valid.as_str()), sent);
        }
    }
}
