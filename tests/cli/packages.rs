//! `newt pkg`, `Pkg`, `]` and `Downloads`, against a server on loopback. The commands' own tests are in tools/pkg.

#[path = "../../tools/pkg/tests/commands/server.rs"]
mod server;

use std::process::Command;

use crate::{Folder, NEWT, Outcome};
use server::{Reply, Server, uuid};

/// A folder with a depot, and a server for it.
struct Site {
    folder: Folder,
    server: Server,
}

impl Site {
    fn new() -> Self {
        let server = Server::start();
        server.publish("Apple", "1.0.0", &["Dates", "Berry 1", "?Cherry"], &[]);
        ["1.0.0", "1.1.0", "2.0.0"].iter().for_each(|version| _ = server.publish("Berry", version, &[], &[]));
        server.publish("Cherry", "0.1.0", &[], &[]);
        Self { folder: Folder::with(&[]), server }
    }

    fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = self.folder.command(program, arguments);
        command.env("JULIA_DEPOT_PATH", self.folder.path("depot")).env("JULIA_PKG_SERVER", &self.server.url);
        command.env_remove("JULIA_PKG_OFFLINE").env("no_proxy", "*");
        command
    }

    fn newt(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(NEWT, arguments), "")
    }

    /// The output of a command that succeeds.
    #[track_caller]
    fn output(&self, arguments: &[&str]) -> String {
        let outcome = self.newt(arguments);
        outcome.fails(0, "");
        outcome.output
    }

    /// Publishes a package whose `Artifacts.toml` binds `eager` and `lazy`, each a file `data` with its name in it.
    fn publish_artifacts(&self) {
        let bind = |name: &str| {
            let (hash, url) = (self.server.publish_artifact(name), &self.server.url);
            let download = format!("[[{name}.download]]\nurl = \"{url}/absent\"\nsha256 = \"{}\"", "0".repeat(64));
            format!("[{name}]\ngit-tree-sha1 = \"{hash}\"\nlazy = {}\n{download}\n", name == "lazy")
        };
        let code =
            "module Data\nusing LazyArtifacts\ntext(name) = read(joinpath(@artifact_str(name), \"data\"), String)\nend";
        let files = [("Artifacts.toml", &*(bind("eager") + &bind("lazy"))), ("src/Data.jl", code)];
        self.server.publish("Data", "1.0.0", &["LazyArtifacts"], &files);
    }
}

const USE: &str = "using Apple, Cherry; print(Apple.Berry.version(), ' ', Base.get_extension(Apple, :AppleExt))";

#[test]
fn what_is_added_can_be_used() {
    let site = Site::new();
    site.newt(&["pkg", "add", "Apple", "Cherry"]).fails(0, "Installed Berry v1.1.0");
    site.newt(&["-e", USE]).prints("1.1.0 AppleExt");
    site.newt(&["pkg", "add", "Berry@2"]).fails(1, "ERROR: Unsatisfiable requirements");
    site.newt(&["pkg", "frobnicate"]).fails(2, "not a package command");
    assert!(site.output(&["pkg", "status", "--project=other"]).contains("(empty project)"));
    let line = format!("export JULIA_PROJECT='{}'\n", site.folder.path("a b").display());
    assert_eq!(site.output(&["pkg", "activate", &site.folder.path("a b").to_string_lossy()]), line);
}

#[test]
fn the_module_and_the_repl_have_the_same_commands() {
    let site = Site::new();
    let code = r#"
        using Pkg
        Pkg.activate("here")
        Pkg.add([PackageSpec(name="Berry", version="1.0"), PackageSpec("Apple")]; io=devnull)
        Pkg.pin("Berry")
        pkg"add Cherry; rm Cherry"
        for info in sort!([info for info in values(Pkg.dependencies()) if info.is_direct_dep]; by=info -> info.name)
            println(info.name, ' ', info.version, ' ', info.is_pinned, ' ', isdir(info.source))
        end
        try Pkg.rm("Cherry") catch e println(e isa Pkg.Types.PkgError) end
        Pkg.free(name="Berry"); Pkg.update(level=UPLEVEL_MINOR)
        using Berry
        println(Berry.version())"#;
    assert_eq!(site.output(&["-e", code]), "Apple 1.0.0 false true\nBerry 1.0.0 true true\ntrue\n1.1.0\n");
    let session = Outcome::of(
        &mut site.command(NEWT, &[]),
        "]activate 'a b'\n]add Berry@1.0\nusing Berry\nBerry.version()\n]st\n",
    );
    assert!(session.output.starts_with("\"1.0.0\"\n") && session.output.contains("a b/Project.toml"), "{session:?}");
}

#[test]
fn a_package_is_built_and_tested_in_an_environment_of_its_own() {
    let site = Site::new();
    site.server.publish(
        "Built",
        "1.0.0",
        &["Berry"],
        &[("deps/build.jl", "using Berry; write(\"made\", Berry.version())")],
    );
    site.server.publish("Broken", "1.0.0", &[], &[("deps/build.jl", "error(\"no compiler\")")]);
    site.output(&["pkg", "generate", "Mine"]);
    site.newt(&["pkg", "--project=Mine", "add", "Broken"]).fails(1, "Error building `Broken`").fails(1, "no compiler");
    assert!(!site.folder.path("Mine/Manifest.toml").exists());
    site.output(&["pkg", "--project=Mine", "add", "Built"]);
    let project = String::from_utf8(site.folder.read("Mine/Project.toml")).unwrap();
    let extras = format!("[extras]\nCherry = \"{}\"\n[targets]\ntest = [\"Cherry\"]\n", uuid("Cherry"));
    site.folder.write("Mine/Project.toml", project + &extras);
    let test =
        "using Mine, Built, Cherry; println(read(pkgdir(Built, \"deps\", \"made\"), String), ARGS); exit(length(ARGS))";
    site.folder.write("Mine/test/runtests.jl", test);
    let manifest = site.folder.read("Mine/Manifest.toml");
    assert_eq!(site.output(&["--project=Mine", "pkg", "test"]), "2.0.0String[]\n");
    let failed = site.newt(&["--project=Mine", "-e", "import Pkg; Pkg.test(test_args=[\"x\"])"]);
    assert_eq!(failed.fails(1, "Package Mine errored during testing").output, "2.0.0[\"x\"]\n");
    assert_eq!(site.folder.read("Mine/Manifest.toml"), manifest);
    site.newt(&["--project=Mine", "pkg", "precompile"]).fails(0, "Precompiling Built");
}

#[test]
fn a_lazy_artifact_is_fetched_when_it_is_used() {
    let site = Site::new();
    site.publish_artifacts();
    site.output(&["pkg", "add", "Data"]);
    assert_eq!(site.server.count_of("/artifact/"), 1);
    assert_eq!(
        site.output(&["-e", "using Data; print(Data.text.([\"eager\", \"lazy\", \"lazy\"])...)"]),
        "eagerlazylazy"
    );
    assert_eq!(site.server.count_of("/artifact/"), 2);
}

#[test]
fn a_package_may_choose_its_own_artifacts() {
    let site = Site::new();
    let hash = site.server.publish_artifact("chosen");
    let script = format!(
        "using TOML, Base.BinaryPlatforms; @assert platforms_match(parse(Platform, ARGS[1]), HostPlatform())
         TOML.print(Dict(\"it\" => Dict(\"git-tree-sha1\" => \"{hash}\", \"download\" => [])))"
    );
    site.server.publish("Picky", "1.0.0", &[], &[("Artifacts.toml", ""), (".pkg/select_artifacts.jl", &script)]);
    site.output(&["pkg", "add", "Picky"]);
    assert_eq!(site.folder.read(&format!("depot/artifacts/{hash}/data")), b"chosen");
}

#[test]
fn with_no_server_in_reach_adding_what_using_finds_succeeds() {
    let site = Site::new();
    site.server.serve("/registries", &[Reply::Cut(vec![b' '; 10])]);
    site.folder.write("shelf/Near/src/Near.jl", "module Near end");
    let add = |name: &str| site.newt(&["-e", &format!("push!(LOAD_PATH, \"shelf\"); import Pkg; Pkg.add(\"{name}\")")]);
    add("Near").prints("");
    add("Far").fails(1, "There is no registry, and none could be fetched");
}

#[test]
fn a_signal_stops_a_download_and_leaves_no_project() {
    let site = Site::new();
    let path = site.server.publish("Slow", "1.0.0", &[], &[]);
    site.server.serve(&path, &[Reply::Stalled(vec![0; 10])]);
    let mut child = site.command(NEWT, &["pkg", "--project=new", "add", "Slow"]).spawn().unwrap();
    while site.server.count_of(&path) == 0 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    site.folder.shell(&format!("kill -INT {}", child.id()));
    assert_eq!((child.wait().unwrap().code(), site.folder.path("new").exists()), (Some(130), false));
}

#[test]
fn the_sandbox_refuses_all_of_it() {
    let site = Site::new();
    site.newt(&["--sandbox", "pkg", "add", "Apple"]).fails(2, "sandbox");
    let download = format!("download(\"{}/registries\", stdout)", site.server.url);
    for code in
        ["import Pkg; Pkg.add(\"Apple\")", "import Pkg; Pkg.status()", &download, "Base.package_job(\"next\", 1)"]
    {
        site.newt(&["--sandbox", "-e", code]).fails(1, "cannot be used in the sandbox");
    }
    assert_eq!(site.server.count_of("/"), 0);
}

#[test]
fn downloads_follow_redirects_send_bodies_and_report_failures() {
    let site = Site::new();
    site.server.serve("/large", &[Reply::Content((0..1_000_000).map(|index| index as u8).collect())]);
    site.server.serve("/moved", &[Reply::Redirect("/large".to_owned())]);
    site.server.serve("/cut", &[Reply::Cut(vec![0; 10])]);
    site.server.serve("/slow", &[Reply::Stalled(vec![0; 10])]);
    site.server.serve("/echo", &[Reply::Echo]);
    let code = r#"
        using Downloads
        url, sizes = ARGS[1], []
        Downloads.download(url * "/moved", "file"; progress=(total, now) -> push!(sizes, (total, now)))
        println(read("file") == [index % UInt8 for index in 0:999_999], last(sizes))
        response = request(url * "/moved")
        println(response.status, ' ', response.url == url * "/large", ' ', Dict(response.headers)["content-length"])
        echo = sprint(output -> request(url * "/echo"; input=IOBuffer("body"), output, headers=["X-Mine" => "1"]))
        println(startswith(echo, "PUT /echo"), occursin("x-mine: 1", lowercase(echo)), endswith(echo, "\nbody"))
        for path in ("/absent", "/cut")
            try Downloads.download(url * path, "file") catch e println(e.code, ' ', e.response.message) end
        end
        println(request(url * "/slow"; output=devnull, timeout=0.05, throw=false).code)
        println(readdir(), filesize("file"))"#;
    let expected =
        "true(1000000, 1000000)\n200 true 1000000\ntruetruetrue\n0 HTTP/1.1 404 Not Found\n18 HTTP/1.1 200 OK\n28\n";
    site.newt(&["-e", code, &site.server.url]).prints(&format!("{expected}[\"file\"]1000000\n"));
}

/// Runs only if `NEWT_JULIA` names a Julia 1.10. That its Pkg installs from the server shows that the server is faithful.
#[test]
fn julia_and_newt_use_what_the_other_has_installed() {
    let Ok(julia) = std::env::var("NEWT_JULIA") else { return };
    let site = Site::new();
    site.publish_artifacts();
    let julia = |depot: &str, code: &str| {
        let mut command =
            site.command(&julia, &["--startup-file=no", "-O0", "--compile=min", "--pkgimages=no", "-e", code]);
        command.env("JULIA_DEPOT_PATH", site.folder.path(depot)).env("JULIA_PKG_PRECOMPILE_AUTO", "0");
        // Julia's Pkg clones what the server lacks, such as the General registry. These keep it from trying.
        command.env("JULIA_PKG_USE_CLI_GIT", "true").env("GIT_ALLOW_PROTOCOL", "file");
        let outcome = Outcome::of(&mut command, "");
        outcome.fails(0, "");
        outcome.output
    };
    let usage = format!("{USE}; using Data; print(' ', Data.text(\"eager\"))");
    site.output(&["pkg", "add", "Apple", "Cherry", "Data"]);
    let check = "using Pkg, Dates; Pkg.gc(collect_delay=Day(0)); Pkg.offline(); Pkg.instantiate()";
    let requests = site.server.count_of("/");
    assert_eq!(julia("depot", &format!("{check}; {usage}")), "1.1.0 AppleExt eager");
    assert_eq!(site.server.count_of("/"), requests);

    let registry = format!("Pkg.Registry.add(RegistrySpec(name=\"Local\", uuid=\"{}\"))", server::REGISTRY);
    julia("theirs", &format!("using Pkg; {registry}; Pkg.add([\"Apple\", \"Cherry\", \"Data\"])"));
    let entries = |depot: &str| {
        let text = String::from_utf8(site.folder.read(&format!("{depot}/environments/v1.10/Manifest.toml"))).unwrap();
        text[text.find("[[").unwrap()..].to_owned()
    };
    assert_eq!(entries("depot"), entries("theirs"));
    let newt = |arguments: &[&str]| {
        Outcome::of(site.command(NEWT, arguments).env("JULIA_DEPOT_PATH", site.folder.path("theirs")), "")
    };
    newt(&["-e", &usage]).prints("1.1.0 AppleExt eager");
    let requests = site.server.count_of("/");
    newt(&["pkg", "add", "Berry"]).fails(0, "No Changes to");
    assert_eq!(site.server.count_of("/"), requests);
}
