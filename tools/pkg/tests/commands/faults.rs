//! Downloads that go wrong, archives that mean harm, and commands that meet or are stopped.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::time::Duration;

use newt_pkg::ErrorKind;
use tar::EntryType::{self, Char, Link, Regular, Symlink};

use crate::server::{Reply, archive_of, package_files, write_files};
use crate::{World, finish};

/// A world in which `B` has been added, and the path at which `A` is served.
fn begun() -> (World, String) {
    let world = World::with(&["B 1.0.0"]);
    let path = world.publish("A 1.0.0");
    world.run("add B");
    (world, path)
}

#[test]
fn a_cut_download_is_tried_again_and_never_installed() {
    let (world, path) = begun();
    let bytes = world.server.content(&path);
    world.server.serve(&path, &[Reply::Cut(bytes.clone())]);
    world.refuses("add A", "the connection was closed before all had arrived");
    world.server.serve(&path, &[Reply::Content(bytes[..bytes.len() / 2].to_vec())]);
    world.refuses("add A", "cannot install A v1.0.0");
    assert_eq!(world.list(".julia/packages"), ["B"]);
    world.server.serve(&path, &[Reply::Cut(bytes.clone()), Reply::Content(bytes)]);
    world.run("add A");
}

#[test]
fn a_package_with_the_wrong_hash_is_refused() {
    let (world, path) = begun();
    world.server.serve(&path, &[Reply::Content(world.server.content(&world.publish("C 1.0.0")))]);
    let error = world.refuses("add A", &format!("and should have {}", path.rsplit('/').next().unwrap()));
    assert_eq!((error.kind, world.list(".julia/packages")), (ErrorKind::Failed, vec!["B".to_owned()]));
}

/// Writes the names into the headers itself, since the crate would refuse them.
fn raw_archive(entries: &[(EntryType, &str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for &(kind, name, target) in entries {
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.as_old_mut().linkname[..target.len()].copy_from_slice(target.as_bytes());
        header.set_entry_type(kind);
        header.set_mode(0o644);
        header.set_size(0);
        header.set_cksum();
        builder.append(&header, &[][..]).unwrap();
    }
    builder.into_inner().unwrap()
}

#[test]
fn a_hostile_archive_writes_nothing() {
    let (world, path) = begun();
    world.write("outside/secret", "kept");
    let (outside, escaped) = (world.path("outside"), world.path("outside/escaped"));
    let (outside, escaped) = (outside.to_str().unwrap(), escaped.to_str().unwrap());
    let cases: [(&[_], _); 10] = [
        (&[(Regular, "../../../../outside/escaped", "")], "its path leaves the folder"),
        (&[(Regular, escaped, "")], "its path leaves the folder"),
        (&[(Symlink, "a", outside)], "a link that leaves the folder"),
        (&[(Symlink, "a/b", "../..")], "a link that leaves the folder"),
        (&[(Symlink, "a", "here/.."), (Symlink, "here", ".")], "a link that leaves the folder"),
        (&[(Symlink, "a", outside), (Regular, "a/escaped", "")], "entry \"a\": File exists"),
        (&[(Symlink, "a", outside), (Symlink, "a/escaped", ".")], "entry \"a\": File exists"),
        (&[(Symlink, "a", "b"), (Symlink, "b", "a")], "leads in a circle"),
        (&[(Link, "a", "../../../../outside/secret")], "a link that leaves the folder"),
        (&[(Char, "a", "")], "not a file, a folder or a link"),
    ];
    for (entries, complaint) in cases {
        world.server.serve(&path, &[Reply::Content(raw_archive(entries))]);
        world.refuses("add A", complaint);
        assert_eq!([world.list("outside"), world.list(".julia/packages")], [["secret"], ["B"]]);
    }
}

#[test]
fn links_modes_and_awkward_names_hash_as_in_git() {
    let (world, long) = (World::new(), format!("{0}/{0}/é", "x".repeat(120)));
    let source = world.path("source");
    write_files(&source, &package_files("A", "1.0.0", &[]));
    write_files(&source, &["a/b", "a.b", "a-b/c", "a0", "run", &long].map(|name| (name, name)));
    fs::set_permissions(source.join("run"), fs::Permissions::from_mode(0o755)).unwrap();
    symlink("../a.b", source.join("a/link")).unwrap();
    let (hash, bytes) = archive_of(&source);
    assert_eq!(world.run("artifact hash source").trim(), hash);
    world.server.publish_archive("A", "1.0.0", &[], (hash.clone(), bytes));
    world.run("add A");
    let installed = format!(".julia/packages/A/{}", world.list(".julia/packages/A")[0]);
    assert_eq!(world.run(&format!("artifact hash {installed}")).trim(), hash);
}

#[test]
fn installs_at_once_share_a_depot_and_a_project() {
    let mut world = World::with(&["A 1.0.0: C", "B 1.0.0: C", "C 1.0.0"]);
    let mut jobs = vec![world.start("add A"), world.start("add B")];
    for project in ["second", "third"] {
        world.set("JULIA_PROJECT", project);
        jobs.push(world.start("add A B"));
    }
    let threads = Vec::from_iter(jobs.into_iter().map(|job| std::thread::spawn(|| finish(job))));
    threads.into_iter().for_each(|thread| _ = thread.join().unwrap().unwrap());
    for project in ["project", "second", "third"] {
        world.set("JULIA_PROJECT", project);
        assert_eq!(world.manifest(), "A v1.0.0, B v1.0.0, C v1.0.0");
    }
    assert_eq!((world.list(".julia/packages").len(), world.list(".julia/packages/C").len()), (3, 1));
    assert_eq!(world.server.count_of("/registry/"), 1);
}

#[test]
fn an_interrupted_command_leaves_the_project() {
    let (world, path) = begun();
    world.server.serve(&path, &[Reply::Stalled(world.server.content(&path))]);
    let job = world.start("add A");
    while world.server.count_of(&path) == 0 {
        job.next(Duration::from_millis(5));
    }
    drop(job);
    assert_eq!((world.manifest(), world.list(".julia/packages")), ("B v1.0.0".to_owned(), vec!["B".to_owned()]));
}
