//! The forms of a registry, and the ways to a server.

use newt_pkg::ErrorKind;

use crate::World;
use crate::server::{REGISTRY, Reply, Server, archive, git, write_files};

#[test]
fn a_registry_from_a_server_is_kept_packed_or_unpacked_and_is_updated() {
    for (unpacks, files) in [("false", &["Local.tar.gz", "Local.toml"][..]), ("true", &["Local"])] {
        let mut world = World::with(&["A 1.0.0"]);
        world.set("JULIA_PKG_UNPACK_REGISTRY", unpacks);
        world.run("add A");
        world.publish("A 1.1.0");
        world.run("update");
        world.run("update");
        assert_eq!((world.manifest(), world.server.count_of("/registry/")), ("A v1.1.0".to_owned(), 2));
        assert_eq!(world.list(".julia/registries"), files);
        assert!(world.run("registry status").contains("[00000000] Local"));
        world.run("registry rm Local");
        assert_eq!(world.list(".julia/registries"), [""; 0]);
    }
}

#[test]
fn a_registry_may_be_a_git_repository() {
    let world = World::with(&["A 1.0.0"]);
    let commit = || {
        write_files(&world.path("source"), &world.server.state().registry_files());
        for arguments in [&["init", "-q"][..], &["add", "."], &["commit", "-qm", "more"]] {
            git(&world.path("source"), arguments);
        }
    };
    commit();
    world.run("registry add ./source");
    world.run("add A");
    world.publish("A 1.1.0");
    commit();
    world.run("update");
    assert_eq!((world.manifest(), world.server.count_of("/regi")), ("A v1.1.0".to_owned(), 0));
}

#[test]
fn compat_may_be_a_list_in_overlapping_sections() {
    let world = World::with(&["A 0.4.1: B", "B 0.5.0", "B 0.7.0", "B 1.0.0", "B 2.0.0"]);
    let compat =
        "[0]\njulia = [\"0.7\", \"1\"]\n[\"0.4.1 - 0\"]\nB = [\"0.5.0 - 0.6\", \"1\"]\n[\"0-0.4.0\"]\nB = \"2\"\n";
    world.server.state().registry.insert("A/Compat.toml".to_owned(), compat.to_owned());
    world.run("add A");
    assert_eq!(world.manifest(), "A v0.4.1, B v1.0.0");
}

#[test]
fn a_registry_with_the_wrong_hash_is_refused() {
    let world = World::with(&["A 1.0.0"]);
    let path = format!("/registry/{REGISTRY}/{}", "1".repeat(40));
    world.server.serve("/registries", &[Reply::Content(path.clone().into())]);
    let bytes = archive(&world.server.state().registry_files()).1;
    world.server.serve(&path, &[Reply::Content(bytes)]);
    assert_eq!(world.refuses("add A", "should have 1111").kind, ErrorKind::Failed);
    assert_eq!(world.list(".julia/registries"), [""; 0]);
}

#[test]
fn a_server_that_fails_is_told_from_a_conflict() {
    let world = World::new();
    world.server.serve("/registries", &[Reply::Cut(vec![b' '; 100])]);
    assert_eq!(world.refuses("add A", "There is no registry, and none could be fetched").kind, ErrorKind::Unavailable);
}

#[test]
fn a_proxy_is_used_unless_the_host_is_excepted() {
    let (mut world, target) = (World::with(&["A 1.0.0"]), Server::start());
    world.set("JULIA_PKG_SERVER", &target.url);
    world.set("http_proxy", &world.server.url.replace("//", "//me:secret@"));
    world.run("add A");
    let first = world.server.state().requests[0].clone();
    assert!(
        first.starts_with(&format!("CONNECT {} ", &target.url["http://".len()..]))
            && first.contains("Basic bWU6c2VjcmV0"),
        "{first}"
    );
    assert_eq!(target.count_of("/"), 0);
    world.set("NO_PROXY", "other, 127.0.0.1");
    world.run("registry update");
    assert!(target.count_of("/registries") > 0);
}

#[test]
fn a_token_is_renewed_and_goes_to_the_server_alone() {
    let (world, mirror) = (World::new(), Server::start());
    let path = world.publish("A 1.0.0");
    mirror.serve("/a", &[Reply::Content(world.server.content(&path))]);
    world.server.serve(&path, &[Reply::Redirect(format!("{}/a", mirror.url))]);
    world.server.state().token = Some("new".to_owned());
    world.refuses("add A", "401 Unauthorized");
    let file = format!(".julia/servers/{}/auth.toml", world.server.url["http://".len()..].replace(':', "_"));
    world.write(
        &file,
        &format!("access_token = \"old\"\nrefresh_token = \"r\"\nrefresh_url = \"{}/renew\"", world.server.url),
    );
    world.server.serve("/renew", &[Reply::Content("access_token = \"new\"\nexpires_in = 600\n".into())]);
    world.run("add A");
    assert!(world.read(&file).contains("expires_at"));
    assert!(!mirror.state().requests[0].contains("Bearer"));
}
