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
    nothing
end

read_repl_line() = stream_read_through(0, 10)

function finish_repl_input(value, silenced::Bool)
    is_const_global(Main, :ans) || (value isa global_type(Main, :ans) && setglobal!(Main, :ans, value))
    silenced || value === nothing || display(value)
    nothing
end

show_line(value) = (show(stdout, value); println(stdout))
