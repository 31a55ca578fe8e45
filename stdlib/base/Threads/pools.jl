# What packages with a `@spawn` of their own call to choose a thread pool. With one thread only the name matters.

function _spawn_set_thrpool(::Task, pool::Symbol)
    pool === :default || pool === :interactive || throw(ArgumentError("Unrecognized threadpool name `$pool`"))
    return nothing
end
