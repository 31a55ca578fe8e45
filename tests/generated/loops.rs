//! Turns any bytes into a Julia program of loops over arrays: what machine code takes checks out of, unrolls and
//! vectorizes. Its arrays may be one and the same, and its indices may run out of them.

const BYTES_PER_FUNCTION: usize = 30;
const RANGES: &[&str] =
    &["2:n", "1:n", "n:-1:2", "2:n-3", "3:2:n", "n:-3:1", "2:m:n", "2:4", "0:n", "m:n+2", "eachindex(a)", "2:1"];
const INDICES: &[&str] =
    &["i", "i", "i", "i", "i + 1", "i - 1", "i + m", "n + 1 - i", "m", "2i", "i * m", "(i & 7) + 1"];

/// By the kind of number: its arrays, its leaves, and its operations, where each `_` is an operand.
#[rustfmt::skip]
const KINDS: &[(&[&str], &[&str], &[&str])] = &[
    (&["a", "b"], &["x", "0.5", "grid[i, m]", "grid[m, i]", "part[i]"],
        &["_ + _", "_ - _", "_ * _", "_ / 3", "-_", "abs(_)", "sqrt(abs(_))", "fma(_, _, _)", "ifelse(_ < _, _, _)", "(_ >= _ ? x : 2.5)", "max(_, _)"]),
    (&["p", "q"], &["k", "3", "i", "sum(p[i + d] for d in 0:1)", "bits[3i + m] + 0"],
        &["_ + _", "_ - _", "_ * _", "_ & _", "_ | _", "xor(_, _)", "min(_, _)", "max(_, _)", "~_", "_ ÷ 7", "mod(_, 5)", "_ % 3", "_ << m", "(_ > _ ? k : 1)"]),
    (&["s", "t"], &["2f0", "Float32(x)"], &["_ + _", "_ - _", "_ * _", "_ / 4f0", "-_", "sqrt(abs(_))"]),
];

struct Generator<'a>(std::slice::Iter<'a, u8>);

impl Generator<'_> {
    fn choose(&mut self, count: usize) -> usize {
        usize::from(self.0.next().copied().unwrap_or(0)) % count
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.choose(options.len())]
    }

    fn element(&mut self, kind: usize) -> String {
        format!("{}[{}]", self.pick(KINDS[kind].0), self.pick(INDICES))
    }

    fn expression(&mut self, kind: usize, depth: usize) -> String {
        let (_, leaves, operations) = KINDS[kind];
        match self.choose(if depth < 2 { 6 } else { 3 }) {
            0 | 1 => self.element(kind),
            2 => self.pick(leaves).into(),
            _ => {
                let mut pieces = self.pick(operations).split('_');
                let first = pieces.next().unwrap_or_default().to_owned();
                pieces.fold(first, |text, piece| format!("{text}({}){piece}", self.expression(kind, depth + 1)))
            }
        }
    }

    fn statement(&mut self, kind: usize) -> String {
        let (place, value) = (self.element(kind), self.expression(kind, 0));
        match self.choose(13) {
            0 => format!("total += {}", self.expression(1, 1)),
            1 => format!("least = min(least, {})", self.expression(1, 1)),
            2 => format!("level += {}", self.expression(0, 1)),
            3 => format!("i > m && ({place} = {value})"),
            4 => format!("{} == 9 && break", self.expression(1, 2)),
            5 => format!("{place} += {value}"),
            6 => format!("bits[{}] = {} > 2", self.pick(INDICES), self.expression(1, 2)),
            7 => format!("{0}[i] = {0}[i {1} 1] + {value}", self.pick(KINDS[kind].0), self.pick(&["-", "+"])),
            8 => format!("{} {} {value} && ({place} = {value})", self.element(kind), self.pick(&["<", ">=", "=="])),
            _ => format!("{place} = {value}"),
        }
    }

    fn function(&mut self, name: &str) -> String {
        let kind = self.choose(KINDS.len());
        let body: String = (0..=self.choose(4) / 2).map(|_| self.statement(kind) + "\n").collect();
        let looped = match self.choose(8) {
            0 => format!("i = 2\nwhile i <= n\n{body}i += m\nend"),
            1 => format!("i = n\nwhile i > 1\n{body}i -= 1\nend"),
            2 => format!("for m in 1:3, i in {}\n{body}end", self.pick(RANGES)),
            3 => format!("i = 1\nfor k in {}\n{body}i += 1\nend", self.pick(&["p", "q", "p[1:n]"])),
            4 => format!("for (i, x) in {}\n{body}end", self.pick(&["enumerate(a)", "collect(zip(2:n, b))"])),
            _ => format!("for i in {}\n{body}end", self.pick(RANGES)),
        };
        format!(
            "function {name}(a, b, p, q, s, t, grid, n, m, x, k)\npart = view(b, 2:length(b))\nbits = repeat(p, 3) .> 3\n\
             total, least, level = 0, k, 0.0\n{looped}\nreturn total, least, level, count(bits)\nend\nexercise({name})\n"
        )
    }
}

/// What every such program needs to have run before it.
pub const DEFINITIONS: &str = r#"
number_bits(x) = isnan(x) ? 1 : reinterpret(Int, Float64(x))
number_bits(x::Int) = x
fold_bits(numbers) = foldl((all, x) -> 31all + number_bits(x), numbers; init=0)
function exercise(f)
    for (n, m, is_shared) in ((20, 1, false), (19, 2, true), (21, 1, true), (40, 5, false), (3, 1, false), (0, 3, false))
        a, p, s, grid = collect(1:40) ./ 4 .- 3, collect(1:40) .^ 2 .% 17 .- 5, Float32.(1:40), reshape(collect(1.0:1600), 40, 40)
        b, q, t = is_shared ? (a, p, s) : (reverse(a), reverse(p), reverse(s))
        result = try fold_bits(f(a, b, p, q, s, t, grid, n, m, 1.25, 6)) catch problem; nameof(typeof(problem)) end
        println(result, " ", fold_bits(map(fold_bits, (a, b, p, q, s, t))))
    end
end
"#;

pub fn program(bytes: &[u8], number: u64) -> String {
    let mut generator = Generator(bytes.iter());
    let mut text = generator.function(&format!("loops{number}_0"));
    for index in 1..(bytes.len() / BYTES_PER_FUNCTION).min(8) {
        text += &generator.function(&format!("loops{number}_{index}"));
    }
    text
}
