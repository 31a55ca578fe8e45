//! Every request, at random places of real programs that have been cut about as by typing.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use serde_json::{Value as Json, json};

use crate::client::{Client, list, position_after};

const METHODS: &str = "definition references documentHighlight hover signatureHelp completion codeAction";
const TYPED: &str = "( ) [ ] { } \" \"\"\" ` ' $ $( : :: . , ; = -> ? @ # #= \\ \n \r\n \t 𝒜 😀 é \u{FEFF} \\xff end function \
    struct class new module macro if else for let do try catch where using import const global quote @eval @enum";

fn scripts() -> Vec<String> {
    let (repository, mut paths) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), Vec::new());
    for folder in ["examples", "tests/lang", "tools/playground/examples"] {
        newt_check::source_files(&repository.join(folder), &mut paths, usize::MAX).unwrap();
    }
    paths.iter().filter_map(|path| fs::read_to_string(path).ok()).filter(|text| text.len() < 3000).collect()
}

/// Makes one edit, and gives its offset.
fn mutate(text: &mut String, random: &mut Rng) -> usize {
    let start = text.floor_char_boundary(random.usize(..=text.len()));
    let end = text.floor_char_boundary(start + random.usize(..30));
    let typed: Vec<_> = TYPED.split(' ').collect();
    match random.u8(..8) {
        0 => text.truncate(start),
        1 => text.replace_range(start..text[start..].find('\n').map_or(end, |length| start + length), ""),
        2 | 3 => text.replace_range(start..end, ""),
        4 => text.insert_str(start, &format!(" {} ", typed[random.usize(..typed.len())])),
        _ => text.insert_str(start, typed[random.usize(..typed.len())]),
    }
    start
}

fn place(position: &Json) -> [u64; 2] {
    ["line", "character"].map(|key| position[key].as_u64().unwrap())
}

/// Ranges run forwards, and the name of a symbol lies in it. VS Code refuses the whole answer otherwise.
fn has_sound_ranges(answer: &Json) -> bool {
    let Some(fields) = answer.as_object() else { return list(answer).iter().all(has_sound_ranges) };
    let ends = [("range", "start"), ("selectionRange", "start"), ("selectionRange", "end"), ("range", "end")];
    ends.iter().filter_map(|&(range, end)| Some(place(&fields.get(range)?[end]))).is_sorted()
        && fields.values().all(has_sound_ranges)
}

/// `NEWT_MUTATIONS=100000` makes it a long run.
#[test]
fn unfinished_code_gets_answers() {
    let rounds = std::env::var("NEWT_MUTATIONS").map_or(400, |count| count.parse().unwrap());
    let (scripts, mut client, mut random, mut answers) = (scripts(), Client::with(&[]), Rng::with_seed(1), 0);
    for round in 0..rounds {
        let mut text = match round % 3 {
            0 => include_str!("everything.newt").to_owned(),
            _ => scripts[random.usize(..scripts.len())].clone(),
        };
        let edited = (0..random.u8(1..5)).fold(0, |_, _| mutate(&mut text, &mut random));
        let _report = Report(&text);
        client.open("a.newt", &text);
        assert!(client.diagnostics("a.newt").iter().all(has_sound_ranges));
        let document = json!({ "uri": client.uri("a.newt") });
        let outline = client.request("textDocument/documentSymbol", json!({ "textDocument": document })).unwrap();
        assert!(has_sound_ranges(&outline), "{outline}");
        for offset in [edited, random.usize(..=text.len())] {
            let position = position_after(&text[..text.floor_char_boundary(offset)]);
            let range = json!({ "start": position, "end": position });
            for method in METHODS.split(' ') {
                let about = json!({ "textDocument": document, "position": position, "range": range });
                let answer = client.request(&format!("textDocument/{method}"), about).unwrap();
                assert!(has_sound_ranges(&answer), "{method}: {answer}");
                answers += usize::from(!answer.is_null());
            }
        }
    }
    assert!(answers > 4 * rounds);
}

/// Prints the text that a test fails on.
struct Report<'t>(&'t str);

impl Drop for Report<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("the text was:\n{}", self.0);
        }
    }
}
