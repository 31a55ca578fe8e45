//! Which signs are operators, and how tightly each binds.

/// Precedence levels, loosest first. The numbers are those of `Base.operator_precedence`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// Not an infix operator.
    None,
    Assignment,
    Pair,
    Conditional,
    Arrow,
    Or,
    And,
    Comparison,
    PipeLeft,
    PipeRight,
    Range,
    Plus,
    Times,
    Rational,
    Shift,
    Power,
    Declaration,
    Dot,
}

impl Level {
    /// The level of the right operand, for the levels that precedence climbing handles.
    pub(super) fn tighter(self) -> Level {
        use Level::*;
        [Assignment, Pair, Conditional, Arrow, Or, And, Comparison, PipeLeft, PipeRight, Range, Plus, Times]
            .into_iter()
            .chain([Rational, Shift, Power, Declaration])
            .nth(self as usize)
            .unwrap_or(Dot)
    }
}

const WIDE_OPERATORS: [(Level, &str); 6] = [
    (
        Level::Comparison,
        "≥≤≡≠≢∈∉∋∌⊆⊈⊂⊄⊊∝∊∍∥∦∷∺∻∽∾≁≃≂≄≅≆≇≈≉≊≋≌≍≎≐≑≒≓≖≗≘≙≚≛≜≝≞≟≣≦≧≨≩≪≫≬≭≮≯≰≱≲≳≴≵≶≷≸≹≺≻≼≽≾≿⊀⊁⊃⊅⊇⊉⊋⊏⊐⊑⊒⊜⊩⊬⊮⊰⊱⊲⊳⊴⊵⊶⊷\
         ⋍⋐⋑⋕⋖⋗⋘⋙⋚⋛⋜⋝⋞⋟⋠⋡⋢⋣⋤⋥⋦⋧⋨⋩⋪⋫⋬⋭⋲⋳⋴⋵⋶⋷⋸⋹⋺⋻⋼⋽⋾⋿⟈⟉⟒⦷⧀⧁⧡⧣⧤⧥⩦⩧⩪⩫⩬⩭⩮⩯⩰⩱⩲⩳⫷⫸⫹⫺⊢⊣⟂⫪⫫",
    ),
    (Level::Times, "÷⌿∘×∩∧⊗⊘⊙⊚⊛⊠⊡⊓∗∙∤⅋≀⊼⋄⋆⋇⋉⋊⋋⋌⋏⋒⟑⦸⦼⦾⦿⧶⧷⨇⨰⨱⨲⨳⨴⨵⨶⨷⨸⨻⨼⨽⩀⩃⩄⩋⩍⩎⩑⩓⩕⩘⩚⩜⩞⩟⩠⫛⊍▷⨝⟕⟖⟗⨟⋅"),
    (Level::Plus, "¦⊕⊖⊞⊟∪∨⊔±∓∔∸≏⊎⊻⊽⋎⋓⟇⧺⧻⨈⨢⨣⨤⨥⨦⨧⨨⨩⨪⨫⨬⨭⨮⨹⨺⩁⩂⩅⩊⩌⩏⩐⩒⩔⩖⩗⩛⩝⩡⩢⩣"),
    (Level::Power, "↑↓⇵⟰⟱⤈⤉⤊⤋⤒⤓⥉⥌⥍⥏⥑⥔⥕⥘⥙⥜⥝⥠⥡⥣⥥⥮⥯￪￬"),
    (Level::Range, "…⁝⋮⋱⋰⋯"),
    (
        Level::Arrow,
        "←→↔↚↛↞↠↢↣↦↤↮⇎⇍⇏⇐⇒⇔⇴⇶⇷⇸⇹⇺⇻⇼⇽⇾⇿⟵⟶⟷⟹⟺⟻⟼⟽⟾⟿⤀⤁⤂⤃⤄⤅⤆⤇⤌⤍⤎⤏⤐⤑⤔⤕⤖⤗⤘⤝⤞⤟⤠⥄⥅⥆⥇⥈⥊⥋⥎⥐⥒⥓⥖⥗⥚⥛⥞⥟⥢⥤⥦⥧⥨⥩⥪⥫⥬⥭⥰⧴\
         ⬱⬰⬲⬳⬴⬵⬶⬷⬸⬹⬺⬻⬼⬽⬾⬿⭀⭁⭂⭃⥷⭄⥺⭇⭈⭉⭊⭋⭌￩￫⇜⇝↜↝↩↪↫↬↼↽⇀⇁⇄⇆⇇⇉⇋⇌⇚⇛⇠⇢↷↶↺↻",
    ),
];

/// The operator without the dot that broadcasts it.
pub(super) fn undotted(operator: &str) -> &str {
    match operator.strip_prefix('.') {
        Some(rest) if !rest.is_empty() && !rest.starts_with('.') => rest,
        _ => operator,
    }
}

pub(super) fn is_dotted(operator: &str) -> bool {
    undotted(operator).len() < operator.len()
}

/// The level of an operator token, which may have a dot before it and suffixes after it. `None` if it is no operator.
pub(super) fn level(operator: &str) -> Option<Level> {
    let plain = undotted(operator);
    let first = plain.chars().next()?;
    if !first.is_ascii() {
        return wide_level(first, &plain[first.len_utf8()..]);
    }
    let stem = plain.trim_end_matches(|c: char| !c.is_ascii());
    let level = match stem {
        "=" | "+=" | "-=" | "*=" | "/=" | "//=" | "\\=" | "^=" | "%=" | "<<=" | ">>=" | ">>>=" | "|=" | "&=" | ":="
        | "$=" | "~" => Level::Assignment,
        "=>" => Level::Pair,
        "?" => Level::Conditional,
        "-->" | "<--" | "<-->" => Level::Arrow,
        "||" => Level::Or,
        "&&" => Level::And,
        "<" | ">" | "<=" | ">=" | "==" | "===" | "!=" | "!==" | "<:" | ">:" | "in" | "isa" => Level::Comparison,
        "<|" => Level::PipeLeft,
        "|>" => Level::PipeRight,
        ":" | ".." => Level::Range,
        "+" | "-" | "|" | "++" | "$" => Level::Plus,
        "*" | "/" | "%" | "&" | "\\" => Level::Times,
        "//" => Level::Rational,
        "<<" | ">>" | ">>>" => Level::Shift,
        "^" => Level::Power,
        "::" => Level::Declaration,
        "." => Level::Dot,
        "!" | "->" | "..." | "'" => Level::None,
        _ => return None,
    };
    let takes_suffix = !is_syntactic(stem) && !matches!(stem, "!" | "<:" | ">:" | "$" | "~");
    (stem.len() == plain.len() || takes_suffix).then_some(level)
}

fn wide_level(sign: char, rest: &str) -> Option<Level> {
    match sign {
        '÷' | '⊻' if rest == "=" => Some(Level::Assignment),
        '≔' | '⩴' | '≕' => rest.is_empty().then_some(Level::Assignment),
        _ if rest.starts_with('=') => None,
        '¬' | '√' | '∛' | '∜' => rest.is_empty().then_some(Level::None),
        '\u{2A75}'..='\u{2AD9}' => Some(Level::Comparison),
        _ => WIDE_OPERATORS.iter().find(|(_, signs)| signs.contains(sign)).map(|&(level, _)| level),
    }
}

pub(super) fn is_prefix(operator: &str) -> bool {
    matches!(undotted(operator), "+" | "-" | "!" | "~" | "¬" | "√" | "∛" | "∜" | "⋆" | "±" | "∓")
        || matches!(operator, "<:" | ">:")
}

/// Whether `[a OPb]` has two elements.
pub(super) fn is_prefix_and_infix(operator: &str) -> bool {
    matches!(undotted(operator), "+" | "-" | "⋆" | "±" | "∓" | "~" | "&" | "$" | ":")
}

/// Whether the operator is syntax alone, and cannot name a function.
pub(super) fn is_syntactic(operator: &str) -> bool {
    let plain = undotted(operator);
    matches!(plain, "&&" | "||" | "->" | "." | "..." | "?" | "::")
        || (plain.ends_with('=') && !matches!(plain, "==" | "===" | "!=" | "!==" | "<=" | ">="))
}
