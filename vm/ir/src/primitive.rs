//! The intrinsics that the specializer has rules for, with the names that programs call them by.

macro_rules! primitives {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $($variant,)*
            /// An intrinsic that is only ever called.
            Other,
        }

        impl Primitive {
            pub const WITH_RULES: &[Primitive] = &[$(Primitive::$variant,)*];

            pub const fn name(self) -> &'static str {
                match self {
                    $(Primitive::$variant => $name,)*
                    Primitive::Other => "",
                }
            }
        }
    };
}

primitives! {
    AbsFloat = "abs_float",
    AbsInt = "abs_int",
    AddFloat = "add_float",
    AddInt = "add_int",
    AddOverflows = "add_overflows",
    AndInt = "and_int",
    ArrayCopy = "array_copy",
    ArrayFill = "array_fill",
    ArrayGet = "array_get",
    ArrayLength = "array_length",
    ArrayNew = "array_new",
    ArrayPop = "array_pop",
    ArrayPush = "array_push",
    ArrayReshape = "array_reshape",
    ArraySet = "array_set",
    ArraySize = "array_size",
    Bitcast = "bitcast",
    CallC = "call_c",
    CeilFloat = "ceil_float",
    Closure = "CLOSURE",
    CompareIntFloat = "compare_int_float",
    ConvertFloat = "convert_float",
    ConvertInt = "convert_int",
    CountOnesInt = "count_ones_int",
    DispatchType = "dispatch_type",
    DivFloat = "div_float",
    DivInt = "div_int",
    ElementsAddress = "elements_address",
    EqFloat = "eq_float",
    EqInt = "eq_int",
    FieldCount = "nfields",
    FieldsAddress = "fields_address",
    FloatToInt = "float_to_int",
    FloorFloat = "floor_float",
    FmaFloat = "fma_float",
    GeneratedFunction = "generated_function",
    GetBox = "GET_BOX",
    GetCapture = "GET_CAPTURE",
    GetField = "getfield",
    GetGlobal = "getglobal",
    HashBits = "hash_bits",
    Identical = "===",
    InitializeField = "initialize_field",
    IntToFloat = "int_to_float",
    IsA = "isa",
    IsDefined = "isdefined",
    IsSet = "IS_SET",
    KeepAlive = "keep_alive",
    LeFloat = "le_float",
    LeInt = "le_int",
    LeadingZerosInt = "leading_zeros_int",
    LoadAt = "load_at",
    LshrInt = "lshr_int",
    LtFloat = "lt_float",
    LtInt = "lt_int",
    MaxInt = "max_int",
    MinInt = "min_int",
    ModInt = "mod_int",
    MulFloat = "mul_float",
    MulHighUint64 = "mul_high_uint64",
    MulInt = "mul_int",
    MulOverflows = "mul_overflows",
    NegFloat = "neg_float",
    NegInt = "neg_int",
    New = "NEW",
    NewFromTuple = "new_from_tuple",
    NotInt = "not_int",
    ObjectId = "object_identity",
    OrInt = "or_int",
    RemInt = "rem_int",
    Rethrow = "rethrow",
    ReturnType = "return_type",
    RoundFloat = "round_float",
    SetBox = "SET_BOX",
    SetField = "setfield!",
    ShlInt = "shl_int",
    ShrInt = "shr_int",
    SqrtFloat = "sqrt_float",
    StoreAt = "store_at",
    StringByte = "string_byte",
    StringCompare = "string_compare",
    StringConcat = "string_concat",
    StringHash = "string_hash",
    StringLength = "string_length",
    SubFloat = "sub_float",
    SubInt = "sub_int",
    SubOverflows = "sub_overflows",
    SymbolHash = "symbol_hash",
    Throw = "throw",
    TrailingZerosInt = "trailing_zeros_int",
    TruncFloat = "trunc_float",
    Tuple = "tuple",
    TypeAssert = "typeassert",
    TypeOf = "typeof",
    TypeVar = "type_var",
    WrapInt = "wrap_int",
    XorInt = "xor_int",
    XoshiroNext = "xoshiro_next",
}

impl Primitive {
    /// The tables of intrinsics call this as they are compiled.
    pub const fn named(name: &str) -> Primitive {
        let mut rest = Primitive::WITH_RULES;
        while let [first, others @ ..] = rest {
            if is_same_text(first.name().as_bytes(), name.as_bytes()) {
                return *first;
            }
            rest = others;
        }
        Primitive::Other
    }
}

const fn is_same_text(a: &[u8], b: &[u8]) -> bool {
    match (a, b) {
        ([x, a @ ..], [y, b @ ..]) => *x == *y && is_same_text(a, b),
        _ => a.is_empty() && b.is_empty(),
    }
}
