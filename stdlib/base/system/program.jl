# The running program: its arguments, its clocks and its end.

export Sys, Libc, ARGS, PROGRAM_FILE, exit, atexit, time, time_ns, getpid, gethostname, ENDIAN_BOM
export disable_sigint, reenable_sigint

"The arguments that follow the program's file on the command line."
const ARGS = let words = program_arguments()
    array_delete_front(words, 1)
    words
end

global PROGRAM_FILE = array_get(program_arguments(), 1)

const ENDIAN_BOM = 0x04030201

"Seconds since 1970."
time() = clock_seconds()

"Nanoseconds since some moment in the past, by a clock that never goes back."
time_ns() = clock_nanoseconds()

getpid() = Int32(process_id())
gethostname() = machine_name()

# Ctrl-C always raises InterruptException, which ends the program unless it is caught.
exit_on_sigint(::Bool) = nothing
disable_sigint(f::Function) = f()
reenable_sigint(f::Function) = f()

# A linked list of `(hook, rest)`, newest first, so that a program without hooks loads nothing to find that out.
global exit_hooks = nothing

"Call `f()`, or `f(status)` if it has such a method, when the program ends. The last one added runs first."
function atexit(f::Function)
    setglobal!(Base, :exit_hooks, Any[f, exit_hooks])
    return nothing
end

# As `atexit`, but after all that has been added so far.
at_very_exit(f::Function) = (setglobal!(Base, :exit_hooks, with_last_hook(exit_hooks, f)); nothing)
with_last_hook(hooks, f::Function) = hooks === nothing ? Any[f, nothing] : Any[hooks[1], with_last_hook(hooks[2], f)]

run_exit_hooks() = run_exit_hooks(0)

function run_exit_hooks(status::Int)
    exit_hooks === nothing || invokelatest(run_atexit_functions, status)
    due = take_due_finalizers(true)
    array_length(due) === 0 || invokelatest(foreach, ((f, x),) -> run_exit_hook(f, x), due)
    return nothing
end

function run_atexit_functions(status::Int)
    while exit_hooks !== nothing
        f, rest = exit_hooks
        setglobal!(Base, :exit_hooks, rest)
        applicable(f, status) ? run_exit_hook(f, status) : run_exit_hook(f)
    end
end

# One hook's failure does not stop the others.
function run_exit_hook(f, args...)
    try
        f(args...)
    catch err
        println(stderr, "error during exit cleanup: ", sprint(showerror, err))
    end
end

"End the program with this status, after running the `atexit` functions."
function exit(status::Integer=0)
    run_exit_hooks(Int(status))
    exit_program(Int(status))
end
