//! What the commands do to a project's two files.

use newt_pkg::ErrorKind;

use crate::World;
use crate::server::uuid;

#[test]
fn add_writes_the_files_as_julia_does() {
    let world = World::new();
    let hash = world.publish("A 1.2.0: Test, ?B 1").rsplit('/').next().unwrap().to_owned();
    let report = world.run("add A");
    assert!(
        report.contains("   Installed A v1.2.0\n    Updating `~/project/Project.toml`\n  [000003d6] + A v1.2.0\n"),
        "{report}"
    );
    assert_eq!(world.read("project/Project.toml"), format!("[deps]\nA = \"{}\"\n", uuid("A")));
    let (a, b) = (uuid("A"), uuid("B"));
    let start = format!(
        "# This file is machine-generated - editing it directly is not advised\n\n\
         julia_version = \"1.10.0\"\nmanifest_format = \"2.0\"\n\n\
         [[deps.A]]\ndeps = [\"Test\"]\ngit-tree-sha1 = \"{hash}\"\nuuid = \"{a}\"\nversion = \"1.2.0\"\n\n    \
         [deps.A.extensions]\n    AExt = \"B\"\n\n    [deps.A.weakdeps]\n    B = \"{b}\"\n\n[[deps.Base64]]\n"
    );
    assert!(world.read("project/Manifest.toml").starts_with(&start), "{}", world.read("project/Manifest.toml"));
    assert!(world.read(".julia/logs/manifest_usage.toml").contains("/project/Manifest.toml\"]]\ntime = 2"));
    assert!(world.run("add A").contains("No Changes to `~/project/Manifest.toml`"));
}

#[test]
fn edits_keep_comments_and_unknown_keys() {
    let world = World::with(&["A 1.0.0", "B 1.0.0: C", "C 1.0.0"]);
    let text = format!("# Mine.\nnote = 1\n\n[deps]\nA = \"{}\" # needed\n\n[compat]\nA = \"1\"\n", uuid("A"));
    world.write("project/Project.toml", &text);
    world.run("add B");
    world.run("compat B 1, 2");
    assert!(world.read("project/Project.toml").ends_with("[compat]\nA = \"1\"\nB = \"1, 2\"\n"));
    assert_eq!(world.run("why C"), "  B → C\n");
    world.refuses("rm C", "C is not in");
    assert!(world.run("rm --manifest C").contains("- B v1.0.0"));
    assert_eq!((world.read("project/Project.toml"), world.manifest()), (text, "A v1.0.0".to_owned()));
}

#[test]
fn a_project_saved_on_windows_keeps_its_line_ends() {
    let world = World::with(&["A 1.0.0"]);
    let text = "[compat]\r\n# Tested.\r\njulia = \"1.6\" # old\r\n";
    world.write("project/Project.toml", &format!("\u{FEFF}{text}"));
    world.run("add A");
    world.run("compat julia 1.9");
    let expected = format!("{}\r\n[deps]\r\nA = \"{}\"\r\n", text.replace("1.6", "1.9"), uuid("A"));
    assert_eq!(world.read("project/Project.toml"), expected);
    let manifest = format!("\u{FEFF}{}", world.read("project/Manifest.toml").replace('\n', "\r\n"));
    world.write("project/Manifest.toml", &manifest);
    world.run("resolve");
    assert_eq!((world.read("project/Manifest.toml"), world.manifest()), (manifest, "A v1.0.0".to_owned()));
    std::fs::write(world.path("project/Project.toml"), b"\xff\xfe#\0").unwrap();
    world.refuses("status", "save it as UTF-8");
}

#[test]
fn the_default_project_is_in_the_depot_and_standard_packages_need_no_server() {
    let mut world = World::new();
    world.set("JULIA_PROJECT", "");
    world.run("add Zlib_jll");
    assert_eq!(world.list(".julia/environments/v1.10"), ["Manifest.toml", "Project.toml"]);
    assert_eq!((world.manifest(), world.server.count_of("/")), ("Libdl, Zlib_jll v1.2.13+1".to_owned(), 0));
}

#[test]
fn instantiate_installs_a_manifest_of_either_format_without_a_registry() {
    let world = World::with(&["A 1.0.0: B", "B 1.0.0"]);
    world.run("add A");
    let manifest = world.read("project/Manifest.toml");
    let old_format = manifest[manifest.find("[[").unwrap()..].replace("[[deps.", "[[");
    for text in [manifest, old_format] {
        world.write("project/Manifest.toml", &text);
        std::fs::remove_dir_all(world.path(".julia")).unwrap();
        assert!(world.run("status").contains("→ [000003d6] A v1.0.0"));
        world.run("instantiate");
        assert_eq!(
            (world.list(".julia/packages"), world.list(".julia/registries").len()),
            (vec!["A".into(), "B".into()], 0)
        );
        assert_eq!(world.read("project/Manifest.toml"), text);
    }
    std::fs::remove_file(world.path("project/Manifest.toml")).unwrap();
    world.run("instantiate");
    assert_eq!(world.manifest(), "A v1.0.0, B v1.0.0");
}

#[test]
fn a_generated_package_can_be_developed() {
    let world = World::with(&["B 1.0.0", "B 2.0.0"]);
    world.run("generate Mine.jl");
    world.refuses("generate Mine.jl", "exists already");
    world.refuses("generate my-package", "not a valid name");
    world.refuses("add ./Mine.jl", "`develop` it");
    world.run("generate Other");
    world.refuses("develop Other", "write ./Other");
    world.run("develop ./Mine.jl");
    let needs = format!("[deps]\nB = \"{}\"\n[compat]\nB = \"1\"\n", uuid("B"));
    world.write("Mine.jl/Project.toml", &(world.read("Mine.jl/Project.toml") + &needs));
    world.run("resolve");
    assert_eq!(world.manifest(), "B v1.0.0, Mine v0.1.0 `../Mine.jl`");
    world.refuses("free Mine", "is in no registry");
}

#[test]
fn mistakes_are_named() {
    let world = World::with(&["Tables 1.0.0"]);
    world.refuses("add Tabels", "Tabels is not in the project, the manifest or a registry. Did you mean Tables?");
    world.refuses(&format!("add Chairs={}", uuid("Tables")), "is not named Chairs");
    for (command, complaint) in
        [("add", "at least one"), ("ad A", "not a package command"), ("rm --fast A", "no option")]
    {
        assert_eq!(world.refuses(command, complaint).kind, ErrorKind::Usage);
    }
    world.write("project/Manifest.toml", &format!("[[\"../../A\"]]\nuuid = \"{}\"", uuid("A")));
    world.refuses("instantiate", "\"../../A\" is not a valid name");
    world.write("project/Project.toml", "[compat]\nA = \"> 1\"");
    world.refuses("status", "Project.toml: compat of A: invalid version specifier");
    world.write("project/Project.toml", "[deps\n");
    world.refuses("add Tables", "Project.toml: TOML parse error at line 1");
}

#[test]
fn a_project_may_name_its_manifest() {
    let world = World::with(&["A 1.0.0"]);
    world.write("project/Project.toml", "manifest = \"../Manifest.toml\"\n");
    world.run("generate Own");
    world.run("add A");
    world.run("develop ./Own");
    assert_eq!(world.list("project"), ["Project.toml"]);
    assert_eq!(world.manifest(), "A v1.0.0, Own v0.1.0 `Own`");
}
