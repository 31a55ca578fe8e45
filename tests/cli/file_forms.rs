//! Source files as editors and other systems save them.

use crate::Folder;

const SOURCE: &str = "café = \"\"\"\n    a\n    b\"\"\"  # ü\nprintln(repr(café), \" \", @__LINE__)\n";
const OUTPUT: &str = "\"a\\nb\" 4\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_form_of_a_file_gives_the_same_result() {
    let (marked, windows) = (format!("\u{feff}{SOURCE}"), SOURCE.replace('\n', "\r\n"));
    let forms = [
        SOURCE.into(),
        marked.clone().into_bytes(),
        windows.clone().into_bytes(),
        SOURCE.trim_end().into(),
        SOURCE.replacen('é', "e\u{301}", 1).into_bytes(),
        utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SOURCE, u16::to_le_bytes),
    ];
    let folder = Folder::with(&[]);
    for form in forms {
        folder.write("a.jl", form);
        folder.newt(&["a.jl"]).prints(OUTPUT);
        folder.newt(&["-e", "include(\"a.jl\")"]).prints(OUTPUT);
        folder.newt(&["check", "a.jl"]).prints("");
        folder.shell("$NEWT compile a.jl && $NEWT a.bc").prints(OUTPUT);
    }
}

#[test]
fn a_script_with_a_shebang_runs_by_itself() {
    let folder = Folder::with(&[("tool.txt", &format!("#!{}\nprint(ARGS)", crate::NEWT))]);
    // The shell makes the copy, so that no other test's child can inherit it open for writing.
    folder.shell("cp tool.txt tool && chmod +x tool && ./tool -x").prints("[\"-x\"]");
}

#[test]
fn paths_may_have_spaces_and_any_script() {
    let folder = Folder::with(&[("мои файлы/主要 a.jl", "include(\"é b.jl\")"), ("мои файлы/é b.jl", SOURCE)]);
    folder.newt(&["мои файлы/主要 a.jl"]).prints(OUTPUT);
    folder.newt(&["compile", "мои файлы/主要 a.jl"]).prints("");
    folder.newt(&["мои файлы/主要 a.bc"]).prints(OUTPUT);
}

#[test]
fn an_empty_file_does_nothing() {
    Folder::with(&[("a.jl", "")]).shell("$NEWT a.jl && $NEWT compile a.jl && $NEWT a.bc").prints("");
}

#[test]
fn a_file_that_cannot_be_read_as_source_gets_the_cause() {
    let cases: [(&[u8], &str); 5] = [
        (b"println(\"caf\xe9\")", "legacy code page"),
        ("println(“hi”)".as_bytes(), "curly"),
        ("x =\u{200b} 1".as_bytes(), "U+200B"),
        (b"\x7fELF\x02\x01\x01\x00\xff\xfe", "binary data"),
        (b"\xff\xfex\x00=", "UTF-16"),
    ];
    let folder = Folder::with(&[]);
    for (content, cause) in cases {
        folder.write("a.jl", content);
        for command in [&["a.jl"][..], &["check", "a.jl"], &["compile", "a.jl"], &["-e", "include(\"a.jl\")"]] {
            folder.newt(command).fails(1, cause).fails(1, "a.jl");
        }
    }
}

#[test]
fn a_bytecode_file_that_is_cut_short_damaged_or_newer_says_so() {
    let folder = Folder::with(&[("a.jl", SOURCE)]);
    folder.newt(&["compile", "a.jl"]).prints("");
    let whole = folder.read("a.bc");
    let with = |position: usize, byte: u8| [&whole[..position], &[byte], &whole[position + 1..]].concat();
    let cases = [
        (whole[..3].to_vec(), "cut short"),
        (whole[..whole.len() / 2].to_vec(), "cut short"),
        (with(40, !whole[40]), "damaged"),
        ([&whole[..5], &whole[6..]].concat(), "damaged"),
        (with(8, 2), "newer Newt"),
    ];
    for (content, cause) in cases {
        folder.write("b.bc", content);
        for command in ["run", "disasm", "check"] {
            folder.newt(&[command, "b.bc"]).fails(1, cause).fails(1, "b.bc");
        }
    }
}
