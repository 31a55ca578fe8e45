//! Rewrites a pattern from PCRE's syntax, which is Julia's, into that of `fancy_regex`, where the two differ.

/// What the meaning of a pattern depends on.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub is_extended: bool,
    pub is_ascii: bool,
    /// Before a line end that closes the subject `$` matches, and after it `^` does not. Other subjects get plain
    /// anchors, which match much faster.
    pub ends_in_newline: bool,
}

pub(super) struct Translation {
    pub pattern: String,
    /// For each capturing group of `pattern`, its number in the original. They differ after a branch reset, `(?|...)`,
    /// whose alternatives share numbers.
    pub group_numbers: Vec<usize>,
}

pub(super) fn translate(pattern: &str, dialect: Dialect) -> Translation {
    let mut translator =
        Translator { rest: pattern, out: String::new(), dialect, groups: 0, group_numbers: vec![], open: vec![] };
    while let Some(c) = translator.next() {
        translator.item(c);
    }
    Translation { pattern: translator.out, group_numbers: translator.group_numbers }
}

struct Translator<'a> {
    rest: &'a str,
    out: String,
    dialect: Dialect,
    /// The number of the last capturing group that was opened.
    groups: usize,
    group_numbers: Vec<usize>,
    open: Vec<OpenGroup>,
}

struct OpenGroup {
    /// Whether the text around it is in extended mode.
    was_extended: bool,
    /// In a branch reset: the group number that each alternative counts on from, and the highest one reached.
    reset: Option<(usize, usize)>,
}

impl<'a> Translator<'a> {
    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn skip(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// The text before `end`, or all that is left.
    fn through(&mut self, end: &str) -> &'a str {
        let (text, rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        text
    }

    fn digits(&mut self, radix: u32, most: usize) -> &'a str {
        let (digits, rest) = self.rest.split_at(self.rest.chars().take(most).take_while(|c| c.is_digit(radix)).count());
        self.rest = rest;
        digits
    }

    fn emit(&mut self, text: impl AsRef<str>) {
        self.out.push_str(text.as_ref());
    }

    fn literal(&mut self, c: char) {
        if c.is_ascii_alphanumeric() || !c.is_ascii() { self.out.push(c) } else { self.code(c.into()) }
    }

    fn code(&mut self, code: u32) {
        self.emit(if code < 0x100 { format!("\\x{code:02x}") } else { format!("\\x{{{code:x}}}") });
    }

    fn item(&mut self, c: char) {
        match c {
            '\\' => self.escape(false),
            '[' => self.class(),
            '(' => self.group(),
            ')' => {
                if let Some(group) = self.open.pop() {
                    self.dialect.is_extended = group.was_extended;
                    self.groups = self.groups.max(group.reset.map_or(0, |(_, highest)| highest));
                }
                self.emit(")");
            }
            '|' => {
                if let Some(OpenGroup { reset: Some((start, highest)), .. }) = self.open.last_mut() {
                    *highest = std::mem::replace(&mut self.groups, *start).max(*highest);
                }
                self.emit("|");
            }
            '{' => self.braces(),
            '}' | ']' => self.literal(c),
            '#' if self.dialect.is_extended => drop(self.through("\n")),
            _ if self.dialect.is_extended && c.is_ascii_whitespace() => {}
            '$' if self.dialect.ends_in_newline => self.emit(r"(?:$|(?=\n\z))"),
            '^' if self.dialect.ends_in_newline => self.emit(r"(?:^(?!\z))"),
            _ => self.out.push(c),
        }
    }

    /// A brace is a quantifier only in the forms `{n}`, `{n,}` and `{n,m}`.
    fn braces(&mut self) {
        let before = self.rest;
        let has_minimum = !self.digits(10, usize::MAX).is_empty();
        if self.skip(",") {
            self.digits(10, usize::MAX);
        }
        if has_minimum && self.skip("}") {
            self.emit(format!("{{{}", &before[..before.len() - self.rest.len()]));
        } else {
            self.rest = before;
            self.literal('{');
        }
    }

    /// The engine's names or numbers for a group's name or its absolute or relative number. There is at least one.
    fn engine_groups(&self, target: &str) -> Vec<String> {
        let number = match target.parse::<isize>() {
            Ok(back) if back < 0 => (self.groups + 1).checked_add_signed(back).unwrap_or(usize::MAX),
            Ok(ahead) if target.starts_with('+') => self.groups.saturating_add_signed(ahead),
            Ok(number) if number > 0 => number as usize,
            _ => return vec![target.into()],
        };
        let seen = (1..).zip(&self.group_numbers).filter(|group| *group.1 == number).map(|group| group.0);
        let seen: Vec<usize> = seen.collect();
        let upcoming = number.saturating_add(self.group_numbers.len() - self.groups);
        if seen.is_empty() { vec![upcoming.to_string()] } else { seen.iter().map(usize::to_string).collect() }
    }

    fn back_reference(&mut self, target: &str) {
        let references: Vec<String> = self.engine_groups(target).iter().map(|group| format!("\\k<{group}>")).collect();
        self.emit(if references.len() == 1 { references.concat() } else { format!("(?:{})", references.join("|")) });
    }

    fn call(&mut self, target: &str) {
        self.emit(format!("\\g<{}>", self.engine_groups(target)[0]));
    }

    fn count_group(&mut self) {
        self.groups += 1;
        self.group_numbers.push(self.groups);
    }

    fn group(&mut self) {
        let numbered = self.rest.strip_prefix('?').map(|rest| rest.trim_start_matches(['+', '-']));
        if self.skip("?#") {
            self.through(")");
        } else if self.skip("?R)") {
            self.call("0");
        } else if self.skip("?&") || self.skip("?P>") || (starts_with_digit(numbered) && self.skip("?")) {
            let target = self.through(")");
            self.call(target);
        } else if self.skip("?P=") {
            let target = self.through(")");
            self.back_reference(target);
        } else {
            self.open_group();
        }
    }

    fn open_group(&mut self) {
        let (was_extended, mut reset) = (self.dialect.is_extended, None);
        let is_look_behind = self.rest.starts_with("?<=") || self.rest.starts_with("?<!");
        let name_end = if self.skip("?'") { Some("'") } else { None }
            .or_else(|| (!is_look_behind && (self.skip("?<") || self.skip("?P<"))).then_some(">"));
        if let Some(end) = name_end {
            self.count_group();
            let name = self.through(end);
            self.emit(format!("(?<{name}>"));
        } else if self.skip("?|") {
            reset = Some((self.groups, self.groups));
            self.emit("(?:");
        } else if self.skip("?") {
            let flags_end = self.rest.find(|c| !"imsxU-".contains(c)).unwrap_or(self.rest.len());
            let (flags, rest) = self.rest.split_at(flags_end);
            self.rest = rest;
            if let Some(position) = flags.find('x') {
                self.dialect.is_extended = !flags[..position].contains('-');
            }
            // White space and comments are dropped here, so the engine never needs the flag.
            let flags = flags.replace('x', "");
            let flags = flags.trim_end_matches('-');
            if self.skip(")") {
                return self.emit(if flags.is_empty() { String::new() } else { format!("(?{flags})") });
            }
            self.emit(format!("(?{flags}"));
            if self.rest.starts_with('(') && !self.rest.starts_with("(?") {
                let condition = self.through(")");
                self.emit(format!("{condition})"));
            }
        } else {
            if !self.rest.starts_with('*') {
                self.count_group();
            }
            self.emit("(");
        }
        self.open.push(OpenGroup { was_extended, reset });
    }

    fn class(&mut self) {
        let opener = if self.skip("^") { "[^" } else { "[" };
        self.emit(opener);
        let (mut is_first, mut can_start_range) = (true, false);
        while let Some(c) = self.next() {
            let before_set = starts_with_set(self.rest);
            let was_single = std::mem::replace(&mut can_start_range, !self.out.ends_with('-'));
            match c {
                ']' if !is_first => return self.emit("]"),
                '-' if was_single && !before_set && !self.rest.starts_with(']') => self.emit("-"),
                '[' if self.posix_class() => can_start_range = false,
                '\\' => {
                    can_start_range &= !self.rest.starts_with(SET_ESCAPES);
                    self.escape(true);
                }
                _ => self.literal(c),
            }
            can_start_range &= !self.out.ends_with('-');
            is_first = false;
        }
    }

    fn posix_class(&mut self) -> bool {
        let Some((name, rest)) = self.rest.strip_prefix(':').and_then(|rest| rest.split_once(":]")) else {
            return false;
        };
        let (negation, bare) = name.strip_prefix('^').map_or(("", name), |bare| ("^", bare));
        if !bare.bytes().all(|byte| byte.is_ascii_lowercase()) {
            return false;
        }
        self.rest = rest;
        let members = match bare {
            _ if self.dialect.is_ascii => None,
            "alpha" => Some(r"\p{L}"),
            "alnum" => Some(r"\p{L}\p{N}"),
            "upper" => Some(r"\p{Lu}"),
            "lower" => Some(r"\p{Ll}"),
            "digit" => Some(r"\d"),
            "space" => Some(r"\s"),
            "word" => Some(r"\w"),
            "blank" => Some(r"\t\p{Zs}"),
            "cntrl" => Some(r"\p{Cc}"),
            "punct" => Some(r"\p{P}[:punct:]"),
            "graph" => Some(r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}"),
            "print" => Some(r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}"),
            _ => None,
        };
        self.emit(members.map_or_else(|| format!("[:{name}:]"), |members| format!("[{negation}{members}]")));
        true
    }

    fn escape(&mut self, in_class: bool) {
        let is_octal =
            |digits: &str| digits.len() >= 3 && digits.bytes().take(3).all(|byte| matches!(byte, b'0'..=b'7'));
        if self.rest.starts_with('0')
            || is_octal(self.rest)
            || (in_class && self.rest.starts_with(|c: char| c.is_digit(8)))
        {
            let code = u32::from_str_radix(self.digits(8, 3), 8).unwrap_or(0);
            return self.code(code);
        }
        let Some(c) = self.next() else { return self.emit("\\") };
        let negation = if c.is_ascii_uppercase() { "^" } else { "" };
        match c {
            'Q' => self.through("\\E").chars().for_each(|c| self.literal(c)),
            'E' => {}
            'b' if in_class => self.code(8),
            'c' => match self.next() {
                Some(c) => self.code(u32::from(c.to_ascii_uppercase()) ^ 0x40),
                None => self.emit("\\c"),
            },
            'h' | 'H' if self.dialect.is_ascii => self.emit(format!("[{negation}\\t\\x20]")),
            'h' | 'H' => self.emit(format!("[{negation}\\t\\p{{Zs}}]")),
            'v' | 'V' if self.dialect.is_ascii => self.emit(format!("[{negation}\\n-\\r]")),
            'v' | 'V' => self.emit(format!("[{negation}\\n-\\r\u{85}\u{2028}\u{2029}]")),
            'Z' => self.emit(if self.dialect.ends_in_newline { r"(?=\n?\z)" } else { r"\z" }),
            'X' => self.emit(r"(?>\r\n|(?s:.)(?:\p{M}|\p{Emoji_Modifier}|\x{200d}\p{Extended_Pictographic}?)*)"),
            'p' | 'P' | 'x' if self.skip("{") => {
                let inside = self.through("}");
                let inside = match inside {
                    "L&" => "LC",
                    "Xsp" | "Xps" => "White_Space",
                    _ => inside,
                };
                self.emit(format!("\\{c}{{{inside}}}"));
            }
            'g' | 'k' => self.reference(c),
            '1'..='9' => {
                let rest = self.digits(10, 1);
                self.back_reference(&format!("{c}{rest}"));
            }
            _ if c.is_ascii_alphanumeric() => self.emit(format!("\\{c}")),
            _ => self.literal(c),
        }
    }

    /// What follows `\g` or `\k`.
    fn reference(&mut self, letter: char) {
        let closer = [("{", "}"), ("<", ">"), ("'", "'")].into_iter().find(|(opener, _)| self.skip(opener));
        let target = match closer {
            Some((_, closer)) => self.through(closer).to_owned(),
            None if self.skip("-") => format!("-{}", self.digits(10, 9)),
            None => self.digits(10, 9).to_owned(),
        };
        match (letter, closer) {
            ('g', Some(("<" | "'", _))) => self.call(&target),
            _ => self.back_reference(&target),
        }
    }
}

/// The letters whose escapes stand for sets of characters, which cannot be the end of a range.
const SET_ESCAPES: [char; 12] = ['d', 'D', 'w', 'W', 's', 'S', 'h', 'H', 'v', 'V', 'p', 'P'];

fn starts_with_set(text: &str) -> bool {
    text.starts_with("[:") || text.strip_prefix('\\').is_some_and(|rest| rest.starts_with(SET_ESCAPES))
}

fn starts_with_digit(text: Option<&str>) -> bool {
    text.is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rewrites_what_the_engine_reads_differently() {
        let dialect = Dialect { is_extended: false, is_ascii: false, ends_in_newline: false };
        for (pattern, expected) in [
            (r"[][a-c&&\w-]", r"[\x5d\x5ba-c\x26\x26\w\x2d]"),
            (r"[a-c-e]", r"[a-c\x2de]"),
            (r"a{2,}{x}\<", r"a{2,}\x7bx\x7d\x3c"),
            (r"\Qa.b\E+", r"a\x2eb+"),
            (r"(a)(?'n'b)\g{-1}(?1)", r"(a)(?<n>b)\k<2>\g<1>"),
            (r"(?|(a)|(b))(c)\1\2", r"(?:(a)|(b))(c)(?:\k<1>|\k<2>)\k<3>"),
            ("(?x: a # note\n b ) c", "(?:ab) c"),
        ] {
            assert_eq!(translate(pattern, dialect).pattern, expected);
        }
    }
}
