//! The REPL in a real terminal, which tmux provides.

use std::time::{Duration, Instant};

use crate::{Folder, Outcome};

const PATIENCE: Duration = Duration::from_secs(30);

/// A tmux server of its own, with Newt running in its only pane.
struct Terminal<'a>(&'a Folder);

impl<'a> Terminal<'a> {
    /// Gives `None` if tmux is not installed.
    fn open(folder: &'a Folder, environment: &str) -> Option<Self> {
        if folder.shell("command -v tmux").status != Some(0) {
            eprintln!("skipped: the terminal tests need tmux");
            return None;
        }
        let terminal = Self(folder);
        let command = format!("{environment} NEWT_HISTORY=history $NEWT; echo \"left with $?\"; read _");
        terminal.tmux(&["-f", "/dev/null", "new-session", "-d", "-x", "100", "-y", "60", "sh", "-c", &command]);
        terminal.shows("newt>");
        Some(terminal)
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        Outcome::of(self.0.command("tmux", &["-u", "-S", "socket"]).args(arguments).env("LC_ALL", "C.UTF-8"), "").output
    }

    /// Types text, and then presses the named keys.
    fn send(&self, text: &str, keys: &[&str]) {
        self.tmux(&["send-keys", "-l", "--", text]);
        self.tmux(&[&["send-keys"], keys].concat());
    }

    #[track_caller]
    fn wait_for(&self, expected: &str, is_there: impl Fn(&str) -> bool) {
        let started = Instant::now();
        loop {
            let screen = self.tmux(&["capture-pane", "-p"]);
            if is_there(&screen) {
                return;
            }
            assert!(started.elapsed() < PATIENCE, "waited for {expected:?} on this screen:\n{screen}");
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    #[track_caller]
    fn shows(&self, expected: &str) {
        self.wait_for(expected, |screen| screen.contains(expected));
    }

    /// Waits for `expected`, with a fresh prompt after it.
    #[track_caller]
    fn answers(&self, expected: &str) {
        self.wait_for(expected, |screen| screen.contains(expected) && screen.trim_end().ends_with("newt>"));
    }

    #[track_caller]
    fn enter(&self, input: &str, answer: &str) {
        self.send(input, &["Enter"]);
        self.answers(answer);
    }

    fn has_colour(&self) -> bool {
        self.tmux(&["capture-pane", "-p", "-e"]).contains('\x1b')
    }
}

impl Drop for Terminal<'_> {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

#[test]
fn a_block_is_edited_as_one_and_is_remembered_by_the_next_session() {
    let folder = Folder::with(&[]);
    let Some(first) = Terminal::open(&folder, "") else { return };
    first.send("let a = 6", &["Enter", "Tab"]);
    first.send("a * 7", &["Enter"]);
    first.enter("end", "    a * 7\nend\n42");
    first.send("", &["C-d"]);
    first.shows("left with 0");

    let other = Folder::with(&[]);
    other.write("history", folder.read("history"));
    let Some(second) = Terminal::open(&other, "") else { return };
    second.send("", &["Up", "Up", "C-e"]);
    second.enter("0", "\n420");
}

#[test]
fn tab_completes_names_fields_symbols_and_paths() {
    let folder = Folder::with(&[("parts/only.jl", "20 + 3")]);
    let Some(terminal) = Terminal::open(&folder, "") else { return };
    terminal.enter("struct Box3; breadth; end; parcel = Box3(17)", "\nBox3(17)");
    terminal.send("\\alpha", &["Tab"]);
    terminal.send("\\_1", &["Tab"]);
    terminal.send(" = parc", &["Tab"]);
    terminal.send(".br", &["Tab"]);
    terminal.send(" + Base.Checked.checked_ab", &["Tab"]);
    terminal.enter("(-2)", "α₁ = parcel.breadth + Base.Checked.checked_abs(-2)\n19");
    terminal.send("include(\"pa", &["Tab", "Tab"]);
    terminal.enter("\")", "include(\"parts/only.jl\")\n23");
    terminal.send("findm", &["Tab", "Tab"]);
    terminal.shows("findmin");
}

#[test]
fn ctrl_c_stops_running_code_or_drops_the_line_and_keeps_the_variables() {
    let folder = Folder::with(&[]);
    let Some(terminal) = Terminal::open(&folder, "") else { return };
    terminal.enter("kept = 40 + 1", "\n41");
    for round in 1..=2 {
        terminal.send(&format!("println(\"round \", {round}); while true end"), &["Enter"]);
        terminal.shows(&format!("\nround {round}"));
        terminal.send("", &["C-c"]);
        terminal.wait_for("an interrupt", |screen| screen.matches("InterruptException").count() == round);
        terminal.answers("");
    }
    terminal.send("kept = 0", &[]);
    terminal.shows("kept = 0");
    terminal.send("", &["C-c"]);
    terminal.answers("kept = 0");
    terminal.enter("kept + 1", "\n42");
    terminal.enter("?kept", "`kept` is of type `Int64`");
}

#[test]
fn habits_from_julia_get_an_answer() {
    let folder = Folder::with(&[]);
    let Some(terminal) = Terminal::open(&folder, "") else { return };
    terminal.enter("help", "Ctrl-D  leaves");
    terminal.enter(";ls", "The shell mode is not supported by Newt");
    terminal.enter("help = 6 * 7;", "");
    terminal.enter("help", "\n42");
}

#[test]
#[cfg(feature = "pkg")]
fn the_package_mode_lasts_until_backspace() {
    let folder = Folder::with(&[]);
    let Some(terminal) = Terminal::open(&folder, "") else { return };
    for (input, answer) in [("]activate here", "Activating new project"), ("status", "(empty project)")] {
        terminal.send(input, &["Enter"]);
        terminal.wait_for(answer, |screen| screen.contains(answer) && screen.trim_end().ends_with("pkg>"));
    }
    terminal.send("", &["BSpace"]);
    terminal.answers("(empty project)");
    terminal.enter("6 * 7", "\n42");
}

#[test]
fn lines_that_arrive_together_all_run_and_a_bad_byte_ends_nothing() {
    let folder = Folder::with(&[]);
    let Some(terminal) = Terminal::open(&folder, "") else { return };
    terminal.enter("a = 20;\rb = a + 1;\r2b", "\n42");
    terminal.tmux(&["send-keys", "-H", "ff"]);
    terminal.answers("not valid UTF-8");
    terminal.enter("a + b", "\n41");
}

#[test]
fn colour_respects_no_color() {
    for (environment, expected) in [("", true), ("NO_COLOR=1", false)] {
        let folder = Folder::with(&[]);
        let Some(terminal) = Terminal::open(&folder, environment) else { return };
        terminal.enter("printstyled(1; color = :red); error(\"stop\")", "ERROR: stop");
        assert_eq!(terminal.has_colour(), expected);
    }
}
