//! Gives a file new bytes, and keeps everything else about it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

#[derive(Debug)]
pub(super) enum Failure {
    /// The file no longer holds the bytes that were read.
    Changed,
    /// The file is as it was.
    Unwritten(io::Error),
    /// The file is half written, and its old bytes are in the file of this name.
    Damaged(io::Error, String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Unwritten(error)
    }
}

pub(super) fn save(path: &Path, old: &[u8], new: &[u8]) -> Result<(), Failure> {
    // The file behind a symbolic link is replaced, not the link.
    let path = path.canonicalize()?;
    let metadata = fs::metadata(&path)?;
    if metadata.permissions().readonly() || !metadata.is_file() {
        return Err(io::Error::other("it is not a writable file").into());
    }
    // A rename asks only the folder for permission. This asks the file.
    let file = File::options().write(true).open(&path)?;
    match twin_of(&file, &path) {
        Some(twin) => replace(&path, twin, old, new),
        None => overwrite(&path, file, old, new),
    }
}

/// The better way: at every moment, the file is either all old or all new.
fn replace(path: &Path, mut twin: NamedTempFile, old: &[u8], new: &[u8]) -> Result<(), Failure> {
    let permissions = twin.as_file().metadata()?.permissions();
    twin.as_file_mut().write_all(new)?;
    // Writing clears the set-ID bits.
    twin.as_file().set_permissions(permissions)?;
    twin.as_file().sync_all()?;
    ensure_unchanged(path, old)?;
    twin.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}

/// For a file that no new one can stand in for. A copy guards the old bytes meanwhile.
fn overwrite(path: &Path, mut file: File, old: &[u8], new: &[u8]) -> Result<(), Failure> {
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::mode(&file.metadata()?) & 0o6000 != 0 {
        return Err(io::Error::other("writing would clear its set-ID bits").into());
    }
    let mut copy = NamedTempFile::with_prefix("minic-")?;
    fill(copy.as_file_mut(), old)?;
    ensure_unchanged(path, old)?;
    let Err(error) = fill(&mut file, new) else { return Ok(()) };
    if fill(&mut file, old).is_ok() {
        return Err(error.into());
    }
    copy.disable_cleanup(true);
    Err(Failure::Damaged(error, copy.path().display().to_string()))
}

fn fill(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.set_len(bytes.len() as u64)?;
    file.rewind()?;
    file.write_all(bytes)?;
    file.sync_all()
}

/// By the bytes, because two changes may have the same time stamp.
fn ensure_unchanged(path: &Path, old: &[u8]) -> Result<(), Failure> {
    let mut current = Vec::new();
    File::open(path)?.take(old.len() as u64 + 1).read_to_end(&mut current)?;
    if current == old { Ok(()) } else { Err(Failure::Changed) }
}

/// An empty file beside `file`, with its owner, group, mode and extended attributes (so, its ACL).
/// `None` if there can be none, or if a rename would part `file` from its hard links.
#[cfg(unix)]
fn twin_of(file: &File, path: &Path) -> Option<NamedTempFile> {
    use std::collections::BTreeMap;
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    let identity = |file: &File| {
        let names = file.list_xattr().into_iter().flatten();
        let attributes: Option<BTreeMap<_, _>> =
            names.map(|name| file.get_xattr(&name).ok().map(|value| (name, value))).collect();
        let it = file.metadata().ok()?;
        Some((it.uid(), it.gid(), it.mode(), it.nlink(), it.dev(), attributes?))
    };
    let (old, twin) = (file.metadata().ok()?, NamedTempFile::new_in(path.parent()?).ok()?);
    fchown(twin.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    twin.as_file().set_permissions(old.permissions()).ok()?;
    (identity(twin.as_file())? == identity(file)?).then_some(twin)
}

/// Elsewhere, there is no telling whether a new file has the same owner and rights.
#[cfg(not(unix))]
fn twin_of(_: &File, _: &Path) -> Option<NamedTempFile> {
    None
}
