//! Which artifacts are installed, and from where.

use std::env::consts::{ARCH, OS};

use sha2::{Digest, Sha256};

use crate::World;
use crate::server::{Reply, archive, uuid};

fn entry(world: &World, header: &str, hash: &str, keys: &str, checksum: &str) -> String {
    let download = format!("download = [{{url = \"{}/own\", sha256 = \"{checksum}\"}}]", world.server.url);
    format!("{header}\ngit-tree-sha1 = \"{hash}\"\n{keys}\n{download}\n")
}

#[test]
fn only_eager_builds_for_this_machine_that_are_not_overridden_are_installed() {
    let world = World::new();
    let kinds = [
        ("[plain]", String::new()),
        ("[[library]]", format!("arch = \"{ARCH}\"\nos = \"{OS}\"")),
        ("[[library]]", format!("arch = \"{ARCH}\"\nos = \"windows\"")),
        ("[large]", "lazy = true".to_owned()),
        ("[by_hash]", String::new()),
        ("[by_name]", String::new()),
    ];
    let hashes = kinds.each_ref().map(|kind| world.server.publish_artifact(&format!("{kind:?}")));
    let text: String =
        kinds.iter().zip(&hashes).map(|((header, keys), hash)| entry(&world, header, hash, keys, "0")).collect();
    world.server.publish("A", "1.0.0", &[], &[("Artifacts.toml", &text)]);
    world.write(
        ".julia/artifacts/Overrides.toml",
        &format!("{} = \"/usr\"\n[{}]\nby_name = \"/usr\"\n", hashes[4], uuid("A")),
    );
    world.run("add A");
    let mut expected = [&hashes[0], &hashes[1], "Overrides.toml"];
    expected.sort();
    assert_eq!(world.list(".julia/artifacts"), expected);
    assert!(world.read(".julia/logs/artifact_usage.toml").contains("Artifacts.toml"));
}

#[test]
fn a_file_address_is_percent_encoded() {
    let (world, (hash, bytes)) = (World::new(), archive(&[("data", "true")]));
    std::fs::write(world.path("a b%.tar.gz"), bytes).unwrap();
    world.run(&format!("artifact install data {hash} file://{}/a%20b%25.tar.gz ", world.folder.path().display()));
    assert_eq!(world.read(&format!(".julia/artifacts/{hash}/data")), "true");
}

#[test]
fn an_artifact_from_its_own_address_must_have_both_hashes() {
    let world = World::new();
    let (hash, bytes) = archive(&[("data", "true")]);
    let checksum: String = Sha256::digest(&bytes).iter().map(|byte| format!("{byte:02x}")).collect();
    world.server.serve("/own", &[Reply::Content(bytes)]);
    let bind = |hash: &str, checksum: &str| {
        world.write("project/Artifacts.toml", &entry(&world, "[data]", hash, "", checksum))
    };
    bind(&hash, &"0".repeat(64));
    world.refuses("instantiate", &format!("/own: it has the SHA-256 {checksum}, and should have 0000"));
    bind(&"1".repeat(40), &checksum);
    world.refuses("instantiate", &format!("/own: its content has the tree hash {hash}, and should have 1111"));
    assert_eq!(world.list(".julia/artifacts"), [""; 0]);
    bind(&hash, &checksum);
    world.run("instantiate");
    assert_eq!(world.read(&format!(".julia/artifacts/{hash}/data")), "true");
}
