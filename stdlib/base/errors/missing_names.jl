# The names that Julia provides and Newt may not, so that using one is not reported as a slip of the user's.

const MISSING_JULIA_NAMES = """
    ccall cglobal llvmcall Ptr C_NULL Cstring Cwstring pointer pointer_from_objref unsafe_pointer_to_objref unsafe_load
    unsafe_store! unsafe_modify! unsafe_replace! unsafe_swap! unsafe_wrap unsafe_string unsafe_read unsafe_write
    unsafe_convert cconvert disable_sigint reenable_sigint Libc RawFD fdio Memory MemoryRef GenericMemory AtomicMemory
    @ccall @cfunction @threadcall @ccallable @atomic @atomicswap @atomicreplace @atomiconce
    swapfield! modifyfield! replacefield! swapproperty! modifyproperty! replaceproperty!
    code_typed code_lowered code_warntype code_llvm code_native @code_typed @code_lowered @code_warntype @code_llvm
    @code_native @edit @less clipboard apropos peakflops atreplinit detect_unbound_args
    get_zero_subnormals set_zero_subnormals WeakKeyDict PermutedDimsArray
    download diskstat chmod chown hardlink symlink readlink gperm operm uperm isblockdev ischardev isfifo ismount issetgid
    issetuid issocket issticky gethostname setcpuaffinity detach kill yieldto asyncmap asyncmap! errormonitor
    pkgversion include_dependency DEPOT_PATH ENDIAN_BOM ScopedValue SegmentationFault ReadOnlyMemoryError
    ConcurrencyViolationError VecElement
    """

is_missing_julia_name(name::Symbol) = String(name) in split(MISSING_JULIA_NAMES) && !is_exported(Base, name)
