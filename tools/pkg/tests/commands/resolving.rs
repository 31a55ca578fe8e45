//! Which versions are chosen, and how it is explained that none can be.

use crate::World;

#[test]
fn the_newest_versions_that_fit_julia_and_each_other_are_chosen() {
    let world = World::with(&["A 1.0.0: C 1", "A 2.0.0: C 1-2", "A 3.0.0: julia 1.11-1", "A 4.0.0: Zlib_jll 1.3.1-1"]);
    for release in ["B 1.0.0: C 1", "C 1.0.0", "C 1.1.0", "C 2.0.0", "C 1.2.0"] {
        world.publish(release);
    }
    world.server.yank("C");
    world.run("add A");
    assert_eq!(world.manifest(), "A v2.0.0, C v2.0.0");
    assert!(world.run("add B").contains("↓ C v2.0.0 ⇒ v1.1.0"));
    assert!(world.run("status -m --outdated").contains("⌅ [000003d8] C v1.1.0 (<v2.0.0): B"));
    world.refuses("add C@1.2", "  the project needs C 1.2\n  C 1.2.0 is yanked");
    world.refuses("add A@3", "  A 3.0.0 needs julia 1.11.0-1\n  julia is, in Newt, at 1.10.0");
    world.refuses("add A@4", "Zlib_jll comes with Julia 1.10, at 1.2.13+1");
    world.refuses("add A@5", "A has no such version; its versions are 1.0.0 to 4.0.0");
}

#[test]
fn a_conflict_is_explained() {
    let world =
        World::with(&["A 1.0.0: C 1", "A 1.1.0: C 1", "B 1.0.0: D", "C 1.0.0", "C 2.0.0", "D 0.3.0: C 2", "E 1.0.0"]);
    let explanation = "Unsatisfiable requirements detected:
  the project needs A
  the project needs B
  A 1.0.0 to 1.1.0 needs C 1
  B 1.0.0 needs D
  D 0.3.0 needs C 2";
    assert_eq!(world.refuses("add A, B, E", "").message, explanation);
}

#[test]
fn add_moves_no_more_than_it_must_and_update_as_far_as_it_may() {
    let world = World::with(&["A 1.0.0: B", "B 1.0.0"]);
    world.run("add A");
    for release in ["A 1.0.1: B", "A 1.1.0: B", "A 2.0.0: B", "B 1.1.0", "C 1.0.0"] {
        world.publish(release);
    }
    let steps = [
        ("add C", "A v1.0.0, B v1.0.0, C v1.0.0"),
        ("update --patch", "A v1.0.1, B v1.0.0, C v1.0.0"),
        ("update --minor A", "A v1.1.0, B v1.0.0, C v1.0.0"),
        ("pin A", "A v1.1.0 ⚲, B v1.0.0, C v1.0.0"),
        ("update", "A v1.1.0 ⚲, B v1.1.0, C v1.0.0"),
        ("pin A@1.0.0", "A v1.0.0 ⚲, B v1.1.0, C v1.0.0"),
        ("free A", "A v1.0.0, B v1.1.0, C v1.0.0"),
        ("compat A 1", "A v1.0.0, B v1.1.0, C v1.0.0"),
        ("update", "A v1.1.0, B v1.1.0, C v1.0.0"),
    ];
    for (command, manifest) in steps {
        world.run(command);
        assert_eq!(world.manifest(), manifest, "{command}");
    }
    world.refuses("add A@2", "the project's [compat] allows only 1");
    world.run("pin B");
    world.refuses("add B@1.0", "B is pinned at 1.1.0");
}

#[test]
fn a_version_that_is_yanked_later_stays_until_an_update() {
    let world = World::with(&["A 1.0.0", "A 1.1.0", "B 1.0.0"]);
    world.run("add A");
    world.server.yank("A");
    world.run("registry update");
    world.run("add B");
    assert_eq!(world.manifest(), "A v1.1.0, B v1.0.0");
    world.run("update");
    assert_eq!(world.manifest(), "A v1.0.0, B v1.0.0");
}

#[test]
fn a_weak_dependency_is_bounded_but_not_brought_in() {
    let world = World::with(&["A 1.0.0: ?W 1, ?Unregistered 1", "B 1.0.0: W", "W 1.0.0", "W 2.0.0"]);
    world.run("add A");
    assert_eq!(world.manifest(), "A v1.0.0");
    world.run("add B");
    assert_eq!(world.manifest(), "A v1.0.0, B v1.0.0, W v1.0.0");
    world.refuses("add W@2", "A 1.0.0 works only with W 1, if W is there");
}

#[test]
fn offline_mode_takes_what_is_installed_and_asks_nobody() {
    let mut world = World::with(&["A 1.0.0", "A 2.0.0", "B 1.0.0"]);
    world.run("add A@1");
    world.run("rm A");
    world.set("JULIA_PKG_OFFLINE", "true");
    let requests = world.server.count_of("/");
    world.run("add A");
    world.run("update");
    world.refuses("add B", "B 1.0.0 is not installed");
    world.refuses(&format!("add {}/B.git", world.server.url), "offline mode");
    assert_eq!((world.manifest(), world.server.count_of("/")), ("A v1.0.0".to_owned(), requests));
}
