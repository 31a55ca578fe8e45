//! The file format, the verifier, the disassembler and the library image, on hand-made units.

use newt_bytecode::library::{
    Definition, Entry, Guard, ImageWriter, Library, LibraryModule, MethodSource, Shape, instance_key, type_key,
};
use newt_bytecode::wire::Wire;
use newt_bytecode::*;

fn reg(index: u16) -> Operand {
    Operand::Reg(Reg(index))
}

fn function(parameters: &[&str], code: Vec<Instruction>) -> Function {
    Function {
        name: "f".to_owned(),
        parameters: parameters.iter().map(|&name| name.to_owned()).collect(),
        registers: 4,
        code,
        lines: vec![Line { start: Label(0), file: 0, line: 7 }],
        ..Function::default()
    }
}

fn handler(start: u32, end: u32) -> Handler {
    Handler { start: Label(start), end: Label(end), target: Label(4), exception: Reg(3) }
}

fn sample() -> Unit {
    let mut statement = function(
        &[],
        vec![
            Instruction::Call { dst: Reg(1), callee: Operand::Global(0), args: vec![Operand::Const(2), reg(2)] },
            Instruction::JumpUnless { test: reg(1), target: Label(4) },
            Instruction::Closure { dst: Reg(2), closure: ClosureIndex(0), statics: vec![], captures: vec![reg(1)] },
            Instruction::SetGlobal { global: GlobalIndex(1), src: reg(2) },
            Instruction::Return { src: Operand::Const(1) },
        ],
    );
    statement.handlers = vec![handler(1, 2), handler(0, 3)];
    Unit {
        constants: vec![
            Constant::Primitive(Primitive::Int64, u64::MAX.into()),
            Constant::String(b"hi".to_vec()),
            Constant::Tuple(vec![0, 1]),
        ],
        globals: vec![
            Global { scope: GlobalScope::Library, name: "isa".to_owned() },
            Global { scope: GlobalScope::Current, name: "g".to_owned() },
        ],
        closures: vec![Closure { name: "g".to_owned(), captures: vec!["x".to_owned()], setup: 1 }],
        functions: vec![statement, function(&["type"], vec![Instruction::Throw { src: reg(1) }])],
        files: vec!["a.jl".to_owned()],
    }
}

fn program(statements: Vec<Statement>) -> Program {
    Program { main: Script { path: "a.jl".to_owned(), statements }, ..Program::default() }
}

fn sample_program() -> Program {
    program(vec![
        Statement::BeginModule { name: "M".to_owned(), bare: false },
        Statement::Run(sample()),
        Statement::End,
    ])
}

#[test]
fn a_program_survives_a_round_trip() {
    assert_eq!(Program::decode(&sample_program().encode()), Ok(sample_program()));
}

#[test]
fn numbers_survive_a_round_trip_and_overflow_is_refused() {
    for shift in 0..128 {
        for number in [1u128 << shift, (1 << shift) - 1, u128::MAX >> shift] {
            assert_eq!(u128::from_bytes(&number.to_bytes()), Ok(number));
            assert_eq!(u32::from_bytes(&number.to_bytes()).ok(), u32::try_from(number).ok());
        }
    }
}

#[test]
fn every_prefix_of_a_file_is_cut_short() {
    let bytes = sample_program().encode();
    for length in 1..bytes.len() {
        assert_eq!(Program::decode(&bytes[..length]), Err(FileError::CutShort), "{length} bytes");
    }
}

#[test]
fn every_changed_byte_is_noticed() {
    let bytes = sample_program().encode();
    for position in 0..bytes.len() {
        let mut changed = bytes.clone();
        changed[position] ^= 0x10;
        match Program::decode(&changed) {
            Err(FileError::Newer(_)) => assert!((8..12).contains(&position)),
            outcome => assert_eq!(outcome, Err(FileError::Damaged), "byte {position}"),
        }
    }
}

#[test]
fn source_is_not_taken_for_bytecode() {
    for source in ["", "N", "Newt", "println(1)\n", "#Newt\r\n\r\n", "\u{feff}x = 1"] {
        assert!(!Program::is_bytecode(source.as_bytes()), "{source:?}");
    }
}

#[test]
fn no_change_under_a_mended_checksum_makes_the_reader_or_disassembler_panic() {
    let body = sample_program().to_bytes();
    let mut accepted = 0;
    for position in 0..body.len() {
        for byte in 0..=u8::MAX {
            let mut changed = body.clone();
            changed[position] = byte;
            if let Ok(unverified) = Program::from_bytes(&changed) {
                assert!(!unverified.to_string().is_empty());
            }
            if let Ok(program) = Program::decode(&Program::seal(&changed)) {
                assert_eq!(Program::decode(&program.encode()), Ok(program));
                accepted += 1;
            }
        }
    }
    assert!(accepted > body.len() && accepted < 128 * body.len());
}

#[test]
fn files_must_nest_properly_and_hold_no_host_values() {
    let mut hosted = sample();
    hosted.constants.push(Constant::Host(0));
    let begin = Statement::BeginFile { path: String::new() };
    let too_deep = [vec![begin.clone(); MAX_NESTING + 1], vec![Statement::End; MAX_NESTING + 1]].concat();
    for statements in [vec![Statement::End], vec![begin], too_deep, vec![Statement::Run(hosted)]] {
        assert!(matches!(Program::decode(&program(statements).encode()), Err(FileError::Malformed(_))));
    }
}

#[test]
fn the_verifier_enforces_each_rule() {
    fn replace(unit: &mut Unit, instruction: Instruction) {
        unit.functions[0].code[0] = instruction;
    }
    fn nest_tuples(unit: &mut Unit, depth: u32, width: usize) {
        unit.constants.extend((2..2 + depth).map(|last| Constant::Tuple(vec![last; width])));
    }
    type Damage = fn(&mut Unit);
    let cases: &[(&str, Damage)] = &[
        ("no functions", |unit| unit.functions.clear()),
        ("must take no arguments", |unit| unit.functions[0].parameters.push(String::new())),
        ("too wide", |unit| unit.constants[0] = Constant::Primitive(Primitive::Bool, 2)),
        ("only earlier constants", |unit| unit.constants[2] = Constant::Tuple(vec![2])),
        ("nested too deeply", |unit| nest_tuples(unit, MAX_CONSTANT_DEPTH, 1)),
        ("too large", |unit| nest_tuples(unit, 30, 2)),
        ("no function 2", |unit| unit.constants[0] = Constant::Code(2)),
        ("path of a module", |unit| unit.constants[0] = Constant::Module(vec![])),
        ("scope of a global", |unit| unit.globals[0].scope = GlobalScope::Module(1)),
        ("no function 9", |unit| unit.closures[0].setup = 9),
        ("number of captures", |unit| unit.closures[0].captures.clear()),
        ("setup function", |unit| unit.functions[1].variadic = true),
        ("too many registers", |unit| unit.functions[1].registers = MAX_REGISTERS + 1),
        ("do not fit", |unit| unit.functions[1].registers = 1),
        ("run past", |unit| unit.functions[0].code.truncate(4)),
        ("run past", |unit| unit.functions[1].code.clear()),
        ("does not start at 0", |unit| unit.functions[0].lines.clear()),
        ("no file 0", |unit| unit.files.clear()),
        ("ends before", |unit| unit.functions[0].handlers = vec![handler(2, 1)]),
        ("no instruction 6", |unit| unit.functions[0].handlers = vec![handler(0, 6)]),
        ("no register 4", |unit| unit.functions[0].handlers[0].exception = Reg(4)),
        ("overlap", |unit| unit.functions[0].handlers = vec![handler(0, 2), handler(1, 3)]),
        ("encloses", |unit| unit.functions[0].handlers.reverse()),
        ("no register 4", |unit| replace(unit, Instruction::Unset { dst: Reg(4) })),
        ("no register 4", |unit| replace(unit, Instruction::Return { src: reg(4) })),
        ("no constant 3", |unit| replace(unit, Instruction::Return { src: Operand::Const(3) })),
        ("no global 2", |unit| replace(unit, Instruction::Return { src: Operand::Global(2) })),
        ("no global 2", |unit| replace(unit, Instruction::SetGlobal { global: GlobalIndex(2), src: reg(0) })),
        ("no instruction 5", |unit| replace(unit, Instruction::Jump { target: Label(5) })),
        ("no closure 0", |unit| unit.closures.clear()),
        ("too many operands", |unit| {
            replace(unit, Instruction::New { dst: Reg(0), ty: reg(0), fields: vec![reg(0); MAX_OPERANDS + 1] });
        }),
    ];
    assert_eq!(verify(&sample()), Ok(()));
    for (complaint, damage) in cases {
        let mut unit = sample();
        damage(&mut unit);
        let error = verify(&unit).expect_err(complaint).to_string();
        assert!(error.contains(complaint), "expected {complaint:?} in {error:?}");
    }
}

#[test]
fn the_disassembler_names_constants_and_globals() {
    let expected = "\
statement, registers 4
  ; a.jl:7
     0  CALL         r1, Base.isa, [(-1, \"hi\"), r2]
     1  JUMP_UNLESS  r1, -> 4
     2  CLOSURE      r2, <closure g(x), setup #1>, [], [r1]
     3  SET_GLOBAL   .g, r2
     4  RETURN       \"hi\"
  handler 1..2 -> 4, exception in r3
  handler 0..3 -> 4, exception in r3
function #1 f(type), registers 4
  ; a.jl:7
     0  THROW        r1
";
    assert_eq!(sample().to_string(), expected);

    let unnamed = Unit { functions: vec![function(&[], vec![]), function(&["", "x", ""], vec![])], ..sample() };
    assert!(unnamed.to_string().contains("function #1 f(_, x, _), registers 4"));
}

#[test]
fn a_library_image_finds_names_and_filters_methods() {
    let (integer, text, a_type) = ([instance_key("Integer")], [instance_key("String")], [type_key("Integer")]);
    let guard = Guard { position: 2, onward: true, keys: integer.to_vec() };
    let shape = Shape { fewest: 2, most: None, guards: vec![guard] };
    let unit = sample();
    let method = |shape| MethodSource { module: 0, unit: &unit, shape };
    let mut writer = ImageWriter::new([method(Shape { fewest: 1, most: Some(1), guards: vec![] })]);
    let (methods, text_of_f) = (writer.add_methods([method(shape)]), writer.add_text("Does.".to_owned()));
    let documentation = Some(text_of_f);
    let entry = Entry { name: "f", exported: true, definition: Definition::Function, methods, documentation };
    let alias = Entry { definition: Definition::Alias { module: 0, name: "f" }, methods: 0..0, ..entry.clone() };
    let inner = LibraryModule { name: "Inner", parent: Some(0), uses: vec![0] };
    writer.add_module(&LibraryModule { name: "Base", parent: None, uses: vec![] }, std::slice::from_ref(&entry));
    writer.add_module(&inner, std::slice::from_ref(&alias));
    let image = writer.finish();

    let library = Library::open(&image).unwrap();
    assert_eq!((library.module_count(), library.module(1)), (2, inner));
    assert_eq!((library.find(0, "f"), library.find(0, "g")), (Some(entry), None));
    assert_eq!(library.entries(1).collect::<Vec<_>>(), [alias]);
    assert_eq!((library.callable_methods(), library.method_count(), library.method(1).module), (0..1, 2, 0));
    assert_eq!((library.unit(library.method(1).unit), library.text(text_of_f)), (Ok(unit), Ok("Does.".to_owned())));
    assert!(library.may_apply(0, &[&[]]) && !library.may_apply(0, &[&[], &text]));
    assert!(library.may_apply(1, &[&[], &text]) && library.may_apply(1, &[&[], &text, &integer, &integer]));
    assert!(!library.may_apply(1, &[&[]]));
    assert!(!library.may_apply(1, &[&[], &text, &integer, &text]) && !library.may_apply(1, &[&[], &text, &a_type]));
    assert!(Library::open(&image[..image.len() - 1]).is_err());
}
