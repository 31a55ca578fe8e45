//! The registries in the depots, packed or not. A package's own files are parsed only when it is asked for.

pub mod fetching;
mod listing;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::fs::{self, File};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use toml_edit::Table;

use crate::error::About;
use crate::formats::ids::{TreeHash, Uuid, checked_name};
use crate::formats::paths::read_if_present;
use crate::formats::toml;
use crate::job::Context;
use crate::store::archive::Held;
use crate::{Result, Settings};
pub use listing::Listing;

/// In an unpacked registry from a server, the file that has its tree hash.
const TREE_INFO: &str = ".tree_info.toml";

/// A registry in a depot, before it is read.
#[derive(Clone)]
pub struct Installed {
    pub name: String,
    pub uuid: Uuid,
    /// Its folder, or the TOML file that describes its archive.
    pub path: PathBuf,
    pub archive: Option<PathBuf>,
    /// Known if it came from a server.
    pub tree: Option<TreeHash>,
}

fn inside(path: &str) -> Result<&str> {
    let is_inside = Path::new(path).components().all(|part| matches!(part, Component::Normal(_)));
    if is_inside { Ok(path) } else { Err(error!("the path {path:?} leaves the registry")) }
}

/// The name and UUID at the top of a `Registry.toml`, without parsing the long list after them.
fn identity(index: &str) -> Result<(String, Uuid)> {
    let top = toml::parse(index.split_once("\n[packages]").map_or(index, |parts| parts.0))?;
    Ok((checked_name(&toml::text(&top, "name")?)?.to_owned(), toml::required(&top, "uuid")?))
}

impl Installed {
    pub fn all(settings: &Settings) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        for shelf in settings.depots.iter().flat_map(|depot| fs::read_dir(depot.join("registries"))) {
            let paths: BTreeSet<_> = shelf.flatten().map(|entry| entry.path()).collect();
            for path in paths {
                all.extend(Self::at(&path).at(&path)?);
            }
        }
        Ok(all)
    }

    fn at(path: &Path) -> Result<Option<Self>> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = name.strip_suffix(".toml").filter(|_| path.is_file()) {
            let info = toml::parse(&fs::read_to_string(path)?)?;
            let archive = path.with_file_name(inside(&toml::text(&info, "path")?)?);
            let (uuid, tree) = (toml::required(&info, "uuid")?, toml::optional(&info, "git-tree-sha1")?);
            let found =
                Self { name: name.to_owned(), uuid, path: path.to_owned(), archive: Some(archive.clone()), tree };
            return Ok(archive.is_file().then_some(found));
        }
        let is_replaced = path.with_file_name(format!("{name}.toml")).is_file();
        let Some(index) = fs::read_to_string(path.join("Registry.toml")).ok().filter(|_| !is_replaced) else {
            return Ok(None);
        };
        let (name, uuid) = identity(&index)?;
        let tree = toml::optional(
            &toml::parse(&read_if_present(&path.join(TREE_INFO))?.unwrap_or_default())?,
            "git-tree-sha1",
        )?;
        Ok(Some(Self { name, uuid, path: path.to_owned(), archive: None, tree }))
    }
}

enum Files {
    Packed(Held),
    Folder(PathBuf),
}

impl Files {
    /// A file that is absent is an empty table.
    fn table(&self, path: &str) -> Result<Table> {
        match self {
            Self::Packed(held) => toml::parse(&String::from_utf8_lossy(held.file(path).unwrap_or_default())),
            Self::Folder(folder) => toml::parse(&read_if_present(&folder.join(inside(path)?))?.unwrap_or_default()),
        }
        .about(path)
    }
}

struct Registry {
    name: String,
    files: Files,
    /// The name and folder of each package.
    packages: HashMap<Uuid, (String, String)>,
}

impl Registry {
    fn open(context: &Context, installed: &Installed) -> Result<Self> {
        let files = match &installed.archive {
            Some(archive) => Files::Packed(Held::read(context, File::open(archive)?, None)?),
            None => Files::Folder(installed.path.clone()),
        };
        let mut packages = HashMap::new();
        for (uuid, item) in toml::entries(&files.table("Registry.toml")?, "packages")? {
            let package = toml::table(item)?;
            packages.insert(uuid.parse()?, (toml::text(package, "name")?, toml::text(package, "path")?));
        }
        Ok(Self { name: installed.name.clone(), files, packages })
    }
}

#[derive(Default)]
pub struct Registries {
    all: Vec<Registry>,
    listings: RefCell<HashMap<Uuid, Rc<[Listing]>>>,
}

impl Registries {
    pub fn open(context: &Context) -> Result<Self> {
        let open = |it: &Installed| {
            let advice = format!("cannot read the registry {0} (`newt pkg registry rm {0}` removes it)", it.name);
            Registry::open(context, it).about(advice)
        };
        Ok(Self { all: Installed::all(&context.settings)?.iter().map(open).collect::<Result<_>>()?, ..Self::default() })
    }

    pub fn names(&self) -> impl Iterator<Item = (Uuid, &str)> {
        self.all.iter().flat_map(|registry| &registry.packages).map(|(&uuid, (name, _))| (uuid, &**name))
    }

    /// What each registry that has the package says of it.
    pub fn listings(&self, uuid: Uuid) -> Result<Rc<[Listing]>> {
        if let Some(known) = self.listings.borrow().get(&uuid) {
            return Ok(known.clone());
        }
        let read = |registry: &Registry| {
            let (name, folder) = registry.packages.get(&uuid)?;
            let listing = Listing::read(name, |file| registry.files.table(&format!("{folder}/{file}")));
            Some(listing.about(format!("{name} in the registry {}", registry.name)))
        };
        let listings: Rc<[Listing]> = self.all.iter().filter_map(read).collect::<Result<_>>()?;
        self.listings.borrow_mut().insert(uuid, listings.clone());
        Ok(listings)
    }
}
