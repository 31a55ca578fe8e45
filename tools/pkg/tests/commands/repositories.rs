//! Packages from git repositories.

use crate::World;
use crate::server::{git, package_files, uuid, write_files};

fn commit(world: &World, subfolder: &str, version: &str) {
    let folder = world.path("source");
    write_files(&folder.join(subfolder), &package_files("G", version, &[]));
    for arguments in [&["init", "-qb", "trunk"][..], &["add", "."], &["commit", "-qm", version], &["tag", version]] {
        git(&folder, arguments);
    }
}

#[test]
fn a_branch_is_followed_and_a_tag_is_not() {
    let world = World::new();
    commit(&world, "", "1.0.0");
    world.run("add ./source");
    commit(&world, "", "1.1.0");
    assert_eq!(world.manifest(), "G v1.0.0 `../source#trunk`");
    world.run("update");
    assert_eq!(world.manifest(), "G v1.1.0 `../source#trunk`");
    world.run("add G#1.0.0");
    std::fs::remove_dir_all(world.path(".julia/packages")).unwrap();
    world.run("instantiate");
    assert_eq!(world.list(".julia/packages/G").len(), 1);
    world.run("update");
    assert_eq!(world.manifest(), "G v1.0.0 `../source#1.0.0`");
    world.refuses("add ./source#absent", "no revision `absent`");
    world.refuses("add ./source#--upload-pack=false", "no revision");
}

#[test]
fn a_package_may_be_in_a_subfolder() {
    let world = World::new();
    commit(&world, "lib/G", "1.0.0");
    let url = format!("file://{}", world.path("source").display());
    world.refuses(&format!("add {url}"), "source has no Project.toml");
    world.run(&format!("add {url}#trunk:lib/G"));
    assert_eq!(world.manifest(), format!("G v1.0.0 `{url}:lib/G#trunk`"));
}

#[test]
fn a_registered_repository_stands_in_for_the_server_and_can_be_developed() {
    let world = World::new();
    let path = world.publish("G 1.0.0");
    commit(&world, "", "1.0.0");
    world.server.state().replies.remove(&path);
    let about = format!("name = \"G\"\nuuid = \"{}\"\nrepo = {:?}\n", uuid("G"), world.path("source"));
    world.server.state().registry.insert("G/Package.toml".to_owned(), about);
    assert!(world.run("add G").contains("Cloning"));
    world.run("develop --local G");
    assert_eq!((world.manifest(), world.list("project/dev")), ("G v1.0.0 `dev/G`".to_owned(), vec!["G".to_owned()]));
    world.run("free G");
    assert_eq!(world.manifest(), "G v1.0.0");
}
