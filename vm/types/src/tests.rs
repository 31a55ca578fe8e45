//! Types are written here in Julia's syntax, with a `where` for each variable and no brackets around them.

use super::{NameKind, TypeFault, TypeId, Types};
use crate::symbol::Symbols;

struct World {
    types: Types,
    symbols: Symbols,
    scope: Vec<(String, TypeId)>,
}

/// Splits at the separators that are outside braces.
fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut depth, mut start) = (Vec::new(), 0, 0);
    for (index, c) in text.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 && text[index..].starts_with(separator) {
            parts.push(text[start..index].trim());
            start = index + separator.len();
        }
    }
    parts.push(text[start..].trim());
    parts.retain(|part| !part.is_empty());
    parts
}

impl World {
    fn new() -> Self {
        let mut symbols = Symbols::default();
        let mut world = World { types: Types::new(&mut symbols), symbols, scope: Vec::new() };
        let aliases = [
            ("Vector", "Array{T,1} where T"),
            ("AbstractVector", "AbstractArray{T,1} where T"),
            ("NTuple", "Tuple{Vararg{T,N}} where T where N"),
        ];
        for (name, text) in aliases {
            let alias = world.ty(text);
            world.scope.push((name.into(), alias));
        }
        let var = world.types.new_var(world.symbols.intern("T"), TypeId::BOTTOM, TypeId::REAL);
        for (name, vars, kind) in [("Point", &[var][..], NameKind::Struct), ("Shape", &[], NameKind::Open)] {
            let id = world.types.declare(world.symbols.intern(name), 0, vars, kind);
            let declaration = world.types.name_mut(id);
            declaration.field_types = vars.to_vec();
            declaration.finished = true;
            world.scope.push((name.into(), declaration.wrapper));
        }
        world
    }

    fn ty(&mut self, text: &str) -> TypeId {
        self.parse(text).unwrap()
    }

    fn parse(&mut self, text: &str) -> Result<TypeId, TypeFault> {
        if let Some(last) = split(text, " where ").split_last().filter(|(_, rest)| !rest.is_empty()) {
            let (lower, name, upper) = match split(last.0, "<:")[..] {
                [name] => ("Union{}", name, "Any"),
                [name, upper] => ("Union{}", name, upper),
                [lower, name, upper] => (lower, name, upper),
                _ => panic!("bad bounds in {text}"),
            };
            let (lower, upper) = (self.parse(lower)?, self.parse(upper)?);
            let var = self.types.new_var(self.symbols.intern(name), lower, upper);
            self.scope.push((name.into(), var));
            let body = self.parse(&last.1.join(" where "));
            self.scope.pop();
            return Ok(self.types.union_all(var, body?));
        }
        if let Some((head, args)) = text.split_once('{') {
            let head = self.parse(head)?;
            let args: Result<Vec<_>, _> = split(&args[..args.len() - 1], ",").iter().map(|a| self.parse(a)).collect();
            return self.types.apply(head, &args?);
        }
        if let Ok(number) = text.parse::<i64>() {
            return Ok(self.types.bits(TypeId::INT64, number as u64));
        }
        let local = self.scope.iter().rev().find(|(name, _)| name == text).map(|&(_, id)| id);
        Ok(local.or(Types::builtin(text)).unwrap_or_else(|| panic!("no type {text}")))
    }

    fn show(&self, t: TypeId) -> String {
        self.types.describe(t, &self.symbols)
    }
}

/// Each line is two types with `<` (strictly below), `=` or `#` (neither below the other) between them.
fn check_order(lines: &str, mut below: impl FnMut(&mut Types, TypeId, TypeId) -> bool) {
    let mut world = World::new();
    let mut wrong = Vec::new();
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let relations = [(" < ", (true, false)), (" = ", (true, true)), (" # ", (false, false))];
        let ((a, b), expected) = relations.iter().find_map(|&(sign, to)| Some((line.split_once(sign)?, to))).unwrap();
        let (a, b) = (world.ty(a), world.ty(b));
        let found = (below(&mut world.types, a, b), below(&mut world.types, b, a));
        if found != expected {
            wrong.push(format!("{line}: {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn subtyping() {
    let lines = "
        Int < Real
        Vector{Int} < AbstractArray{Int}
        Vector{Int} # Vector{Real}
        Vector{Int} < AbstractVector{T} where T<:Real
        Vector{Real} < Vector{T} where Int<:T<:Number
        Tuple{Int,Int} < Tuple{Real,Any}
        Tuple{Union{Int,String}} = Union{Tuple{Int},Tuple{String}}
        Tuple{Union{Int,Char},Union{Int,Char}} = Union{Tuple{Int,Union{Int,Char}},Tuple{Char,Int},Tuple{Char,Char}}
        Union{Vector{Int},Vector{String}} # Vector{Union{Int,String}}
        Tuple{Int,Int} < Tuple{T,T} where T
        Tuple{Shape,Shape} < Tuple{T,T} where T
        Tuple{Int,String} # Tuple{T,T} where T
        Tuple{T,T} where T<:Real < Tuple{Real,Real}
        Tuple{T,T} where T<:Real < Tuple{S,S} where S
        Tuple{T,T} where T < Tuple{T,S} where T where S
        Tuple{T} where T<:Real = Tuple{Real}
        Tuple{Vector{Real},Int,Float64} < Tuple{Vector{T},T,T} where T
        Tuple{Vector{T},Vector{T}} where T < Tuple{Vector,Vector}
        Tuple{Vector{T}} where T = Tuple{Vector}
        Vector{Vector} # Vector{Vector{T}} where T
        Vector{Vector{Int}} < Vector{Vector{T}} where T
        Vector{Vector{T}} where T < Vector{S} where S<:Vector
        Vector{Tuple{Real}} < Vector{Tuple{T}} where T
        Vector{Tuple{Int,Int}} < Vector{NTuple{N,T}} where T where N
        Vector{Tuple{Vararg{Int}}} # Vector{NTuple{N,Int}} where N
        Vector{Union{Int,Nothing}} < Vector{Union{T,Nothing}} where T
        Vector{Union{T,Nothing}} where T<:Real < Vector{Union{S,Nothing}} where S
        Tuple{} < Tuple{Vararg{Int}}
        Tuple{Int,Vararg{Int}} < Tuple{Vararg{Real}}
        Tuple{Vararg{Int}} = NTuple{N,Int} where N
        Tuple{Vararg{T}} where T < Tuple
        Tuple{Vararg{Union{Int,Char}}} # Tuple{Vararg{T}} where T
        NTuple{2,Int} < NTuple
        Tuple{NTuple{N,Int},NTuple{N,Int}} where N < Tuple{Tuple{Vararg{Int}},Tuple{Vararg{Int}}}
        Tuple{Array{Int,2},Int,Int} < Tuple{Array{T,N},Vararg{Int,N}} where T where N
        Tuple{Array{Int,2},Int} # Tuple{Array{T,N},Vararg{Int,N}} where T where N
        Tuple{Vector{Int}} < Tuple{A} where A<:AbstractArray{T} where T
        Tuple{A} where A<:AbstractArray{T} where T = Tuple{AbstractArray}
        Type{Int} < DataType
        Type{Vector} < UnionAll
        Type{Union{Vector,Array{T,2} where T}} < Union
        Type{Union{Vector{T},Array{T,2}} where T} < UnionAll
        DataType < Type
        DataType # Type{T} where T<:Real
        Type{Int} < Type{T} where T<:Real
        Type{Union{}} = TypeofBottom
        Tuple{Type{Int},Type{Char}} < Tuple{T,T} where T
        Tuple{Type{T},T} where T<:Real < Tuple{Type{S},Any} where S
        Tuple{T} where T<:Union{Int,Char} = Union{Tuple{Int},Tuple{Char}}
        Union{Vector{T},Point{T}} where T<:Real < Union{Vector,Point}";
    check_order(lines, Types::is_subtype);
}

#[test]
fn long_tuples_of_unions_are_decided() {
    let mut world = World::new();
    let (a, b) = (world.ty("NTuple{60,Union{Int,Char}}"), world.ty("Tuple{Vararg{Union{Int,Char,S}}} where S"));
    assert!(world.types.is_subtype(a, b));
}

#[test]
fn specificity() {
    let lines = "
        Tuple{Int,Any} # Tuple{Any,Int}
        Tuple{T,T} where T < Tuple{Any,Any}
        Tuple{Real,Real} < Tuple{T,T} where T
        Tuple{T,T} where T<:Real < Tuple{Real,Number}
        Tuple{Integer,Integer} < Tuple{T,T} where T<:Real
        Tuple{Array} < Tuple{AbstractVector}
        Tuple{AbstractVector} < Tuple{AbstractArray{Int}}
        Tuple{Real} < Tuple{Vararg{Real}}
        Tuple{Vararg{Int}} < Tuple{Real}
        Tuple{Int,Vararg{Any}} # Tuple{Any,Vararg{Int}}
        Tuple{Any,Any,Vararg{Any}} < Tuple{Any,Vararg{Any}}
        Tuple{Union{Int,String}} < Tuple{Real}
        Tuple{Type{T},T} where T<:Number < Tuple{Type{T},Number} where T<:Number
        Tuple{Type{T},Number} where T<:Number < Tuple{Type{T},T} where T
        Tuple{Type{Any},Any} < Tuple{Type{T},T} where T
        Tuple{Type{T}} where T<:Real < Tuple{DataType}
        Tuple{Type{Union{}},Vararg{Any}} < Tuple{Type{T},Int} where T<:Real
        Tuple{Vector,Int} < Tuple{Array{T,N},Vararg{Integer,N}} where T where N
        Tuple{Array{T,N},Vararg{Int,N}} where T where N < Tuple{AbstractArray,Int}
        Tuple{Vector{T},T} where T < Tuple{AbstractVector,Any}";
    check_order(lines, Types::is_more_specific);
}

#[test]
fn equal_concrete_types_have_one_id() {
    let mut world = World::new();
    for (a, b) in [
        ("Vector{Vector{S} where S}", "Vector{Vector}"),
        ("Vector{Array{T,N} where T where N}", "Vector{Array}"),
        ("Vector{Tuple{Vector{S} where S}}", "Vector{Tuple{Vector}}"),
        ("Vector{Union{Int,Char,Signed}}", "Vector{Union{Char,Union{Signed}}}"),
        ("NTuple{2,Int}", "Tuple{Int,Int}"),
        ("Vector{Tuple{Int,T} where T<:Real}", "Vector{Tuple{Int,Real}}"),
        ("Vector{Tuple{Vararg{Int}}}", "Vector{NTuple{N,Int} where N}"),
    ] {
        assert_eq!(world.ty(a), world.ty(b), "{a}");
    }
}

#[test]
fn static_parameters() {
    let mut world = World::new();
    for (args, signature, expected) in [
        ("Vector{Real},Int", "Tuple{AbstractArray{T,N},T} where N where T", "Real 1"),
        ("Type{Int}", "Tuple{T} where T", "DataType"),
        ("Type{Union{}}", "Tuple{Type{T}} where T", "Union{}"),
        ("Type{Union{Int,Char}}", "Tuple{Type{T}} where T", "Union{Char, Int64}"),
        ("Nothing", "Tuple{Union{T,Nothing}} where T", "?"),
        ("Vector{Union{Int,Nothing}}", "Tuple{Vector{Union{T,Nothing}}} where T", "Int64"),
        ("", "Tuple{Vararg{T,N}} where N where T", "? 0"),
        ("Vector{Int}", "Tuple{A} where A<:AbstractArray{T} where T", "Int64 Array{Int64, 1}"),
        ("Type{Vector{Int}}", "Tuple{Type{A} where A<:AbstractArray{T}} where T", "Int64"),
        ("Type{Vector}", "Tuple{Type{A} where A<:AbstractArray{T}} where T", "no"),
        ("Type{Tuple{Int,Real}}", "Tuple{Type{Tuple{A,B}}} where B where A", "Int64 Real"),
        ("Int,Char", "Tuple{Vararg{T}} where T", "no"),
    ] {
        let args: Vec<_> = split(args, ",").iter().map(|arg| world.ty(arg)).collect();
        let id = world.ty(signature);
        let found = world.types.match_signature(&args, id).map_or("no".into(), |values| {
            values.iter().map(|value| value.map_or("?".into(), |t| world.show(t))).collect::<Vec<_>>().join(" ")
        });
        assert_eq!(found, expected, "{signature}");
    }
}

#[test]
fn meets_and_joins() {
    let mut world = World::new();
    for (a, b, meet, join) in [
        ("Int", "Float64", "Union{}", "Real"),
        ("Vector", "AbstractArray{Int}", "Vector{Int}", "AbstractArray"),
        ("Vector{Int}", "Vector{Char}", "Union{}", "Vector"),
        ("Union{Int,String}", "Real", "Int", "Any"),
        ("Tuple{Int,Any}", "Tuple{Any,Char}", "Tuple{Int,Char}", "Tuple{Any,Any}"),
        ("Tuple{T,T} where T", "Tuple{Int,Any}", "Tuple{Int,Int}", "Tuple{Any,Any}"),
        ("Tuple{T,T} where T", "Tuple{Real,Char}", "Union{}", "Tuple{Any,Any}"),
        ("Tuple{Type{T},T} where T", "Tuple{Type{Int},Real}", "Tuple{Type{Int},Int}", "Tuple{Type,Any}"),
        ("Type{T} where Char<:T<:Any", "Type{T} where T<:Real", "Union{}", "Type"),
        ("Type{Vector{T}} where T", "Type{T} where T<:Real", "Union{}", "Type"),
        ("Type{S} where S<:Vector{T} where T", "Type{T} where T<:Real", "Type{Union{}}", "Type"),
        ("Tuple{Int}", "Tuple{Int,Char}", "Union{}", "Tuple{Int,Vararg{Char}}"),
    ] {
        let [a, b, meet, join] = [a, b, meet, join].map(|text| world.ty(text));
        let found = (world.types.intersect(a, b), world.types.join(a, b));
        assert!(world.types.is_equal(found.0, meet), "{}", world.show(found.0));
        assert!(world.types.is_equal(found.1, join), "{}", world.show(found.1));
    }
}

#[test]
fn bad_parameters_are_refused() {
    let mut world = World::new();
    assert!(matches!(world.parse("Point{String}"), Err(TypeFault::OutOfBounds { .. })));
    assert!(matches!(world.parse("Point{Int,Int}"), Err(TypeFault::TooManyParameters(_))));
    assert!(matches!(world.parse("Int{Int}"), Err(TypeFault::Mismatch { .. })));
    assert!(matches!(world.parse("Union{1}"), Err(TypeFault::Mismatch { .. })));
    assert_eq!(world.parse("NTuple{99999999999,Int}"), Err(TypeFault::TooLarge));
    let deep = (0..1000).try_fold(TypeId::ANY, |t, _| world.types.apply(TypeId::TUPLE, &[t]));
    assert_eq!(deep, Err(TypeFault::TooDeep));
}

#[test]
fn fields_are_instantiated() {
    let mut world = World::new();
    for (t, field) in [("Point{Int}", "Int"), ("Point", "Real"), ("Union{Tuple{Int},Tuple{Char}}", "Union{Int,Char}")] {
        let (t, field) = (world.ty(t), world.ty(field));
        assert_eq!(world.types.field_type(t, 0), Some(field));
        assert_eq!(world.types.field_type(t, 1), None);
    }
}

fn random_type(state: &mut u64, depth: u32) -> String {
    *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    let roll = (*state >> 33) as usize;
    if depth == 0 || roll.is_multiple_of(5) {
        return ["Int", "Char", "Real", "Signed", "Any", "Vector", "Float64"][roll / 5 % 7].into();
    }
    let (a, b) = (random_type(state, depth - 1), random_type(state, depth - 1));
    match roll / 5 % 9 {
        8 => format!("Union{{Tuple{{T,T}} where T<:{a}}}"),
        0 => format!("Union{{{a},{b}}}"),
        1 | 2 => format!("Tuple{{{a},{b}}}"),
        3 => format!("Vector{{{a}}}"),
        4 => format!("Union{{AbstractVector{{T}} where T<:{a}}}"),
        5 => format!("Union{{Tuple{{T,Vector{{T}}}} where T<:{a}}}"),
        6 => format!("Tuple{{{a},Vararg{{{b}}}}}"),
        _ => format!("Union{{Vector{{T}} where T<:{a}}}"),
    }
}

#[test]
fn laws_hold_for_random_types() {
    let mut world = World::new();
    let mut state = 1;
    let texts: Vec<_> = (0..160).map(|i| random_type(&mut state, 1 + i % 3)).collect();
    let all: Vec<_> = texts.iter().map(|text| world.ty(text)).collect();
    for (&a, text) in all.iter().zip(&texts) {
        let again = world.ty(text);
        assert!(world.types.is_equal(a, again), "{text} differs from itself");
        for &b in &all {
            let case = format!("{} and {}", world.show(a), world.show(b));
            let types = &mut world.types;
            let (union, join, meet) = (types.union(&[a, b]), types.join(a, b), types.intersect(a, b));
            assert!(types.is_subtype(a, union) && types.is_subtype(b, union), "union of {case}");
            assert!(types.is_subtype(a, join) && types.is_subtype(b, join), "join of {case}");
            assert!(!(types.is_more_specific(a, b) && types.is_more_specific(b, a)), "specificity of {case}");
            let ordered = types.is_subtype(a, b);
            for (&c, text) in all.iter().zip(&texts) {
                if types.is_subtype(c, a) {
                    assert!(!ordered || types.is_subtype(c, b), "transitivity from {text} through {case}");
                    assert!(!types.is_subtype(c, b) || types.is_subtype(c, meet), "{text} in the meet of {case}");
                }
            }
        }
    }
}
