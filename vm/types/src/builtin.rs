//! The types that exist before any Julia code has run. Their ids are constants.

use super::NameKind::{Abstract, Mutable, Opaque, Primitive, Struct};
use super::{NameId, NameKind, Type, TypeId, Types};
use crate::symbol::Symbols;

/// Gives each type without parameters its constant, in order. Id 2 is `Union{}`, which has no declaration.
macro_rules! plain_types {
    ($($id:literal $constant:ident $name:literal $kind:expr, $supertype:ident;)*) => {
        impl TypeId {
            $(pub const $constant: TypeId = TypeId($id);)*
        }
        const PLAIN: &[(TypeId, &str, NameKind, TypeId)] =
            &[$((TypeId::$constant, $name, $kind, TypeId::$supertype)),*];
    };
}

plain_types! {
    0 UNASSIGNED "Unassigned" Struct, ANY;
    1 ANY "Any" Abstract, ANY;
    3 NOTHING "Nothing" Struct, ANY;
    4 BOOL "Bool" Primitive(8), INTEGER;
    5 CHAR "Char" Primitive(32), ABSTRACT_CHAR;
    6 INT8 "Int8" Primitive(8), SIGNED;
    7 INT16 "Int16" Primitive(16), SIGNED;
    8 INT32 "Int32" Primitive(32), SIGNED;
    9 INT64 "Int64" Primitive(64), SIGNED;
    10 INT128 "Int128" Primitive(128), SIGNED;
    11 UINT8 "UInt8" Primitive(8), UNSIGNED;
    12 UINT16 "UInt16" Primitive(16), UNSIGNED;
    13 UINT32 "UInt32" Primitive(32), UNSIGNED;
    14 UINT64 "UInt64" Primitive(64), UNSIGNED;
    15 UINT128 "UInt128" Primitive(128), UNSIGNED;
    16 FLOAT16 "Float16" Primitive(16), ABSTRACT_FLOAT;
    17 FLOAT32 "Float32" Primitive(32), ABSTRACT_FLOAT;
    18 FLOAT64 "Float64" Primitive(64), ABSTRACT_FLOAT;
    19 STRING "String" Opaque, ABSTRACT_STRING;
    20 SYMBOL "Symbol" Opaque, ANY;
    21 MODULE "Module" Opaque, ANY;
    22 CODE "Code" Opaque, ANY;
    23 BOX "Box" Mutable, ANY;
    24 FUNCTION "Function" Abstract, ANY;
    25 DATA_TYPE "DataType" Opaque, TYPE;
    26 UNION "Union" Opaque, TYPE;
    27 UNION_ALL "UnionAll" Opaque, TYPE;
    28 TYPEOF_BOTTOM "TypeofBottom" Opaque, TYPE;
    29 TYPE_VAR "TypeVar" Opaque, ANY;
    30 TYPEOF_VARARG "TypeofVararg" Opaque, ANY;
    31 TYPE_NAME "TypeName" Opaque, ANY;
    32 NUMBER "Number" Abstract, ANY;
    33 REAL "Real" Abstract, NUMBER;
    34 ABSTRACT_FLOAT "AbstractFloat" Abstract, REAL;
    35 INTEGER "Integer" Abstract, REAL;
    36 SIGNED "Signed" Abstract, INTEGER;
    37 UNSIGNED "Unsigned" Abstract, INTEGER;
    38 ABSTRACT_CHAR "AbstractChar" Abstract, ANY;
    39 ABSTRACT_STRING "AbstractString" Abstract, ANY;
}

// The gaps hold the variables and bodies that the wrappers are made of. `Types::new` checks the numbers.
impl TypeId {
    pub const BOTTOM: TypeId = TypeId(2);
    pub const VARARG: TypeId = TypeId(40);
    pub const TUPLE: TypeId = TypeId(42);
    pub const EMPTY_TUPLE: TypeId = TypeId(43);
    pub const TYPE: TypeId = TypeId(46);
    pub const NAMED_TUPLE: TypeId = TypeId(51);
    pub const ABSTRACT_ARRAY: TypeId = TypeId(56);
    pub const DENSE_ARRAY: TypeId = TypeId(61);
    pub const ARRAY: TypeId = TypeId(66);
}

impl NameId {
    pub const ANY: NameId = NameId(1);
    pub const TUPLE: NameId = NameId(39);
    pub const TYPE: NameId = NameId(40);
    pub const NAMED_TUPLE: NameId = NameId(41);
    pub const ABSTRACT_ARRAY: NameId = NameId(42);
    pub const DENSE_ARRAY: NameId = NameId(43);
    pub const ARRAY: NameId = NameId(44);
}

const OTHER_NAMES: &[(&str, TypeId)] = &[
    ("Int", TypeId::INT64),
    ("UInt", TypeId::UINT64),
    ("Vararg", TypeId::VARARG),
    ("Tuple", TypeId::TUPLE),
    ("Type", TypeId::TYPE),
    ("NamedTuple", TypeId::NAMED_TUPLE),
    ("AbstractArray", TypeId::ABSTRACT_ARRAY),
    ("DenseArray", TypeId::DENSE_ARRAY),
    ("Array", TypeId::ARRAY),
];

impl Types {
    pub fn new(symbols: &mut Symbols) -> Self {
        let mut types = Types::default();
        types.entries.reserve(1024);
        for &(id, name, kind, supertype) in PLAIN {
            if id == TypeId::NOTHING {
                types.push(Type::Bottom);
            }
            let name = types.declare(symbols.intern(name), 0, &[], kind);
            debug_assert_eq!(types.name(name).wrapper, id);
            types.name_mut(name).supertype = supertype;
            if id == TypeId::BOX {
                let declaration = types.name_mut(name);
                declaration.field_names.push(symbols.intern("contents"));
                declaration.field_types.push(TypeId::ANY);
                declaration.field_flags.push(0);
            }
        }
        types.declare_parametric(symbols);
        for declaration in &mut types.names {
            declaration.finished = true;
        }
        types
    }

    fn declare_parametric(&mut self, symbols: &mut Symbols) {
        self.intern(Type::Vararg { element: None, count: None });
        let any_number = self.intern(Type::Vararg { element: Some(TypeId::ANY), count: None });
        self.add_name(symbols.intern("Tuple"), 0, &[], Struct);
        self.name_mut(NameId::TUPLE).wrapper = self.tuple(&[any_number]);
        self.tuple(&[]);

        let element_and_rank = [("T", TypeId::ANY), ("N", TypeId::ANY)];
        let declarations = [
            ("Type", &[("T", TypeId::ANY)][..], Abstract),
            ("NamedTuple", &[("names", TypeId::ANY), ("T", TypeId::TUPLE)], Struct),
            ("AbstractArray", &element_and_rank, Abstract),
            ("DenseArray", &element_and_rank, Abstract),
            ("Array", &element_and_rank, Opaque),
        ];
        for (name, vars, kind) in declarations {
            let vars: Vec<_> =
                vars.iter().map(|&(var, upper)| self.new_var(symbols.intern(var), TypeId::BOTTOM, upper)).collect();
            let declared = self.declare(symbols.intern(name), 0, &vars, kind);
            debug_assert_eq!(Some(self.name(declared).wrapper), Self::builtin(name));
        }
        for (name, parent) in [(NameId::DENSE_ARRAY, NameId::ABSTRACT_ARRAY), (NameId::ARRAY, NameId::DENSE_ARRAY)] {
            let vars = self.name(name).vars.clone();
            self.name_mut(name).supertype = self.instance(parent, &vars);
        }
    }

    /// The type that the VM defines in `Base` under this name.
    pub fn builtin(name: &str) -> Option<TypeId> {
        Self::builtins().find(|&(known, _)| known == name).map(|(_, id)| id)
    }

    pub fn builtins() -> impl Iterator<Item = (&'static str, TypeId)> {
        PLAIN.iter().map(|&(id, name, ..)| (name, id)).chain(OTHER_NAMES.iter().copied())
    }
}
