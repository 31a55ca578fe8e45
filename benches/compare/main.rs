//! Runs each program in `benches/programs` beside its Lua twin, checks that all print the same, and reports Newt's
//! time and peak memory as ratios. See `docs/performance.md`.
//!
//! `cargo bench --bench compare -- [--runs N] [--chart FILE.svg] [--programs FOLDER] [NAME...]`

use std::fmt::Write as _;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

const NEWT: &str = env!("CARGO_BIN_EXE_newt");
const PEERS: [&[&str]; 3] = [&["luajit", "-joff"], &["lua5.4"], &["luajit"]];
/// Start-up is so short that it needs many more runs than a program does.
const HELLO_RUNS: usize = 300;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
/// A command, and the script to give it.
type Contender<'a> = (&'a [&'a str], &'a Path);

struct Measure {
    seconds: f64,
    megabytes: f64,
    output: String,
}

fn run_once(command: &[&str], script: &Path) -> Result<(f64, String)> {
    let start = Instant::now();
    let spawned = Command::new(command[0]).args(&command[1..]).arg(script).stdout(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| format!("cannot run {}: {error}", command[0]))?;
    let mut output = String::new();
    child.stdout.take().ok_or("no output")?.read_to_string(&mut output)?;
    if !child.wait()?.success() {
        return Err(format!("{} failed on {}", command[0], script.display()).into());
    }
    Ok((start.elapsed().as_secs_f64(), output))
}

/// GNU time measures this. A child of this process would start from this process's own peak.
fn peak_megabytes(command: &[&str], script: &Path) -> Result<f64> {
    let timed = Command::new("/usr/bin/time").args(["-f", "%M"]).args(command).arg(script).output();
    let errors = timed.map_err(|error| format!("cannot run /usr/bin/time: {error}"))?.stderr;
    Ok(String::from_utf8(errors)?.lines().last().unwrap_or_default().parse::<f64>()? / 1024.0)
}

/// Newt first, and then the peers. They take turns, so that a slow spell of the machine falls on all alike.
fn measure(program: &Path, runs: usize) -> Result<Vec<Measure>> {
    let twin = program.with_extension("lua");
    let contenders: Vec<Contender> =
        [(&[NEWT][..], program)].into_iter().chain(PEERS.map(|peer| (peer, &*twin))).collect();
    let mut samples = vec![Vec::new(); contenders.len()];
    for _ in 0..runs {
        for (&(command, script), samples) in contenders.iter().zip(&mut samples) {
            samples.push(run_once(command, script)?);
        }
    }
    let median = |(&(command, script), mut samples): (&Contender, Vec<(f64, String)>)| {
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (seconds, output) = samples.swap_remove(samples.len() / 2);
        Ok(Measure { seconds, megabytes: peak_megabytes(command, script)?, output })
    };
    let measures: Vec<Measure> = contenders.iter().zip(samples).map(median).collect::<Result<_>>()?;
    match measures.iter().find(|peer| peer.output != measures[0].output) {
        Some(peer) => {
            Err(format!("{} prints\n{}but its twin prints\n{}", program.display(), measures[0].output, peer.output)
                .into())
        }
        None => Ok(measures),
    }
}

fn chart(rows: &[(String, f64)]) -> String {
    const LEFT: f64 = 130.0;
    const ROW: usize = 20;
    let unit = 480.0 / rows.iter().map(|&(_, ratio)| ratio).fold(1.1, f64::max);
    let (height, par) = (60 + ROW * rows.len(), LEFT + unit);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='660' height='{height}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='{LEFT}' y='20' font-weight='bold'>Newt's time as a ratio to LuaJIT's interpreter (shorter is faster)</text>\n\
         <line x1='{par:.0}' x2='{par:.0}' y1='30' y2='{}' stroke='#888' stroke-dasharray='4'/>\n\
         <text x='{par:.0}' y='{}' text-anchor='middle' fill='#555'>luajit -joff</text>\n",
        height - 22,
        height - 8,
    );
    for (index, (name, ratio)) in rows.iter().enumerate() {
        let (top, width) = (34 + ROW * index, unit * ratio);
        let colour = if index + 1 == rows.len() {
            "#333"
        } else if *ratio > 1.0 {
            "#c0562f"
        } else {
            "#2f7d5b"
        };
        let _ = writeln!(svg, "<text x='{}' y='{}' text-anchor='end'>{name}</text>", LEFT - 8.0, top + 11);
        let _ = writeln!(svg, "<rect x='{LEFT}' y='{top}' width='{width:.0}' height='14' fill='{colour}'/>");
        let _ = writeln!(svg, "<text x='{:.0}' y='{}'>{ratio:.2}</text>", LEFT + width + 5.0, top + 11);
    }
    svg + "</svg>\n"
}

fn name_of(program: &Path) -> String {
    program.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn compare() -> Result<()> {
    let (mut runs, mut chart_file, mut names) = (5, None, Vec::new());
    let mut folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs");
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "--runs" => runs = value()?.parse::<std::num::NonZeroUsize>()?.get(),
            "--chart" => chart_file = Some(value()?),
            "--programs" => folder = value()?.into(),
            _ => names.push(argument),
        }
    }
    let mut programs: Vec<PathBuf> =
        std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    programs.retain(|path| {
        path.extension().is_some_and(|ending| ending != "lua") && (names.is_empty() || names.contains(&name_of(path)))
    });
    programs.sort_by_key(|path| (name_of(path) != "hello", path.clone()));
    println!(
        "| program | seconds | ÷ `luajit -joff` | ÷ `lua5.4` | ÷ `luajit` | peak MB | `lua5.4` MB | MB ÷ `luajit -joff` |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    let mut ratios: Vec<(String, [f64; 3])> = Vec::new();
    for program in programs {
        let (name, is_hello) = (name_of(&program), name_of(&program) == "hello");
        let all = measure(&program, if is_hello { HELLO_RUNS } else { runs })?;
        let (newt, [a, b, c]) = (&all[0], [1, 2, 3].map(|peer| all[0].seconds / all[peer].seconds));
        let (megabytes, memory) = (newt.megabytes, newt.megabytes / all[1].megabytes);
        println!(
            "| {name} | {:.4} | {a:.2} | {b:.2} | {c:.2} | {megabytes:.1} | {:.1} | {memory:.2} |",
            newt.seconds, all[2].megabytes
        );
        ratios.extend((!is_hello).then_some((name, [a, b, c])));
    }
    let [a, b, c] = [0, 1, 2]
        .map(|peer| (ratios.iter().map(|(_, ratios)| ratios[peer].ln()).sum::<f64>() / ratios.len() as f64).exp());
    println!("| geometric mean, without hello | | **{a:.2}** | {b:.2} | {c:.2} | | | |");
    let mut bars: Vec<(String, f64)> = ratios.into_iter().map(|(name, ratios)| (name, ratios[0])).collect();
    bars.sort_by(|x, y| x.1.total_cmp(&y.1));
    bars.push(("geometric mean".into(), a));
    Ok(chart_file.map_or(Ok(()), |file| std::fs::write(file, chart(&bars)))?)
}

fn main() -> ExitCode {
    compare().map_or_else(|error| (eprintln!("error: {error}"), ExitCode::FAILURE).1, |()| ExitCode::SUCCESS)
}
