//! The tree of files in memory, and how a path leads through it.

use super::errors::*;
use super::file::{Content, Node};
use std::cell::RefCell;
use std::rc::Rc;

pub const HOME: &[u8] = b"/home";
const MOST_LINKS: u32 = 40;
const LONGEST_NAME: usize = 255;
const LONGEST_PATH: usize = 4095;

thread_local! {
    static ROOT: Rc<Node> = first_tree().unwrap_or_else(|_| unreachable!("no capacity is less than the first files"));
    static WORKING_FOLDER: RefCell<Vec<u8>> = RefCell::new(HOME.to_vec());
}

pub fn new_folder(permissions: u32) -> Result<Rc<Node>, Errno> {
    Node::new(Content::Folder(RefCell::default()), permissions)
}

fn first_tree() -> Result<Rc<Node>, Errno> {
    let add = |folder: &Rc<Node>, name: &[u8], node| {
        Place { folder: folder.clone(), name: name.to_vec(), path: Vec::new(), node: None }.put(node)
    };
    let root = new_folder(0o755)?;
    add(&root, &HOME[1..], new_folder(0o755)?)?;
    add(&root, b"tmp", new_folder(0o777)?)?;
    add(&add(&root, b"dev", new_folder(0o755)?)?, b"null", Node::new(Content::Null, 0o666)?)?;
    Ok(root)
}

/// Where a path leads: a name in a folder, which may have no node yet. The root has an empty name.
pub struct Place {
    folder: Rc<Node>,
    name: Vec<u8>,
    /// From the root, with no link in it.
    pub path: Vec<u8>,
    pub node: Option<Rc<Node>>,
}

/// The names in a path, last first.
fn steps(path: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    path.rsplit(|&byte| byte == b'/').filter(|name| !name.is_empty()).map(Vec::from)
}

impl Place {
    /// Links on the way are always followed. `follows_links` is about the last name.
    pub fn of(path: &[u8], follows_links: bool) -> Result<Place, Errno> {
        let mut pending: Vec<Vec<u8>> = steps(path).collect();
        match path.first() {
            None => return Err(ENOENT),
            Some(b'/') => {}
            Some(_) => WORKING_FOLDER.with_borrow(|folder| pending.extend(steps(folder))),
        }
        let (root, names_folder) = (ROOT.with(Rc::clone), path.ends_with(b"/"));
        let (mut way, mut links) = (Vec::<(Vec<u8>, Option<Rc<Node>>)>::new(), 0);
        while let Some(name) = pending.pop() {
            let folder = way.last().map_or(Some(&root), |step| step.1.as_ref()).ok_or(ENOENT)?;
            let node = folder.entries()?.borrow().get(&name).cloned();
            match (&*name, node.as_ref().map(|node| &node.content)) {
                _ if name.len() > LONGEST_NAME => return Err(ENAMETOOLONG),
                (b".", _) => {}
                (b"..", _) => _ = way.pop(),
                (_, Some(Content::Link(target))) if follows_links || names_folder || !pending.is_empty() => {
                    links += 1;
                    if links > MOST_LINKS {
                        return Err(ELOOP);
                    }
                    if target.starts_with(b"/") {
                        way.clear();
                    }
                    pending.extend(steps(target));
                }
                _ => way.push((name, node)),
            }
        }
        let path: Vec<u8> = way.iter().flat_map(|step| b"/".iter().chain(&step.0)).copied().collect();
        let Some((name, node)) = way.pop() else {
            return Ok(Place { folder: root.clone(), name: Vec::new(), path: b"/".to_vec(), node: Some(root) });
        };
        if path.len() > LONGEST_PATH {
            return Err(ENAMETOOLONG);
        }
        if names_folder && node.as_ref().is_some_and(|node| !node.is_folder()) {
            return Err(ENOTDIR);
        }
        Ok(Place { folder: way.pop().and_then(|step| step.1).unwrap_or(root), name, path, node })
    }

    pub fn existing(&self) -> Result<Rc<Node>, Errno> {
        self.node.clone().ok_or(ENOENT)
    }

    /// Puts a node where there is none, and gives it back.
    pub fn put(&self, node: Rc<Node>) -> Result<Rc<Node>, Errno> {
        if self.node.is_some() {
            return Err(EEXIST);
        }
        self.folder.entries()?.borrow_mut().insert(self.name.clone(), node.clone());
        self.folder.touch();
        node.names.update(|names| names + 1);
        Ok(node)
    }

    pub fn take(&mut self) -> Result<Rc<Node>, Errno> {
        self.existing()?;
        let node = self.folder.entries()?.borrow_mut().remove(&self.name).ok_or(EBUSY)?;
        self.folder.touch();
        node.names.update(|names| names - 1);
        self.node = None;
        Ok(node)
    }

    pub fn enter(self) -> Result<(), Errno> {
        self.existing()?.entries()?;
        WORKING_FOLDER.set(self.path);
        Ok(())
    }
}
