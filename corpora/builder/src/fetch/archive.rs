//! Checksums and unpacks archives. Only plain files are written, and only inside the folder given.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use flate2::read::GzDecoder;
use sha2::{Digest, Sha256};

use crate::manifest::Registry;

pub fn sha256(path: &Path) -> Result<String> {
    let mut hasher = Sha256::new();
    io::copy(&mut File::open(path)?, &mut hasher)?;
    Ok(format!("{:x}", hasher.finalize()))
}

pub fn unpack(registry: Registry, archive: &Path, folder: &Path) -> Result<()> {
    let unpack = || match registry {
        Registry::Pypi => unpack_zip(File::open(archive)?, folder),
        // Both wrap their files in one folder.
        Registry::Npm | Registry::Crate => unpack_tar(GzDecoder::new(File::open(archive)?), 1, folder),
        Registry::Deb => unpack_deb(archive, folder),
    };
    unpack().with_context(|| format!("cannot unpack {}", archive.display()))
}

fn unpack_zip(file: File, folder: &Path) -> Result<()> {
    let mut zip = zip::ZipArchive::new(io::BufReader::new(file))?;
    for index in 0..zip.len() {
        let entry = zip.by_index(index)?;
        if entry.is_file() {
            write(folder, &PathBuf::from(entry.name()), 0, entry)?;
        }
    }
    Ok(())
}

fn unpack_tar(reader: impl Read, wrappers: usize, folder: &Path) -> Result<()> {
    for entry in tar::Archive::new(reader).entries()? {
        let entry = entry?;
        if entry.header().entry_type().is_file() {
            write(folder, &PathBuf::from(entry.path()?), wrappers, entry)?;
        }
    }
    Ok(())
}

fn unpack_deb(archive: &Path, folder: &Path) -> Result<()> {
    let child = Command::new("dpkg-deb").arg("--fsys-tarfile").arg(archive).stdout(Stdio::piped()).spawn();
    let mut child = child.context("cannot run `dpkg-deb`")?;
    let mut pipe = child.stdout.take().context("`dpkg-deb` has no output")?;
    let unpacked = unpack_tar(&mut pipe, 0, folder);
    io::copy(&mut pipe, &mut io::sink())?;
    ensure!(child.wait()?.success(), "`dpkg-deb` failed");
    unpacked
}

fn write(folder: &Path, name: &Path, wrappers: usize, mut contents: impl Read) -> Result<()> {
    let parts: Vec<Component> = name.components().filter(|part| *part != Component::CurDir).collect();
    ensure!(parts.iter().all(|part| matches!(part, Component::Normal(_))), "{} leaves the package", name.display());
    if parts.len() > wrappers {
        let path = folder.join(parts[wrappers..].iter().collect::<PathBuf>());
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        io::copy(&mut contents, &mut File::create(path)?)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tar_loses_its_wrapper_and_its_links() {
        let mut tar = tar::Builder::new(Vec::new());
        let mut header = tar::Header::new_gnu();
        header.set_size(2);
        tar.append_data(&mut header, "package/lib/a.js", &b"a;"[..]).unwrap();
        header.set_size(0);
        header.set_entry_type(tar::EntryType::Symlink);
        tar.append_link(&mut header, "package/link.js", "lib/a.js").unwrap();
        let folder = tempfile::tempdir().unwrap();
        unpack_tar(&tar.into_inner().unwrap()[..], 1, folder.path()).unwrap();
        assert_eq!(fs::read_to_string(folder.path().join("lib/a.js")).unwrap(), "a;");
        assert!(!folder.path().join("link.js").exists());
    }

    #[test]
    fn a_path_out_of_the_package_is_refused() {
        let outer = tempfile::tempdir().unwrap();
        let outside = outer.path().join("a.js");
        for name in [Path::new("../a.js"), &outside] {
            assert!(write(&outer.path().join("inner"), name, 0, io::empty()).is_err());
        }
        assert!(!outside.exists());
    }
}
