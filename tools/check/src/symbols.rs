//! The characters that a backslash, a name and Tab stand for. The names are LaTeX's, as in Julia.

/// Names and characters, in turn. The playground reads the same file.
const NAMED: &str = include_str!("symbols.txt");

/// Plain characters and their small forms, in turn.
const SUBSCRIPTS: &str = "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊-₋=₌(₍)₎aₐeₑhₕiᵢjⱼkₖlₗmₘnₙoₒpₚrᵣsₛtₜuᵤvᵥxₓ";
const SUPERSCRIPTS: &str = "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺-⁻=⁼(⁽)⁾aᵃbᵇcᶜdᵈeᵉfᶠgᵍhʰiⁱjʲkᵏlˡmᵐnⁿoᵒpᵖrʳsˢtᵗuᵘvᵛwʷxˣyʸzᶻHᴴTᵀ";

/// The styles of Unicode's mathematical alphabets, in its order. The letters that it has elsewhere are in [`NAMED`].
const STYLES: [&str; 13] =
    ["bf", "it", "bi", "scr", "bscr", "frak", "bb", "bfrak", "sans", "bsans", "isans", "bisans", "tt"];

/// The letter that a name such as `bfx` or `scrA` stands for.
fn styled_letter(name: &str) -> Option<char> {
    let letter = name.chars().next_back()?;
    let place = ('A'..='Z').chain('a'..='z').position(|other| other == letter)?;
    let style = STYLES.iter().position(|&style| name.strip_suffix(letter) == Some(style))?;
    char::from_u32(u32::from('𝐀') + (52 * style + place) as u32)
}

/// Each name, with its character.
pub fn named() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut words = NAMED.split_ascii_whitespace();
    std::iter::from_fn(move || words.next().zip(words.next()))
}

fn small_forms(text: &str, table: &str) -> Option<String> {
    let pairs = || table.chars().step_by(2).zip(table.chars().skip(1).step_by(2));
    text.chars().map(|plain| pairs().find(|pair| pair.0 == plain).map(|pair| pair.1)).collect()
}

/// What to put in place of `\name`: its character, or else the names that start like it.
pub fn completions(name: &str) -> Vec<String> {
    let exact = match name.split_at_checked(1) {
        Some(("_", text)) if !text.is_empty() => small_forms(text, SUBSCRIPTS),
        Some(("^", text)) if !text.is_empty() => small_forms(text, SUPERSCRIPTS),
        _ => match named().find(|entry| entry.0 == name) {
            Some((_, symbol)) => Some(symbol.to_owned()),
            None => styled_letter(name).map(String::from),
        },
    };
    let longer = || named().filter(|entry| entry.0.starts_with(name)).map(|entry| format!("\\{}", entry.0)).collect();
    exact.map_or_else(longer, |symbol| vec![symbol])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_characters() {
        let completed = ["alpha", "in", "_12", "^-1", "alp", "_?", "no such"].map(|name| completions(name).join(" "));
        assert_eq!(completed, ["α", "∈", "₁₂", "⁻¹", "\\alpha", "", ""]);
    }

    #[test]
    fn every_latin_letter_has_every_style() {
        let completed = ["bfx", "scrA", "scrB", "bbR", "bbk", "frakg", "ttz"].map(|name| completions(name).concat());
        assert_eq!(completed, ["𝐱", "𝒜", "ℬ", "ℝ", "𝕜", "𝔤", "𝚣"]);
        for name in
            STYLES.iter().flat_map(|style| ('A'..='Z').chain('a'..='z').map(move |letter| format!("{style}{letter}")))
        {
            assert!(completions(&name).concat().chars().all(char::is_alphabetic), "{name} is a gap in Unicode");
        }
    }

    #[test]
    fn the_table_stays_in_step() {
        assert!(named().all(|(name, symbol)| name.is_ascii() && !symbol.is_ascii() && symbol.chars().count() == 1));
    }
}
