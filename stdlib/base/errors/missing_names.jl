# The parts of Julia that Newt lacks, so that using one is not reported as a slip of the user's.

export fd

# Packages add methods to this, often without calling it. It exists so that they load, and has no methods of its own.
function fd end

const MISSING_JULIA_NAMES = """
    fd ccall cglobal llvmcall CFunction unsafe_modify!
    unsafe_replace! unsafe_swap! disable_sigint reenable_sigint RawFD fdio Memory MemoryRef memoryref
    GenericMemory AtomicMemory @threadcall @ccallable @atomiconce AsyncCondition OncePerProcess OncePerTask
    OncePerThread errno TmStruct strptime
    MultiplicativeInverses
    code_typed code_lowered code_warntype code_llvm code_native @code_typed @code_lowered @code_warntype @code_llvm
    @code_native @edit @less @time_imports clipboard apropos peakflops atreplinit active_repl
    download diskstat chown getpass setcpuaffinity DEPOT_PATH PkgId
    identify_package locate_package loaded_modules compilecache set_active_project JLOptions SegmentationFault
    ReadOnlyMemoryError gc_num gc_live_bytes gc_time_ns enable_logging cpu_info cpu_summary CPU_NAME STDLIB
    get_process_title set_process_title ngcthreads isfieldatomic datatype_haspadding AnnotatedString AnnotatedChar
    latex_symbols TerminalMenus Terminals LineEdit
    schur schur! ordschur ordschur! Schur GeneralizedSchur GeneralizedEigen GeneralizedSVD hessenberg hessenberg!
    Hessenberg UpperHessenberg bunchkaufman bunchkaufman! BunchKaufman ldlt ldlt! LDLt lq lq! LQ givens Givens
    RowNonZero QRCompactWY CholeskyPivoted lyap sylvester condskeel lowrankupdate lowrankupdate!
    lowrankdowndate lowrankdowndate! symm symm! symv symv! syrk syrk! syr! herk herk! trmm trmm! trmv trmv! trsm trsm!
    trsv trsv! gbmv gbmv! sbmv sbmv! blascopy!
    """

is_missing_julia_name(name::Symbol) = String(name) in split(MISSING_JULIA_NAMES)

# The undocumented functions of Julia's library that packages have named, and that Newt's does not have.
const MISSING_INTERNALS = Any[]

function is_library_module(m::Module)
    root = moduleroot(m)
    return root !== Main && pathof(root) === nothing && !(nameof(root) in LOADING_PACKAGES)
end

# A package was tested with Julia, so a function that it expects in the library is no slip. It gets one without methods:
# nothing here calls what the package adds to it.
function is_missing_internal(from::Module, m::Module, name::Symbol)
    initial = first(String(name))
    return moduleroot(from) !== Main && is_library_module(m) && (islowercase(initial) || initial == '_')
end

function missing_function(from::Module, m::Module, name::Symbol)
    is_missing_internal(from, m, name) || throw(UndefVarError(name))
    return last(push!(MISSING_INTERNALS, declare_function(m, name)))
end

is_missing_function(f::Function) =
    any(other -> other === f, MISSING_INTERNALS) ||
    (is_library_module(parentmodule(f)) && is_missing_julia_name(nameof(f)))
