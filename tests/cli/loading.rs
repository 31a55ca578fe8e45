//! The settings that say where packages are, and what `compile` makes of a project.

use crate::Folder;

const TWO_OF_ONE_NAME: &[(&str, &str)] = &[
    ("first/src/Util.jl", "module Util; const N = 1; end"),
    ("second/src/Util.jl", "module Util; const N = 2; end"),
    ("Lib/src/Lib.jl", "module Lib; import Util; end"),
    (
        "app/Project.toml",
        "deps = {Util = '00000000-0000-0000-0000-000000000001', Lib = '00000000-0000-0000-0000-000000000003'}",
    ),
    (
        "app/Manifest.toml",
        "Util = [{uuid = '00000000-0000-0000-0000-000000000001', path = '../first'},
                 {uuid = '00000000-0000-0000-0000-000000000002', path = '../second'}]
         [[Lib]]
         uuid = '00000000-0000-0000-0000-000000000003'
         path = '../Lib'
         deps = {Util = '00000000-0000-0000-0000-000000000002'}",
    ),
];

#[test]
fn settings_may_start_from_the_home_folder() {
    let folder = Folder::with(&[
        ("depot/environments/tools/Project.toml", "name = 'A'"),
        ("depot/environments/tools/src/A.jl", "module A end"),
        ("shelf/A.jl", "module A end"),
    ]);
    for settings in [
        "JULIA_LOAD_PATH='~/shelf' $NEWT",
        "JULIA_PROJECT='~/depot/environments/tools' $NEWT",
        "$NEWT '--project=~/depot/environments/tools'",
        "JULIA_DEPOT_PATH='~/depot' $NEWT --project=@tools",
    ] {
        folder.shell(&format!("export HOME=$PWD; cd /; {settings} -E 'using A; A'")).prints("A\n");
    }
}

#[test]
fn a_relative_project_starts_from_the_first_folder() {
    let folder = Folder::with(TWO_OF_ONE_NAME);
    folder.shell("JULIA_PROJECT=app $NEWT -E 'cd(\"/\"); using Util; Util.N'").prints("1\n");
}

#[test]
fn a_package_gets_its_own_dependency_folded_in() {
    let folder = Folder::with(TWO_OF_ONE_NAME);
    folder.write("one.jl", "using Lib; print(Lib.Util.N)");
    folder.shell("$NEWT compile --project=app one.jl && $NEWT one.bc").prints("2");
    folder.write("both.jl", "using Lib, Util; print(Util.N, Lib.Util.N)");
    folder.shell("$NEWT --project=app both.jl").prints("12");
    folder.shell("$NEWT compile --project=app both.jl").fails(1, "cannot hold two packages of one name");
}

#[test]
fn a_damaged_manifest_is_named() {
    let folder = Folder::with(TWO_OF_ONE_NAME);
    folder.write("app/Manifest.toml", "[[Util]]\n<<<<<<< HEAD\n");
    folder.shell("$NEWT --project=app -e 'using Util'").fails(1, "app/Manifest.toml:2:1");
}

#[test]
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn a_jll_of_julia_gives_the_library_of_the_system() {
    let program = "using OpenLibm_jll
        print(OpenLibm_jll.is_available(), ' ', ccall((:fdim, libopenlibm), Float64, (Float64, Float64), 5, 3))";
    crate::newt(&["-e", program]).prints("true 2.0");
}
