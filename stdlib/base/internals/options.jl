# The options of Julia's command line that packages ask about.

struct JLOptions
    check_bounds::Int8
    depwarn::Int8
    code_coverage::Int8
    malloc_log::Int8
    fast_math::Int8
    can_inline::Int8
    opt_level::Int8
    debug_level::Int8
    compile_enabled::Int8
    color::Int8
    quiet::Int8
    banner::Int8
    startupfile::Int8
    use_compiled_modules::Int8
    use_pkgimages::Int8
    incremental::Int8
    worker::Int8
    nthreads::Int16
    isinteractive::Int8
end

# Each has the value that says what Newt does.
function JLOptions()
    chosen = (check_bounds=1, depwarn=deprecation_level, can_inline=1, opt_level=2, debug_level=1, compile_enabled=1,
              color=color_option, banner=-1, startupfile=2, nthreads=1, isinteractive=isinteractive())
    return JLOptions(map(name -> get(chosen, name, 0), fieldnames(JLOptions))...)
end

# Packages ask this before they use a sparse factorization.
const USE_GPL_LIBS = true
