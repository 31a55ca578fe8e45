# What the REPL and the command line call.

# Tutorials that were written for the REPL call these without loading their module.
import InteractiveUtils: subtypes, supertypes

export isinteractive, subtypes, supertypes

global IS_INTERACTIVE::Bool = false

"""
    isinteractive()

Whether the REPL is running.
"""
isinteractive() = IS_INTERACTIVE

function start_repl()
    global IS_INTERACTIVE = true
    use_module(Main, require(Main, :InteractiveUtils))
    global_owner(Main, :ans) === nothing && setglobal!(Main, :ans, nothing)
    register_error_hint(show_redefinition_hint, MethodError)
    nothing
end

# Whether the name of a type now means another type.
function is_replaced_type(@nospecialize(T))
    T isa DataType || return false
    home, name = parentmodule(T), nameof(T)
    current = home === Main && isdefined(home, name) ? unwrap_unionall(getglobal(home, name)) : nothing
    current isa DataType && current.name !== T.name
end

# An old type and a new one print alike, so a method seems to refuse the very type that it asks for.
function show_redefinition_hint(io::IO, e::MethodError, types::Vector{Any}, keywords)
    for T in filter(is_replaced_type, types)
        return print(io, "\n`", nameof(T), "` has been defined again, and this argument has the old type.")
    end
    given = [nameof(T) for T in types if T isa DataType]
    for method in methods(e.f), parameter in type_parts(unwrap_unionall(method.sig))
        T = unwrap_unionall(parameter)
        if is_replaced_type(T) && nameof(T) in given
            return print(io, "\n`", nameof(T), "` has been defined again; define its methods again too.")
        end
    end
end

read_repl_line() = read_through(IOStream(0, "<stdin>", -1), 0x0a)

run_package_line(line::String) = (require(Main, :Pkg).REPLMode.pkgstr(line); nothing)

function finish_repl_input(value, silenced::Bool)
    is_const_global(Main, :ans) || (value isa global_type(Main, :ans) && setglobal!(Main, :ans, value))
    # The tasks that the input started get their turn before its value is shown.
    array_length(SCHEDULER.runnable) === 0 || yield()
    silenced || value === nothing || display(value)
    nothing
end

show_line(value) = (show(stdout, value); println(stdout))
