# The parts of Julia that Newt lacks, so that using one is not reported as a slip of the user's.

export pointer, pointer_from_objref, unsafe_load, unsafe_store!, unsafe_wrap, unsafe_string, unsafe_read, unsafe_write,
    fd

# Packages add methods to these, often without calling them. They exist so that such packages load, and have no
# methods of their own.
for name in (:pointer, :pointer_from_objref, :unsafe_load, :unsafe_store!, :unsafe_wrap, :unsafe_string, :unsafe_read,
             :unsafe_write, :unsafe_convert, :cconvert, :fd)
    @eval function $name end
end

const MISSING_JULIA_NAMES = """
    pointer pointer_from_objref unsafe_load unsafe_store! unsafe_wrap unsafe_string unsafe_read unsafe_write
    unsafe_convert cconvert fd ccall cglobal llvmcall Cstring Cwstring unsafe_pointer_to_objref unsafe_modify!
    unsafe_replace! unsafe_swap! disable_sigint reenable_sigint exit_on_sigint RawFD fdio Memory MemoryRef GenericMemory
    AtomicMemory @threadcall @ccallable @atomicswap @atomicreplace @atomiconce code_typed code_lowered code_warntype
    code_llvm code_native @code_typed @code_lowered @code_warntype @code_llvm @code_native @edit @less clipboard apropos
    peakflops atreplinit detect_unbound_args get_zero_subnormals set_zero_subnormals download diskstat chown
    setcpuaffinity circcopy! DEPOT_PATH identify_package locate_package ScopedValue SegmentationFault
    ReadOnlyMemoryError
    BLAS LAPACK schur schur! ordschur Schur hessenberg hessenberg! Hessenberg UpperHessenberg bunchkaufman BunchKaufman
    ldlt LDLt lq LQ givens ColumnNorm RowNonZero lyap sylvester condskeel lowrankupdate lowrankdowndate hermitianpart
    """

is_missing_julia_name(name::Symbol) = String(name) in split(MISSING_JULIA_NAMES)
