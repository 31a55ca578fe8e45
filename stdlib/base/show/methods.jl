# Showing methods and their signatures.

# The first element of a signature, as it is written in a definition.
function show_callee(io::IO, @nospecialize(T))
    if isType(T) && !(T.parameters[1] isa TypeVar)
        constructed = T.parameters[1]
        bare = constructed isa Union{DataType,Union} || (type_declaration(constructed) !== nothing && is_wrapper(constructed))
        bare ? show(io, constructed) : print(io, '(', constructed, ')')
    elseif T isa DataType && is_named_function_type(T)
        name = declared_function(T)
        startswith(String(name), '@') ? print(io, "var\"", name, '"') : show_identifier(io, name)
    else
        print(io, "(::", T, ')')
    end
end

# A parameter's name as it was written. One from `gensym` is shown by its tag, and the compiler's own not at all.
function written_name(name::Symbol)
    text = String(name)
    startswith(text, "##") && count('#', text) == 3 && return written_name(Symbol(split(text, '#')[3]))
    (startswith(text, '#') || text in ("", "_")) && return ""
    endswith(text, "...") && return written_name(Symbol(chopsuffix(text, "..."))) * "..."
    return sprint(show_identifier, name)
end

# Writes what HTML marks with `tag`, if that is what the stream wants.
function show_marked(io::IO, tag::Char, parts...)
    get(io, :signature_as_html, false) ? print(io, '<', tag, '>', parts..., "</", tag, '>') : print(io, parts...)
end

function show_parameter(io::IO, name::String, @nospecialize(T), typed::Bool=isempty(name))
    dots = T isa TypeofVararg && nfields(type_parts(T)) < 2
    element = dots ? unwrapva(T) : T
    print(io, name)
    if element !== Any || typed
        print(io, "::")
        show_marked(io, 'b', element, dots ? "..." : "")
    elseif dots
        print(io, "...")
    end
    return nothing
end

# Writes `f(x::A; k) where A`, or with `matches` the types alone, marking those that a call did not fit.
function show_signature(io::IO, @nospecialize(signature::Type), names::Tuple, keywords::Tuple, matches=nothing)
    show_callee(with_variables_in_scope(io, where_variables(signature)), type_parts(unwrap_unionall(signature))[1])
    show_parameter_list(io, signature, names, keywords, matches)
end

function show_parameter_list(io::IO, @nospecialize(signature::Type), names::Tuple, keywords::Tuple, matches=nothing)
    vars = where_variables(signature)
    inner = with_variables_in_scope(io, vars)
    parts = type_parts(unwrap_unionall(signature))
    print(io, '(')
    for i in 1:length(parts)-1
        i > 1 && print(io, ", ")
        if matches === nothing
            show_parameter(inner, written_name(get(names, i, Symbol(""))), parts[i + 1])
        elseif matches[i] || get(io, :color, false)
            text = sprint(show_parameter, "", parts[i + 1]; context=inner)
            matches[i] ? print(io, text) : printstyled(io, text; color=error_color())
        else
            show_parameter(inner, "!Matched", parts[i + 1], true)
        end
    end
    isempty(keywords) || (print(io, "; "); show_marked(io, 'i', join(map(written_name, keywords), ", ")))
    print(io, ')')
    isempty(vars) || show_marked(io, 'i', sprint(show_wheres, vars; context=io))
end

show_method_head(io::IO, method::Method, matches::Union{Nothing,Vector{Bool}}=nothing) =
    show_signature(io, method.sig, method.parameter_names, method.keyword_names, matches)

function show_method_place(io::IO, method::Method, with_module::Bool=true)
    print(io, "@ ", with_module ? string(method.mod, ' ') : "", method.file, ':', method.line)
end

function show(io::IO, method::Method)
    show_method_head(io, method)
    print(io, ' ')
    show_method_place(io, method)
end

function show(io::IO, ::MIME{Symbol("text/plain")}, method::Method)
    show_method_head(io, method)
    print(io, get(io, :compact, false) ? " " : "\n     ")
    show_method_place(io, method)
end

function show(io::IO, ::MIME{Symbol("text/html")}, method::Method)
    show_method_head(with_setting(io, :signature_as_html, true), method)
    print(io, " in ", method.mod, " at <a href=\"file://", method.file, "\" target=\"_blank\">")
    print(io, method.file, ':', method.line, "</a>")
end

# Writes the line that starts a list of methods, and gives the module that goes without saying.
function show_method_count(io::IO, list::MethodList, before_name::String, after_name::String)
    f, count = list.f, length(list)
    home = f isa Function ? parentmodule(f) : f isa Type && type_declaration(f) === nothing ? nothing :
           parentmodule(f isa Type ? f : typeof(f))
    print(io, "# ", count, count == 1 ? " method for " : " methods for ")
    if f isa Function && declared_function(typeof(f)) !== nothing
        name = String(nameof(f))
        what = startswith(name, '@') ? "macro" : startswith(name, '#') ? "anonymous function" : "generic function"
        print(io, what, ' ', before_name, name, after_name)
        startswith(name, '#') || print(io, " from ", home)
    else
        print(io, f isa Type ? "type constructor" : "callable object")
    end
    count > 0 && print(io, ':')
    return home
end

function show(io::IO, list::MethodList)
    home = show_method_count(io, list, "\"", "\"")
    width = ndigits(length(list)) + 3
    for (i, method) in enumerate(list.ms)
        print(io, '\n', lpad("[$i]", width), ' ')
        show_method_head(io, method)
        print(io, '\n', ' '^(width + 1))
        show_method_place(io, method, method.mod !== home)
    end
    return nothing
end

show(io::IO, ::MIME{Symbol("text/plain")}, list::MethodList) = show(io, list)

function show(io::IO, mime::MIME{Symbol("text/html")}, list::MethodList)
    show_method_count(io, list, "<b>", "</b>")
    print(io, "<ul>", (string("<li> ", repr(mime, method), "</li> ") for method in list)..., "</ul>")
end

function show(io::IO, ::MIME{Symbol("text/plain")}, list::Vector{Method})
    isempty(list) ? summary(io, list) : join(io, ("[$i] $method" for (i, method) in enumerate(list)), '\n')
end
