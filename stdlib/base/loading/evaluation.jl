# `eval`, `include`, and what the top level calls at the beginning and end of a module.

export include_string, evalfile

"""
    Core.eval(m::Module, expr)

Run the syntax `expr` at the top level of `m`. Every module but a `baremodule` also has its own `eval(expr)`.
"""
eval(m::Module, expr) = eval_syntax(m, expr)
eval(expr) = eval_syntax(Base, expr)

"""
    include([mapexpr::Function,] [m::Module,] path::AbstractString)

Run a source file at the top level of the module, and return the value of its last statement. A relative path starts
from the folder of the file that is running. Each statement is passed through `mapexpr` first, if that is given.
"""
include(m::Module, path::AbstractString) = include_file(nothing, m, path)
include(mapexpr::Function, m::Module, path::AbstractString) = include_file(mapexpr, m, path)

function include_file(mapexpr::Union{Function,Nothing}, m::Module, path::AbstractString)
    full = included_path(path)
    content = source_text(full)
    outer = chosen_source_path()
    outer === nothing || choose_source_path(nothing)
    try
        return include_content(m, content, full, mapexpr)
    finally
        chosen_source_path() === outer || choose_source_path(outer)
    end
end

# A compiled program may have the file's text in itself.
source_text(path::String) = (folded = folded_source(path)) === nothing ? read(path, String) : folded

function included_path(path::AbstractString)
    including = source_path(nothing)
    return including === nothing ? abspath(path) : normpath(joinpath(dirname(including), path))
end

# A package may say for itself where `include` starts from, as it does in Julia.
global has_chosen_source_path::Bool = false

function chosen_source_path()
    storage = array_length(PACKAGES) === 0 && !has_chosen_source_path ? nothing : current_task().storage
    return storage === nothing ? nothing : get(storage, :SOURCE_PATH, nothing)
end

choose_source_path(::Nothing) = delete!(task_local_storage(), :SOURCE_PATH)
choose_source_path(path::AbstractString) = (global has_chosen_source_path = true; task_local_storage(:SOURCE_PATH, path))

"""
    include_string([mapexpr::Function,] m::Module, code::AbstractString, filename::AbstractString = "string")

Like `include`, with the source given as a string.
"""
include_string(m::Module, code::AbstractString, filename::AbstractString = "string") =
    include_content(m, String(code), String(filename), nothing)
include_string(mapexpr::Function, m::Module, code::AbstractString, filename::AbstractString = "string") =
    include_content(m, String(code), String(filename), mapexpr)

"""
    evalfile(path::AbstractString, args::Vector{String} = String[])

Run a file in a new module in which `ARGS` is `args`, and return the value of its last statement.
"""
function evalfile(path::AbstractString, args::Vector = String[])
    m = new_module(:__anon__, nothing, true)
    define_const(m, :ARGS, String[argument for argument in args])
    add_loaders(m)
    include(m, path)
end

function source_path(default::Union{AbstractString,Nothing} = "")
    path = chosen_source_path()
    path === nothing && (path = running_source_path())
    path === nothing ? default : path
end

function source_dir()
    path = source_path(nothing)
    path === nothing ? pwd() : dirname(path)
end

# They are generic functions of the module, so that a program can add its own methods to them.
function add_loaders(m::Module)
    eval_syntax(m, quote
        eval(expr) = $(GlobalRef(Base, :eval))($m, expr)
        include(path::$AbstractString) = $(GlobalRef(Base, :include))($m, path)
        include(mapexpr::$Function, path::$AbstractString) = $(GlobalRef(Base, :include))(mapexpr, $m, path)
    end)
    nothing
end

function begin_module(parent::Module, name::Symbol, bare::Bool)
    is_package = module_name(parent) === :__toplevel__
    if global_owner(parent, name) === parent && isdefined(parent, name)
        is_const_global(parent, name) ||
            error("cannot declare ", module_name(parent), '.', name, " constant; it already has a value")
        getglobal(parent, name) isa Module || error("invalid redefinition of constant ", name)
        is_package || println(stderr, "WARNING: replacing module ", name, ".")
    end
    m = new_module(name, is_package ? nothing : parent, !bare)
    define_const(parent, name, m)
    is_package && note_package_module(parent, m)
    bare || add_loaders(m)
    m
end

function initialize_module(m::Module)
    try
        getglobal(m, :__init__)()
    catch exception
        rethrow(InitError(module_name(m), exception))
    end
    nothing
end

parse_error(message::String) = Meta.ParseError(message)

rethrow_as_load_error(file::String, line::Int) = rethrow(LoadError(file, line, exception_at(exception_depth())))
