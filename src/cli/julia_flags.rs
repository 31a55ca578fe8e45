//! The flags of Julia's own command line, which makefiles and shebangs pass. Most only tune Julia, and are ignored.

use lexopt::{Arg, Parser, ValueExt};

#[derive(Clone, Copy)]
enum Takes {
    Nothing,
    Value,
    /// A value after `=`, or one of these as the next word, or none.
    Optional(&'static [&'static str]),
}

use Takes::{Nothing, Optional, Value};

const LEVEL: Takes = Optional(&["0", "1", "2", "3"]);
const SWITCH: Takes = Optional(&["yes", "no", "auto"]);

#[rustfmt::skip]
const FLAGS: &[(&str, Takes)] = &[
    ("banner", SWITCH), ("bind-to", Value), ("bug-report", Value), ("check-bounds", Value),
    ("code-coverage", Optional(&[])), ("color", SWITCH), ("compile", Optional(&["yes", "no", "all", "min"])),
    ("compiled-modules", Value), ("cpu-target", Value), ("debug-info", LEVEL), ("depwarn", Value), ("gcthreads", Value),
    ("handle-signals", Value), ("heap-size-hint", Value), ("history-file", Value), ("home", Value),
    ("image-codegen", Nothing), ("inline", SWITCH), ("load", Value), ("machine-file", Value),
    ("math-mode", Optional(&["ieee", "fast", "user"])), ("min-optlevel", LEVEL), ("optimize", LEVEL),
    ("output-asm", Value), ("output-bc", Value), ("output-incremental", Value), ("output-ji", Value),
    ("output-o", Value), ("output-unopt-bc", Value), ("permalloc-pkgimg", Value), ("pkgimages", Value),
    ("polly", Value), ("procs", Value), ("quiet", Nothing), ("rr-detach", Nothing), ("startup-file", Value),
    ("strip-ir", Nothing), ("strip-metadata", Nothing), ("sysimage", Value), ("sysimage-native-code", Value),
    ("threads", Value), ("trace-compile", Value), ("track-allocation", Optional(&[])), ("warn-overwrite", Value),
    ("warn-scope", Value),
];

#[rustfmt::skip]
const LETTERS: &[(char, &str)] = &[
    ('C', "cpu-target"), ('g', "debug-info"), ('H', "home"), ('J', "sysimage"), ('L', "load"), ('O', "optimize"),
    ('p', "procs"), ('q', "quiet"), ('t', "threads"),
];

pub struct Flag {
    pub name: &'static str,
    takes: Takes,
}

impl Flag {
    /// As in Julia, a long flag may be cut short where no other starts the same way.
    pub fn find(argument: &Arg) -> Option<Flag> {
        let given = match *argument {
            Arg::Short(letter) => LETTERS.iter().find(|known| known.0 == letter)?.1,
            Arg::Long(name) => name,
            Arg::Value(_) => return None,
        };
        let mut matching = FLAGS.iter().filter(|flag| flag.0.starts_with(given));
        let &(name, takes) = matching.next()?;
        (name == given || matching.next().is_none()).then_some(Flag { name, takes })
    }

    /// Takes the flag's value from the command line. It is empty if there is none.
    pub fn value(&self, parser: &mut Parser) -> Result<String, lexopt::Error> {
        let value = match self.takes {
            Nothing => None,
            Value => Some(parser.value()?),
            Optional(words) => (parser.optional_value())
                .or_else(|| parser.try_raw_args()?.next_if(|next| words.iter().any(|word| next == *word))),
        };
        value.unwrap_or_default().string()
    }
}
