//! Every name of the library that lowering or one of the compiler's own macros emits.
//!
//! Bytecode files refer to these by name, so they are part of the format: a name may be added, but none may be removed
//! or change its meaning.

macro_rules! library_names {
    ($($variant:ident $name:literal,)* ; $($former:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Library {
            $($variant,)*
        }

        /// The names in `Base` that compiled code relies on.
        pub const LIBRARY_NAMES: &[&str] = &[$($name,)* $($former,)*];
    };
}

impl Library {
    pub(crate) fn name(self) -> &'static str {
        LIBRARY_NAMES[self as usize]
    }
}

library_names! {
    // Types.
    Any "Any", Expr "Expr", GlobalRef "GlobalRef", LineNumberNode "LineNumberNode", Module "Module",
    NamedTuple "NamedTuple", QuoteNode "QuoteNode", Tuple "Tuple", Type "Type", Union "Union", Val "Val", Vararg "Vararg",
    // Builtins.
    Identical "===", Subtype "<:", AddInt "add_int", AnyVector "any_vector", Apply "apply", ApplyType "apply_type", ArrayPush "array_push",
    ExceptionDepth "exception_depth", Fieldtype "fieldtype", Getfield "getfield", Getglobal "getglobal", Isa "isa",
    Isdefined "isdefined", NewFromTuple "new_from_tuple", Nfields "nfields", RestoreExceptions "restore_exceptions",
    Rethrow "rethrow", Throw "throw", MakeTuple "tuple", Typeassert "typeassert", Typeof "typeof",
    // Builtins that define things.
    BindType "bind_type", DeclareFunction "declare_function", DeclareGlobal "declare_global",
    DeclareType "declare_type", DefineConst "define_const", DefineMethod "define_method",
    DispatchType "dispatch_type", ExportGlobal "export_global",
    SetFields "set_fields", SetPrimitiveSize "set_primitive_size",
    SetSupertype "set_supertype", TypeVar "type_var", UnionAll "union_all",
    // Julia's public functions.
    And "&", Supertype ">:", Adjoint "adjoint", Broadcasted "broadcasted", Collect "collect",
    Convert "convert", Dotview "dotview", Eval "eval", Firstindex "firstindex", Generator "Generator",
    Getindex "getindex", Getproperty "getproperty", Hcat "hcat", Hvcat "hvcat", Hvncat "hvncat", Identity "identity",
    IndexedIterate "indexed_iterate", Iterate "iterate", Kwcall "kwcall", Lastindex "lastindex",
    LiteralPow "literal_pow", Materialize "materialize", MaterializeInto "materialize!", Merge "merge", Pairs "pairs",
    Rest "rest", Setindex "setindex!", Setproperty "setproperty!", SplitRest "split_rest", String "string",
    TypedHcat "typed_hcat", TypedHvcat "typed_hvcat", TypedHvncat "typed_hvncat", TypedVcat "typed_vcat",
    Vcat "vcat", Vect "vect", BroadcastFunction "BroadcastFunction",
    // Functions that exist for compiled code.
    AddDocstring "add_docstring", AndAnd "andand", BroadcastedWithKeywords "broadcasted_with_keywords",
    Dotgetproperty "dotgetproperty",
    EmptyArguments "empty_arguments", GeneratorFilter "generator_filter", GeneratorFlatten "generator_flatten",
    GeneratorProduct "generator_product", ImportStatement "import_statement", IndexWithList "index_with_list",
    KeywordTypeError "keyword_type_error", KeywordsExcept "keywords_except", LookupDocstring "lookup_docstring",
    MissingFunction "missing_function", NewConverting "new_converting", OrOr "oror",
    SourceDirectory "source_directory", SplatGroup "splat_group",
    TooManyFieldsError "too_many_fields_error", UnassignedKeywordError "unassigned_keyword_error",
    UnknownKeywordError "unknown_keyword_error", Unsupported "unsupported", VectFromList "vect_from_list",
    WarnSoftScope "warn_soft_scope", AssumeFoldable "assume_foldable", CaptureStatic "capture_static",
    CapturedStatic "captured_static", GeneratedFunction "generated_function", GenerateOr "generate_or",
    CallCodeGenerator "call_code_generator", NewBlank "new_blank",
    // For C.
    CArgument "c_argument", CCall "c_call", CGlobal "c_global", CName "c_name", KeepAlive "keep_alive",
    // For classes and `switch`.
    DirectCall "direct_call", Number "Number", ParameterNames "parameter_names",
    BaseConstruction "base_construction", BaseInitializer "base_initializer", BaseReturned "base_returned",
    BindClass "bind_class", ClassConstructor "ClassConstructor", ClassInfo "ClassInfo", ClassLocals "class_locals",
    ClassOf "class_of", ClassProperty "class_property", ClassValue "ClassValue", ClassVariables "class_variables",
    Construct "construct_instance", ConstructBySelection "construct_by_selection", ConstructorInfo "ConstructorInfo",
    Copy "copy", CopyField "copy_field", DeclareClass "declare_class", DefineClass "define_class",
    Delegation "delegation", DescribeConstructors "describe_constructors", FieldPlace "FieldPlace",
    InferredClass "inferred_class", InitializeField "initialize_field", Initializer "Initializer",
    InstanceProperty "instance_property", Instances "instances", Io "IO", IsClassValue "is_class_value",
    IsLiteralCase "is_literal_case", MemberClass "MemberClass", NoCaseError "no_case_error",
    ParameterDefault "parameter_default", PrivateMember "private_member", ReturnedFromThrow "returned_from_throw",
    RunDropBlock "run_drop_block", RunsStatement "runs_statement", SetStatic "set_static", ShowDefault "show_default",
    ShowInstance "show_instance", StaticField "StaticField", StoreField "store_field", Symbol "Symbol",
    UnwindConstruction "unwind_construction", WithOwner "with_owner",
    CoversClass "covers_class", OwnedType "owned_type", Rebound "rebound", RequireAllCases "require_all_cases",
    Unbound "unbound",
    HasInheritedRival "has_inherited_rival", HeirDelegation "heir_delegation", HeirInitializer "heir_initializer",
    InheritConstructors "inherit_constructors", Inheriting "Inheriting", ConvertKeyword "convert_keyword",
    ; // Only older files have these.
    "call_generated", "runtime_call",
}
