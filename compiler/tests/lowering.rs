//! The shape of lowered code, and that any tree at all ends in verified code or in an error.

use bumpalo::Bump;
use newt_bytecode::{Function, Instruction, Operand, Primitive, Unit, verify};
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::expand::{NoMacros, expand};
use newt_compiler::lower::{Options, lower};
use newt_compiler::syntax::parse_file;
use newt_compiler::tree::{Kind, ModuleRef, Node, Span};

fn lower_tree<'a>(arena: &'a Bump, node: Node<'a>) -> Result<Unit, Diagnostic> {
    let expanded = expand(arena, node, &mut NoMacros, ModuleRef::Path(&["Main"]))?;
    let unit = lower(arena, expanded, &Options::new("test.jl", 1))?;
    verify(&unit).unwrap_or_else(|error| panic!("{error} in\n{unit}"));
    Ok(unit)
}

fn compile(source: &str) -> Unit {
    let arena = Bump::new();
    let file = parse_file(&arena, source, "test.jl").expect("the source parses");
    let Kind::Expr(_, &[.., statement]) = file.kind else { panic!("no statement") };
    lower_tree(&arena, statement).unwrap_or_else(|error| panic!("{} in\n{source}", error.message))
}

/// The mnemonics of the function `f` that `source` defines.
fn mnemonics(source: &str) -> String {
    let unit = compile(source);
    let function = unit.functions.iter().find(|function| function.name == "f" && !function.hidden).expect("f");
    function.code.iter().map(Instruction::mnemonic).collect::<Vec<_>>().join(" ")
}

#[test]
fn operands_are_not_copied() {
    assert_eq!(mnemonics("f(a, i) = (a[i] += 1; nothing)"), "CALL CALL CALL RETURN");
    assert_eq!(mnemonics("f(x) = g(x, h(x), 1)"), "CALL CALL RETURN");
}

#[test]
fn an_operand_is_copied_if_a_later_one_assigns_it() {
    assert_eq!(mnemonics("f(x) = (x, (x = 2;))"), "MOVE MOVE MOVE CALL RETURN");
}

#[test]
fn conditions_become_jumps() {
    assert_eq!(mnemonics("f(a, b, c) = a && b || c ? 1 : 2"), "JUMP_UNLESS JUMP_IF JUMP_UNLESS RETURN RETURN");
}

#[test]
fn a_loop_tests_at_the_bottom() {
    assert_eq!(mnemonics("f(xs) = for x in xs end"), "CALL CALL JUMP_IF CALL CALL CALL CALL JUMP_UNLESS RETURN");
}

#[test]
fn only_a_doubtful_read_is_checked_and_only_once() {
    assert!(!mnemonics("f(c) = (if c; x = 1 else x = 2 end; x)").contains("CHECK"));
    assert!(!mnemonics("f(c) = c && (x = g(); true) ? x : 0").contains("CHECK"));
    assert_eq!(mnemonics("f(c) = (c && (x = 1); x + x)").matches("CHECK").count(), 1);
}

#[test]
fn only_a_variable_that_changes_after_capture_is_boxed() {
    assert!(!mnemonics("f(x) = (x = abs(x); () -> x)").contains("BOX"));
    assert!(!mnemonics("f(n) = (g(k) = k == 0 ? n : g(k - 1); g)").contains("BOX"));
    assert!(mnemonics("f(x) = (g = () -> x; x = 1; g)").contains("NEW_BOX"));
}

#[test]
fn constructors_use_the_instruction_that_fits() {
    let listing = compile("mutable struct S; a; b; S() = new(); S(a) = new(a, a); end").to_string();
    assert_eq!((listing.matches(" NEW_PARTIAL ").count(), listing.matches(" NEW ").count()), (1, 1));
}

#[test]
fn long_code_needs_few_registers() {
    for source in [
        format!("f(a) = {}", vec!["a * 2 - 1"; 10_000].join(" + ")),
        format!("f(a) = {}", vec!["g(a)"; 10_000].join(" + ")),
        format!("f(a) = [{}]", vec!["g(a)"; 10_000].join(", ")),
    ] {
        assert!(compile(&source).functions.iter().all(|function| function.registers < 30));
    }
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn word(&mut self, words: &'static str) -> &'static str {
        let words: Vec<_> = words.split_whitespace().collect();
        words[self.below(words.len())]
    }

    fn tree<'a>(&mut self, arena: &'a Bump, depth: usize) -> Node<'a> {
        const HEADS: &str = "block block call call call = = = tuple tuple ref . :: ... kw parameters where curly <: if \
            && || for while let try return break continue function -> macro struct abstract primitive const global local \
            += .= .+= do generator filter flatten comprehension vect vcat row ncat nrow typed_hcat comparison quote $ \
            inert string new new_partial delegate symboliclabel symbolicgoto isdefined using as : export outer meta \
            macrocall escape generator-body #term";
        let kind = match if depth == 0 { self.below(4) } else { self.below(12) } {
            0 | 1 => Kind::Symbol(self.word("x y f T _ end new + .+ ^ <: Vararg @inline @doc @generated")),
            2 => Kind::Primitive([Primitive::Int64, Primitive::Bool][self.below(2)], self.below(2) as u64),
            3 => Kind::QuoteNode(arena.alloc(self.tree(arena, 0))),
            _ => {
                let args: Vec<_> =
                    (0..[0, 1, 1, 2, 2, 2, 2, 3, 3][self.below(9)]).map(|_| self.tree(arena, depth - 1)).collect();
                Kind::Expr(self.word(HEADS), arena.alloc_slice_copy(&args))
            }
        };
        Node { kind, span: Span::default() }
    }

    fn statements(&mut self, depth: usize, in_loop: bool) -> String {
        let statement = |this: &mut Self| {
            let (variable, inner) = (this.word("x y z"), depth.saturating_sub(1));
            match this.below(if depth == 0 { 5 } else { 13 }) {
                0 | 1 => format!("{variable} = g()"),
                2 => format!("g({variable})"),
                3 => format!("g(() -> {variable})"),
                4 => this.word(if in_loop { "return break continue" } else { "return g() g()" }).to_owned(),
                5 => format!(
                    "if g()\n{}\nelse\n{}\nend",
                    this.statements(inner, in_loop),
                    this.statements(inner, in_loop)
                ),
                6 => format!(
                    "if g() {} ({variable} = g();)\n{}\nend",
                    this.word("&& ||"),
                    this.statements(inner, in_loop)
                ),
                7 => format!("while {}\n{}\nend", this.word("true g() (x=g();)"), this.statements(inner, true)),
                8 => format!("for i in g(), {variable} in g()\n{}\nend", this.statements(inner, true)),
                9 => {
                    format!("try\n{}\ncatch\n{}\nend", this.statements(inner, in_loop), this.statements(inner, in_loop))
                }
                10 => format!("let {variable}\n{}\nend", this.statements(inner, in_loop)),
                11 => format!("g() && @goto here; {}", this.statements(inner, in_loop)),
                _ => format!("g() && begin\n{}\nend", this.statements(inner, in_loop)),
            }
        };
        (0..=self.below(3)).map(|_| statement(self)).collect::<Vec<_>>().join("\n")
    }
}

#[test]
fn any_tree_gives_verified_code_or_an_error() {
    let mut random = Random(1);
    let accepted = (0..100_000).filter(|round| {
        let arena = Bump::new();
        lower_tree(&arena, random.tree(&arena, 1 + round % 4)).is_ok()
    });
    assert!(accepted.count() > 10_000);
}

/// Follows every path, and fails if one reads a register that may be unassigned without checking it.
fn assert_reads_are_safe(function: &Function, source: &str) {
    let entry: u128 = (1 << (1 + function.parameters.len())) - 1;
    let mut assigned_at = vec![None::<u128>; function.code.len()];
    let mut pending = vec![(0, entry)];
    while let Some((index, arriving)) = pending.pop() {
        let mut assigned = assigned_at[index].map_or(arriving, |known| known & arriving);
        if assigned_at[index].replace(assigned) == Some(assigned) {
            continue;
        }
        let covers = |handler: &&newt_bytecode::Handler| (handler.start.0..handler.end.0).contains(&(index as u32));
        if let Some(handler) = function.handlers.iter().find(covers) {
            pending.push((handler.target.0 as usize, assigned | 1 << handler.exception.0));
        }
        let instruction = &function.code[index];
        match *instruction {
            Instruction::Check { src: Operand::Reg(register), .. } => assigned |= 1 << register.0,
            Instruction::Unset { dst } => assigned &= !(1 << dst.0),
            _ => {
                instruction.for_each_operand(|operand| {
                    let is_unsafe = matches!(operand, Operand::Reg(register) if assigned >> register.0 & 1 == 0);
                    assert!(!is_unsafe, "instruction {index} may read an unassigned register in\n{source}");
                });
                assigned |= instruction.destination().map_or(0, |register| 1 << register.0);
            }
        }
        pending.extend(instruction.target().map(|target| (target.0 as usize, assigned)));
        pending.extend(instruction.falls_through().then_some((index + 1, assigned)));
    }
}

#[test]
fn no_path_reads_an_unassigned_variable_unchecked() {
    let mut random = Random(2);
    for _ in 0..1_500 {
        let [before, after] = [(); 2].map(|()| random.statements(3, false));
        let source = format!("function f()\n{before}\n@label here\n{after}\nend");
        let source =
            if random.below(3) == 0 { source } else { source.replace("@goto here", "g()").replace("@label here", "") };
        compile(&source).functions.iter().for_each(|function| assert_reads_are_safe(function, &source));
    }
}
