//! Turns any bytes into a valid Julia program that ends, and whose output does not depend on how it is run.
//!
//! A template's `<K>` stands for an expression of kind `K`, `<=K>` for a variable of that kind, `<S>` for some
//! statements and `<call>` for a call of an earlier function. The first templates of a kind need no further choice.

/// What every program needs to have run before it.
pub const DEFINITIONS: &str = r#"
abstract type Shape end
struct Dot <: Shape end
struct Square <: Shape
    side::Int
end
mutable struct Label <: Shape
    text::String
    size::Float64
end
struct Point
    x::Int
    y::Float64
end
struct Wrap{T}
    inner::T
    note::Union{Nothing,String}
    Wrap{T}(inner, note) where {T} = new(inner, note)
    Wrap(inner::T) where {T} = new{T}(inner, nothing)
end
mutable struct Node
    value::Int
    place::Point
    any
    next::Node
    Node(value) = new(value)
    Node(value, any) = (node = new(value, Point(value, 1), any); node.next = node)
    Node(value, any, next) = new(value, Point(0, value), any, next)
end
open class Part
    const id::Int
    load::Any = 0
    late spare::Part
    new(.id) end
    new loaded(id::Int, load)
        self.new(id)
        self.load = load
    end
end
class Gear <: Part
    teeth::Float64
    new(id::Int, .teeth)
        super.new.loaded(id, teeth)
    end
end
measure(::Dot) = 0
measure(square::Square) = square.side * square.side
measure(label::Label) = label.size
measure(part::Part) = part.id
measure(gear::Gear) = gear.teeth
measure(x::Number) = x
measure(x::Tuple) = length(x)
measure(x::Wrap) = measure(x.inner)
measure(x) = -1
scaled(x, rest...; by = 2, plus...) = x * by + length(rest) + length(plus)
@noinline opaque(x) = x
twice(f, x) = f(f(x))
halved(n) = iseven(n) ? n ÷ 2 : nothing
depth(n, x) = n <= 0 ? x : depth(n - 1, n == 2 ? 0.5 : x)
digest(x::Node) = (x.value, x.place, isdefined(x, :any), isdefined(x, :next))
digest(x::Part) = (nameof(typeof(x)), x.id, isdefined(x, :spare))
digest(x::Function) = :function
digest(x::Union{Tuple,Vector}) = map(element -> element isa Union{Tuple,Vector,Wrap} ? 0 : digest(element), x)
digest(x::Wrap) = (x.note, x.inner isa Wrap ? 0 : digest(x.inner))
digest(x::Exception) = nameof(typeof(x))
digest(x) = x
const LIMITS = (3, 5, 8)
"#;

/// What stands for the classes where Julia is to run the programs too.
const PLAIN_PARTS: &str = r#"
abstract type Part end
mutable struct PlainPart <: Part
    const id::Int
    load::Any
    spare::Part
    PlainPart(id, load) = new(id, load)
end
mutable struct Gear <: Part
    const id::Int
    load::Any
    teeth::Float64
    spare::Part
    Gear(id::Int, teeth) = new(id, teeth, teeth)
end
Part(id) = PlainPart(id, 0)
Base.getproperty(T::Type{Part}, name::Symbol) = name === :loaded ? PlainPart : getfield(T, name)
Base.copy(part::Part) = deepcopy(part)
"#;

pub fn definitions_without_classes() -> String {
    let (start, end) = (DEFINITIONS.find("open class").unwrap(), DEFINITIONS.find("measure(::Dot)").unwrap());
    [&DEFINITIONS[..start], PLAIN_PARTS, &DEFINITIONS[end..]].concat()
}

/// The globals that a program defines. It adds its number to each of these names, so that programs can share a VM.
const OWN_NAMES: [&str; 5] = ["shared", "loose", "typed", "KEPT", "work"];
const GLOBALS: &str = r#"
shared = 1
loose = 1
typed::Float64 = 0
const KEPT = Any[1, 2.5, "three"]
"#;

/// Each kind has two variables in every function, named by the kind in lower case and a digit.
#[rustfmt::skip]
const KINDS: &[(char, &[&str])] = &[
    ('I', &["n", "3", "-7", "0", "typemax(Int)", "<I> + <I>", "<I> - <I>", "<I> * <I>", "<I> ÷ <I>", "<I> % <I>", "mod(<I>, 8)",
        "<I> ÷ 4", "<I> % 16", "mod(<I>, -3)", "<I> << <I>", "<I> >> 3", "<I> >>> <I>", "<I> & <I> | <I>", "xor(<I>, <I>)", "min(<I>, <I>)",
        "abs(<I>)", "<I>^2", "<B> ? <I> : <I>", "Int(<W>)", "<W> % Int", "trunc(Int, <F>)", "length(<V>)", "<V>[mod1(<I>, 3)]", "<V>[end]",
        "<V>[<I> & 3]", "<P>.x", "<N>.value", "<N>.next.value", "<N>.place.x", "<T>[1]", "something(<M>, 0)", "<M>::Int", "sum(<V>)",
        "LIMITS[mod1(<I>, 3)]", "(<I>, <I>, <I>)[<I> & 3]", "shared", "scaled(<I>, <A>, <A>; by = <I>)", "scaled(<T>...)", "twice(<L>, <I>)",
        "<L>(<I>)", "grid[mod1(<I>, 2), <I> & 3]", "<C>.id", "<C>.spare.id", "sizeof(<X>)", "count_ones(<W>)", "leading_zeros(<W>)",
        "sum(k * <I> for k in 1:3 if k != <I>; init = 0)", "try <I> catch; <I> end", "ifelse(<B>, <I>, <I>)"]),
    ('W', &["0x07", "Int8(-100)", "typemax(UInt32)", "n % Int32", "<I> % UInt8", "<I> % Int16", "<I> % UInt", "UInt16(<I>)", "<W> + <W>",
        "<W> - <W>", "<W> * <W>", "<W> ÷ <W>", "<W> % <W>", "<W> << (<I> % 40)", "<W> >> 2", "<W> >>> (<I> % 9)", "~<W>", "-<W>", "<W> & <W>",
        "max(<W>, <W>)", "abs(<W>)", "<I> % UInt32 * 0x9e3779b9", "<I> % Int32 + Int32(7)", "<B> ? <W> : <W>", "Int128(<I>) * <I> % UInt32"]),
    ('F', &["1.5", "-0.0", "n / 4", "NaN", "<F> + <F>", "<F> - <F>", "<F> * <F> + <F>", "<F> / <F>", "2 / <F>", "<F> / 8", "<I> * <F>", "<W> + <F>",
        "sqrt(abs(<F>))", "floor(<F>)", "max(<F>, <F>)", "<P>.y", "<T>[2]", "typed", "Float64(Float32(<F>) * 3f0)", "float(measure(<A>))",
        "float(measure(<H>))", "float(measure(<C>))", "float(depth(<I> & 3, <I>))", "points[mod1(<I>, 2)].y", "sum(<V> .* <F> .+ 1)"]),
    ('B', &["true", "false", "isodd(n)", "n > 350", "<I> < <I>", "<I> == <I>", "<W> <= <W>", "<F> < <F>", "<F> >= <I>", "<I> != <F>", "!<B>",
        "<B> && <B>", "<B> || <B>", "<B> & <B>", "<M> === nothing", "!isnothing(<M>)", "<A> isa Number", "<A> isa Union{Nothing,Point}",
        "<A> === <A>", "<P> === <P>", "<T> == <T>", "<H> isa Square", "<C> isa Gear", "isdefined(<N>, :next)", "<X> < <X>", "0 < <I> <= <I>"]),
    ('X', &["\"\"", "\"é\"", "string(n)", "string(<I>, <B>)", "first(<X>, 3) * \"z\"", "something(Wrap{Int}(1, <X>).note)"]),
    ('M', &["nothing", "halved(n)", "<I>", "halved(<I>)", "<B> ? <M> : <I>", "findfirst(iseven, <V>)", "opaque(<M>)"]),
    ('T', &["(n, 0.5)", "(<I>, <F>)", "reverse((<F>, <I>))", "opaque(<T>)", "(<P>.x, <T>[end])", "Tuple((a = <I>, b = <F>))"]),
    ('P', &["Point(n, 2)", "Point(<I>, <F>)", "Point(<T>...)", "<N>.place", "points[<I> & 3]", "Wrap(<P>).inner", "<B> ? <P> : <P>", "opaque(<P>)"]),
    ('N', &["Node(n, n)", "Node(n)", "Node(<I>, <A>)", "Node(<I>, <A>, <N>)", "<N>.next", "nodes[<I> & 3]"]),
    ('C', &["Part(n)", "Gear(n, 2.5)", "Part.loaded(<I>, <A>)", "Gear(<I>, <F>)", "copy(<C>)", "<C>.spare"]),
    ('H', &["Dot()", "Square(n)", "Label(<X>, <F>)", "<B> ? <H> : <H>", "shapes[mod1(<I>, 3)]"]),
    ('V', &["[n, 2, 3]", "[<I>, <I>, <I>]", "[k + <I> for k in 1:3]", "map(<L>, <V>)", "<V> .+ <I>", "reverse(<V>)"]),
    ('L', &["identity", "(x -> x + n)", "(x -> (i0 += x))", "(x -> x * <I>)", "Base.Fix1(-, <I>)", "<B> ? abs : <L>"]),
    ('A', &["loose", "n", "nothing", "<I>", "<W>", "<F>", "<B>", "<X>", "<M>", "<T>", "<P>", "<N>", "<C>", "<H>", "Int", "(<A>, <A>)", "Wrap(<A>)",
        "<B> ? <A> : <A>", "<B> ? <P> : <T>", "<N>.any", "<C>.load", "KEPT[mod1(<I>, 3)]", "(<I>, <X>, <P>)[mod1(<I>, 3)]", "iterate(<V>, <I> & 7)",
        "measure(<A>) + <I>", "loose * 2", "<call>"]),
];

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "<=I> = <I>", "<=I> += <I>", "<=W> = <W>", "<=F> = <F>", "<=F> -= <F>", "<=B> = <B>", "<=X> = <X>", "<=M> = <M>", "<=T> = <T>", "<=P> = <P>",
    "<=N> = <N>", "<=C> = <C>", "<=H> = <H>", "<=V> = <V>", "<=L> = <L>", "<=A> = <A>", "<=A> = <call>", "<=I>, <=F> = <T>", "i0, i1 = i1, i0",
    "a0, a1 = a1, a0", "<=N>.next = <N>", "<=N>.any = <A>", "<=N>.place = <P>", "<=N>.value += <I>", "<=C>.load = <A>", "<=C>.spare = <C>",
    "<=V>[mod1(<I>, 3)] = <I>", "<=V>[<I> & 3] += 1", "length(v0) < 9 && push!(v0, <I>)", "length(v1) > 3 && (i1 += pop!(v1))",
    "grid[<I> & 3, 2] = <I>", "points[mod1(<I>, 2)] = <P>", "nodes[mod1(<I>, 3)] = <N>", "shapes[mod1(<I>, 3)] = <H>", "KEPT[mod1(<I>, 3)] = <A>",
    "global shared = <I>", "global typed = <I> % 100", "n > 360 && (global loose = <F>)", "<B> && return <A>", "<B> && error(\"stop\")",
    "if <B>\n<S>end", "if <B>\n<S>elseif <B>\n<S>else\n<S>end", "if m0 !== nothing\ni0 += m0\n<S>end", "if a0 isa Int\ni1 -= a0\nelse\n<S>end",
    "for k in 1:(<I> & 3)\ni0 += k\n<S>end", "for k in 5:-2:(<I> & 3)\n<B> && continue\n<S>i1 ⊻= k\nend", "for k in copy(<V>)\n<S><B> && break\ni0 -= k\nend",
    "for (k, x) in enumerate((<I>, <F>))\nf0 += k * x\n<S>end", "for shape in shapes\nf1 += measure(shape)\nend",
    "let left = 3\nwhile left > 0 && <B>\nleft -= 1\n<S>end\nend", "try\n<S>catch problem\na1 = digest(problem)\n<S>end", "try\n<S>finally\n<S>end",
    "foreach(1:2) do k\ni1 += k\n<=A> = <A>\nend",
];

const FUNCTIONS: usize = 4;

struct Generator<'a> {
    bytes: std::slice::Iter<'a, u8>,
    text: String,
    /// The functions written so far.
    functions: usize,
    calls_left: usize,
}

impl Generator<'_> {
    fn choose(&mut self, count: usize) -> usize {
        usize::from(self.bytes.next().copied().unwrap_or(0)) % count
    }

    fn fill(&mut self, template: &str, depth: usize) {
        let mut rest = template;
        while let Some(start) = rest.find('<') {
            let hole = rest[start + 1..].split_once('>').map(|(hole, _)| hole);
            let hole =
                hole.filter(|hole| *hole == "call" || matches!(hole.as_bytes(), [b'A'..=b'Z'] | [b'=', b'A'..=b'Z']));
            self.text += &rest[..start + usize::from(hole.is_none())];
            rest = &rest[start + hole.map_or(1, |hole| hole.len() + 2)..];
            match hole {
                None => {}
                Some("S") => self.statements(depth + 1),
                Some("call") => self.call(depth),
                Some(variable) if variable.starts_with('=') => self.variable(char::from(variable.as_bytes()[1])),
                Some(kind) => self.expression(char::from(kind.as_bytes()[0]), depth + 1),
            }
        }
        self.text += rest;
    }

    fn variable(&mut self, kind: char) {
        let digit = self.choose(2);
        self.text += &format!("{}{digit}", kind.to_ascii_lowercase());
    }

    fn expression(&mut self, kind: char, depth: usize) {
        let templates = templates(kind);
        if self.choose(8) < depth || self.bytes.len() == 0 {
            return self.variable(kind);
        }
        let template = templates[self.choose(templates.len())];
        self.text.push('(');
        self.fill(template, depth + 1);
        self.text.push(')');
    }

    fn call(&mut self, depth: usize) {
        if self.functions == 0 || self.calls_left == 0 {
            return self.variable('A');
        }
        self.calls_left -= 1;
        let callee = self.choose(self.functions);
        self.fill(&format!("work{callee}(n, <A>)"), depth);
    }

    fn statements(&mut self, depth: usize) {
        for _ in 0..=self.choose(if depth == 0 { 10 } else { 3 }) {
            let plain = STATEMENTS.iter().take_while(|statement| !statement.contains("<S>")).count();
            let template = STATEMENTS[self.choose(if depth >= 3 { plain } else { STATEMENTS.len() })];
            self.fill(template, depth);
            self.text.push('\n');
        }
    }

    fn function(&mut self) {
        self.calls_left = 2;
        self.text += &format!("function work{}(n, given)\n", self.functions);
        self.text += "grid, points, shapes = [1 2 3; 4 5 6], [Point(1, 2), Point(n, n)], Shape[Dot(), Square(2), Label(\"l\", 1)]\n";
        self.text += "nodes = Vector{Node}(undef, 3)\nnodes[1] = Node(1, 1)\n";
        for (kind, templates) in KINDS {
            let plain: Vec<&str> = templates.iter().copied().filter(|template| !template.contains('<')).collect();
            for digit in 0..2 {
                let value = if (*kind, digit) == ('A', 0) { "given" } else { plain[self.choose(plain.len())] };
                self.text += &format!("{}{digit} = {value}\n", kind.to_ascii_lowercase());
            }
        }
        self.statements(0);
        self.fill("return <B> ? <A> : (i0, i1, w0, f0, f1, <A>, <A>)\nend\n", 0);
        self.functions += 1;
    }
}

fn templates(kind: char) -> &'static [&'static str] {
    KINDS.iter().find(|(name, _)| *name == kind).map_or(&["nothing"], |(_, templates)| templates)
}

/// A program that calls each of its functions for the last `rounds` numbers up to 400. Past 350 their types change.
pub fn program(bytes: &[u8], rounds: usize, number: u64) -> String {
    let mut generator = Generator { bytes: bytes.iter(), text: GLOBALS.into(), functions: 0, calls_left: 0 };
    while generator.functions == 0 || (generator.functions < FUNCTIONS && generator.bytes.len() > 0) {
        generator.function();
    }
    let functions: String = (0..generator.functions).map(|number| format!("work{number}, ")).collect();
    let step = 400 / rounds.clamp(1, 400);
    let text = format!(
        "{}for n in {step}:{step}:400, work in ({functions})
    result = try work(n, n > 370 ? 0.5 : n) catch problem; problem end
    (n <= {step} || n > 340) && println(digest(result))
end
",
        generator.text
    );
    OWN_NAMES.iter().fold(text, |text, name| text.replace(name, &format!("{name}{number}_")))
}
