//! Tar archives from strangers. Nothing is written, and no link leads, outside the folder that one is unpacked into.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek};
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use flate2::read::MultiGzDecoder;
use tar::{Archive, Entry, EntryType};

use super::tree::{Mode, Tree};
use crate::Result;
use crate::error::About;
use crate::formats::paths::folder_of;
use crate::job::Context;

const LONGEST_PATH: usize = 4096;
const LONGEST_CHAIN_OF_LINKS: usize = 40;
/// What an archive that is read into memory may hold. The General registry has a fiftieth of this.
const MOST_BYTES_HELD: u64 = 2 << 30;

type Stream = BufReader<Box<dyn Read>>;

/// Package servers send gzip. An artifact's own address may have another format, for which the system has a program.
fn decompressed(context: &Context, mut file: File) -> Result<Archive<Stream>> {
    let mut start = Vec::new();
    (&file).take(4).read_to_end(&mut start)?;
    file.rewind()?;
    let through = |program, file| context.output_of(context.command(program).arg("-dc").stdin(file));
    let stream: Box<dyn Read> = match start[..] {
        [0x1f, 0x8b, ..] => Box::new(MultiGzDecoder::new(file)),
        [0xfd, b'7', b'z', b'X'] => Box::new(through("xz", file)?),
        [b'B', b'Z', b'h', _] => Box::new(through("bzip2", file)?),
        [0x28, 0xb5, 0x2f, 0xfd] => Box::new(through("zstd", file)?),
        _ => Box::new(file),
    };
    Ok(Archive::new(BufReader::with_capacity(256 << 10, stream)))
}

/// A path of the archive, with single slashes and no `.`.
fn inner_path(bytes: &[u8]) -> Result<String> {
    let text = str::from_utf8(bytes).map_err(|_| error!("its path is not UTF-8"))?;
    let is_inside = Path::new(text).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    if !is_inside {
        fail!("its path leaves the folder");
    }
    if text.len() > LONGEST_PATH {
        fail!("its path is too long");
    }
    Ok(text.split('/').filter(|part| !["", "."].contains(part)).collect::<Vec<_>>().join("/"))
}

fn each_entry(
    context: &Context,
    file: File,
    mut visit: impl FnMut(String, &mut Entry<Stream>) -> Result<()>,
) -> Result<()> {
    for entry in decompressed(context, file)?.entries()? {
        context.check_interrupt()?;
        let mut entry = entry.about("the archive is damaged")?;
        if entry.header().entry_type().is_pax_global_extensions() {
            continue;
        }
        // The tree hash does not cover `.git`, so it could hold anything.
        let is_git = |path: &str| path.split('/').any(|part| part.eq_ignore_ascii_case(".git"));
        let path = inner_path(&entry.path_bytes());
        let visited = path.and_then(|path| if is_git(&path) { Ok(()) } else { visit(path, &mut entry) });
        if visited.is_err() {
            return visited.about(format!("the archive's entry {:?}", String::from_utf8_lossy(&entry.path_bytes())));
        }
    }
    Ok(())
}

fn mode_of(entry: &Entry<Stream>) -> Result<Mode> {
    Ok(if entry.header().mode()? & 0o100 == 0 { Mode::File } else { Mode::Executable })
}

/// A file that cannot be written again, as Julia installs them.
#[cfg_attr(not(unix), allow(unused_variables))]
fn create(path: &Path, mode: Mode) -> io::Result<File> {
    fs::create_dir_all(folder_of(path))?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if mode == Mode::Executable { 0o555 } else { 0o444 });
    options.write(true).create_new(true).open(path)
}

/// Unpacks into a new folder. Links are made last, so that nothing is written through one.
pub fn unpack(context: &Context, file: File, root: &Path) -> Result<Tree> {
    fs::create_dir(root).at(root)?;
    let (mut tree, mut links) = (Tree::default(), Vec::new());
    each_entry(context, file, |path, entry| {
        let (name, destination) = (path.as_bytes(), root.join(&path));
        let target = entry.link_name_bytes().unwrap_or_default().into_owned();
        match entry.header().entry_type() {
            EntryType::Directory => Ok(fs::create_dir_all(destination)?),
            EntryType::Regular | EntryType::Continuous => {
                let mode = mode_of(entry)?;
                tree.add(name, mode, entry.size(), entry, create(&destination, mode)?)
            }
            EntryType::Link => {
                let target = inner_path(&target).map_err(|_| error!("it is a link that leaves the folder"))?;
                let mode = tree.mode(target.as_bytes()).filter(|&mode| mode != Mode::Link);
                let mode = mode.ok_or_else(|| error!("it is a link to no earlier file"))?;
                let original = File::open(root.join(target))?;
                tree.add(name, mode, original.metadata()?.len(), original, create(&destination, mode)?)
            }
            EntryType::Symlink => {
                // With its folders made now, a link inside another link fails, since that one's place is taken.
                fs::create_dir_all(folder_of(&destination))?;
                links.push((path.clone(), entry.link_name()?.unwrap_or_default().into_owned()));
                tree.add(name, Mode::Link, target.len() as u64, &target[..], io::sink())
            }
            _ => Err(error!("it is not a file, a folder or a link")),
        }
    })?;
    let about = |path| format!("the archive's entry {path:?}");
    for (path, target) in &links {
        make_link(target, &root.join(path)).about(about(path))?;
    }
    for (path, _) in &links {
        check_link(root, Path::new(path)).about(about(path))?;
    }
    Ok(tree)
}

fn make_link(target: &Path, path: &Path) -> io::Result<()> {
    #[cfg(unix)]
    return std::os::unix::fs::symlink(target, path);
    #[cfg(windows)]
    return std::os::windows::fs::symlink_file(target, path);
}

/// Follows a link step by step, since `a/..` is not where it seems to be if `a` is a link too.
fn check_link(root: &Path, link: &Path) -> Result<()> {
    let (mut place, mut rest, mut followed) = (PathBuf::new(), link.to_owned(), 0);
    loop {
        let mut parts = rest.components();
        match parts.next() {
            None => return Ok(()),
            Some(Component::CurDir) => {}
            Some(Component::ParentDir) if place.pop() => {}
            Some(Component::Normal(name)) => match fs::read_link(root.join(&place).join(name)) {
                Ok(_) if followed == LONGEST_CHAIN_OF_LINKS => fail!("it is a link that leads in a circle"),
                Ok(target) => {
                    (rest, followed) = (target.join(parts.as_path()), followed + 1);
                    continue;
                }
                Err(_) => place.push(name),
            },
            Some(_) => fail!("it is a link that leaves the folder"),
        }
        rest = parts.as_path().to_owned();
    }
}

/// An archive's files in memory, which is how a packed registry is read.
#[derive(Default)]
pub struct Held {
    bytes: Vec<u8>,
    files: HashMap<String, Range<usize>>,
}

impl Held {
    /// Also enters the files in `tree`, if there is one.
    pub fn read(context: &Context, file: File, mut tree: Option<&mut Tree>) -> Result<Self> {
        let mut held = Self::default();
        each_entry(context, file, |path, entry| {
            let (start, size) = (held.bytes.len(), entry.size());
            if size > MOST_BYTES_HELD - start as u64 {
                fail!("the archive holds more than {} GB", MOST_BYTES_HELD >> 30);
            }
            match (entry.header().entry_type(), &mut tree) {
                (EntryType::Regular, None) => _ = entry.read_to_end(&mut held.bytes)?,
                (EntryType::Regular, Some(tree)) => {
                    tree.add(path.as_bytes(), mode_of(entry)?, size, entry, &mut held.bytes)?
                }
                (EntryType::Symlink, Some(tree)) => {
                    let target = entry.link_name_bytes().unwrap_or_default();
                    return tree.add(path.as_bytes(), Mode::Link, target.len() as u64, &target[..], io::sink());
                }
                _ => return Ok(()),
            }
            held.files.insert(path, start..held.bytes.len());
            Ok(())
        })?;
        Ok(held)
    }

    pub fn file(&self, path: &str) -> Option<&[u8]> {
        self.files.get(path).map(|place| &self.bytes[place.clone()])
    }
}

/// Writes the files of a folder as a gzipped archive, which is the same whenever the files are.
pub fn pack(folder: &Path, archive: &Path) -> Result<()> {
    let file = File::create(archive).at(archive)?;
    let mut builder = tar::Builder::new(flate2::write::GzEncoder::new(file, flate2::Compression::default()));
    builder.mode(tar::HeaderMode::Deterministic);
    builder.follow_symlinks(false);
    for path in Tree::of_folder(folder)?.paths() {
        builder.append_path_with_name(folder.join(&*path), &*path).at(folder)?;
    }
    builder.into_inner().and_then(|encoder| encoder.finish()).map(drop).at(archive)
}
