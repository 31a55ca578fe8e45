# The parts of Julia that Newt lacks, so that using one is not reported as a slip of the user's.

const MISSING_JULIA_NAMES = """
    ccall cglobal fdio Memory MemoryRef memoryref
    GenericMemory AtomicMemory @threadcall @atomiconce AsyncCondition OncePerProcess OncePerTask
    OncePerThread MultiplicativeInverses
    windowserror windows_version FormatMessage GetLastError isprecompiled jit_total_bytes runtests
    code_typed code_lowered code_warntype code_llvm code_native @code_typed @code_lowered @code_warntype @code_llvm
    @edit @less @time_imports clipboard apropos peakflops atreplinit active_repl
    diskstat chown getpass setcpuaffinity
    compilecache SegmentationFault
    ReadOnlyMemoryError gc_live_bytes enable_logging cpu_summary STDLIB
    get_process_title set_process_title ngcthreads AnnotatedString AnnotatedChar
    uncompressed_ast @opaque
    RadioMenu MultiSelectMenu define_editor DSFMT writeheader
    ClusterManager WorkerConfig cluster_cookie default_addprocs_params
    init_worker process_messages start_worker worker_id_from_socket
    sparse! spzeros!
    gebak! gebrd! gecon! gees! geev! geevx! gehrd! gelqf! gels! gelsd! gelsy! geqp3! geqrt! gesdd!
    gesvd! gesvx! gges! ggev! ggsvd! gtsv! gttrf! gttrs! hesv! hetrf! orghr! posv! pstrf! ptsv! stebz! stegr!
    stein! stev! syevr! sysv! sytrf! sytri! sytrs! trcon! trevc! trsen! trtri!
    bdsdc! geqlf! geqrt3! gerqf! gges3! ggev3! gglse! ggsvd3! hetri! hetrs! hseqr! orglq! orgql! orgrq!
    ormlq! ormql! ormrq! ormrz! pttrf! pttrs! syconv! syevd! tgsen! trrfs! tzrzf!
    """

is_missing_julia_name(name::Symbol) = String(name) in split(MISSING_JULIA_NAMES)

