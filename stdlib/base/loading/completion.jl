# The words that the REPL's Tab offers.

function names_visible_in(m::Module)
    visible = module_names(m, true)
    foreach(used -> append!(visible, module_names(used, false)), modules_used_by(m))
    visible
end

# The value of `a.b.c` in Main, in a `Some`, if reading it runs no code of the program's.
function peek_path(path::AbstractString)
    value = Main
    for name in Symbol.(split(path, '.'))
        isdefined(value, name) || return nothing
        value = value isa Module ? getglobal(value, name) : getfield(value, name)
    end
    Some(value)
end

# The words that start with `prefix` and could follow `owner` and a dot, or stand alone if `owner` is empty.
function repl_completions(owner::String, prefix::String)
    if isempty(owner)
        words = append!(String.(names_visible_in(Main)), first.(KEYWORD_HELP), ("true", "false"))
    else
        found = peek_path(owner)
        found === nothing && return String[]
        value = something(found)
        names = value isa Module ? module_names(value, true) : propertynames(value)
        words = String[String(name) for name in names if name isa Symbol]
    end
    is_typable(word) = !('#' in word || '.' in word)
    sort!(unique!(filter!(word -> startswith(word, prefix) && is_typable(word), words)))
end

# The entries of `folder` that start with `prefix`. Hidden ones need a prefix.
function repl_file_completions(folder::String, prefix::String)
    is_offered(name) = isempty(prefix) ? !startswith(name, '.') : startswith(name, prefix)
    names = filter(is_offered, readdir(isempty(folder) ? "." : folder))
    String[isdir(joinpath(folder, name)) ? name * "/" : name for name in names]
end
