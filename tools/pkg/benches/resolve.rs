//! Times the resolving of 100 packages in a generated, packed registry of 10,000, with the reading of the registry.

use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, Instant};

use flate2::Compression;
use flate2::write::GzEncoder;
use newt_pkg::{Event, Settings};

const PACKAGES: usize = 10_000;
const ADDED: usize = 100;
const RUNS: usize = 5;

fn uuid(number: usize) -> String {
    format!("{:08x}-0000-4000-8000-000000000000", number + 1)
}

/// Each package has four series of four versions, and depends on up to eight earlier ones, mostly the first. Newer
/// series allow newer dependencies, but one bound in ten lags, and the last series of some needs a newer Julia.
fn files_of(number: usize, random: &mut fastrand::Rng) -> [(&'static str, String); 4] {
    let mut needed: Vec<_> =
        (0..random.usize(..=8.min(number))).map(|_| (random.f64().powi(8) * number as f64) as usize).collect();
    needed.sort();
    needed.dedup();
    let (mut versions, mut compat) = (String::new(), String::new());
    for major in 1..=4 {
        for minor in 0..4 {
            versions += &format!(
                "[\"{major}.{minor}.0\"]\ngit-tree-sha1 = \"{:08x}{:032x}\"\n\n",
                random.u32(..),
                random.u128(..)
            );
        }
        let julia = if major == 4 && random.u8(..10) == 0 { "1.11.0-1" } else { "1.6.0-1" };
        compat += &format!("[{major}]\njulia = \"{julia}\"\n");
        for other in &needed {
            let newest = if random.u8(..10) == 0 { major - 1 } else { major }.max(1);
            compat += &format!("P{other} = \"{}.{}.0-{newest}\"\n", (newest - 1).max(1), random.u8(..4));
        }
    }
    let deps: String = needed.iter().map(|&other| format!("P{other} = \"{}\"\n", uuid(other))).collect();
    let about = format!("name = \"P{number}\"\nuuid = \"{}\"\n", uuid(number));
    [("Package", about), ("Versions", versions), ("Deps", format!("[1-4]\n{deps}")), ("Compat", compat)]
}

fn write_registry(shelf: &Path) -> std::io::Result<()> {
    fs::create_dir_all(shelf)?;
    let identity = format!("uuid = \"{}\"\n", uuid(PACKAGES));
    fs::write(shelf.join("Many.toml"), format!("{identity}path = \"Many.tar.gz\"\n"))?;
    let mut archive =
        tar::Builder::new(GzEncoder::new(File::create(shelf.join("Many.tar.gz"))?, Compression::default()));
    let mut add = |path: String, text: String| {
        let mut header = tar::Header::new_ustar();
        header.set_size(text.len() as u64);
        archive.append_data(&mut header, path, text.as_bytes())
    };
    let (mut index, mut random) = (format!("name = \"Many\"\n{identity}\n[packages]\n"), fastrand::Rng::with_seed(1));
    for number in 0..PACKAGES {
        index += &format!("{} = {{ name = \"P{number}\", path = \"P/P{number}\" }}\n", uuid(number));
        for (file, text) in files_of(number, &mut random) {
            add(format!("P/P{number}/{file}.toml"), text)?;
        }
    }
    add("Registry.toml".to_owned(), index)?;
    archive.into_inner()?.finish().map(drop)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let home = tempfile::tempdir()?;
    write_registry(&home.path().join(".julia/registries"))?;
    let variables = [("HOME".into(), home.path().into()), ("JULIA_PKG_SERVER".into(), "".into())];
    let settings = Settings::new(variables, home.path().into());
    let names = (1..=ADDED).map(|index| format!("P{}", index * PACKAGES / ADDED - 1));
    let words: Vec<_> = ["add".to_owned(), "--dry-run".to_owned()].into_iter().chain(names).collect();
    for _ in 0..RUNS {
        let (start, mut additions) = (Instant::now(), 0);
        let job = newt_pkg::command(settings.clone(), words.clone())?;
        loop {
            match job.next(Duration::from_secs(1)) {
                Some(Event::Note(line)) if line.contains("] + ") => additions += 1,
                Some(Event::Done(outcome)) => break outcome?,
                _ => {}
            }
        }
        println!(
            "{ADDED} of {PACKAGES} packages, {} with their dependencies: {:.2?}",
            additions - ADDED,
            start.elapsed()
        );
    }
    Ok(())
}
