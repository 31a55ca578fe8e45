# Dictionaries and sets as `show` writes them, on one line, and as the REPL displays them, an entry to a line.

function show(io::IO, d::AbstractDict{K,V}) where {K,V}
    known = get(io, :typeinfo, Any)
    implied = (known isa Type && known <: AbstractDict && eltype(known) == eltype(d)) ||
              (!isempty(d) && typeinfo_implicit(K) && typeinfo_implicit(V))
    implied ? show_type_name(io, typeof(d)) : show(io, typeof(d))
    print(io, '(')
    if !isempty(d) && !show_circular(io, d)
        context = IOContext(io, :SHOWN_SET => d, :typeinfo => eltype(d))
        limit = get(io, :limit, false)::Bool
        for (i, entry) in enumerate(d)
            i > 1 && print(io, ", ")
            show(context, entry)
            if limit && i >= 10
                print(io, '…')
                break
            end
        end
    end
    print(io, ')')
end

function show(io::IO, s::Set)
    isempty(s) && return print(io, get(io, :typeinfo, Any) == typeof(s) ? "Set" : typeof(s), "()")
    print(io, "Set(")
    show_vector(io, s)
    print(io, ')')
end

function show(io::IO, s::IdSet)
    print(io, typeof(s), '(')
    isempty(s) || show_vector(io, s)
    print(io, ')')
end

show(io::IO, view::Union{KeySet,ValueIterator}) = show_vector(io, view)

summary(io::IO, d::AbstractDict) = print(io, typeof(d), " with ", length(d), length(d) == 1 ? " entry" : " entries")
summary(io::IO, s::AbstractSet) = print(io, typeof(s), " with ", length(s), length(s) == 1 ? " element" : " elements")

for View in (:KeySet, :ValueIterator)
    @eval summary(io::IO, view::$View) = (print(io, nameof($View), " for a "); summary(io, view.dict))
end

# `text`, cut at its first line end or to `width` columns, with `…` in place of what is lost.
function clip_to_width(text::String, width::Int)
    textwidth(text) <= width && !any(c -> c == '\n' || c == '\r', text) && return text
    kept = IOBuffer()
    used = 0
    for c in text
        used += textwidth(c)
        (c == '\n' || c == '\r' || used >= width) && break
        print(kept, c)
    end
    print(kept, '…')
    return String(take!(kept))
end

# How many lines of entries and how many columns there is room for, or `nothing` if there is no limit.
function entry_display_room(io::IO)
    get(io, :limit, false)::Bool || return nothing
    lines, columns = displaysize(io)
    return (lines - 4, columns)
end

function show(io::IO, ::MIME{Symbol("text/plain")}, d::AbstractDict{K,V}) where {K,V}
    isempty(d) && return show(io, d)
    summary(io, d)
    print(io, ':')
    show_circular(io, d) && return nothing
    context = IOContext(io, :SHOWN_SET => d, :compact => get(io, :compact, true))
    key_context, value_context = IOContext(context, :typeinfo => K), IOContext(context, :typeinfo => V)
    room = entry_display_room(io)
    if room === nothing
        for (key, value) in d
            print(io, "\n  ", sprint(show, key; context=key_context), " => ")
            show(value_context, value)
        end
        return nothing
    end
    lines, columns = room[1], room[2] - length("   => ")
    (lines < 1 || columns < 6) && return print(io, " …")
    shown = Tuple{String,String}[
        (sprint(show, key; context=key_context), sprint(show, value; context=value_context))
        for (key, value) in Iterators.take(d, lines)]
    key_width = min(maximum(entry -> textwidth(entry[1]), shown), columns)
    value_width = min(maximum(entry -> textwidth(entry[2]), shown), columns)
    if key_width > max(columns ÷ 2, columns - value_width)
        key_width = max(cld(columns, 3), columns - value_width)
    end
    for (i, (key, value)) in enumerate(shown)
        i == lines < length(d) && return print(io, "\n  ", rpad("⋮", key_width), " => ⋮")
        print(io, "\n  ", rpad(clip_to_width(key, key_width), key_width), " => ")
        print(io, clip_to_width(value, columns - key_width))
    end
end

function show(io::IO, ::MIME{Symbol("text/plain")}, s::AbstractSet)
    isempty(s) && return show(io, s)
    summary(io, s)
    print(io, ':')
    show_circular(io, s) || show_one_per_line(IOContext(io, :SHOWN_SET => s), s, "⋮ ")
    return nothing
end

for (View, heading) in ((:KeySet, ". Keys:"), (:ValueIterator, ". Values:"))
    @eval function show(io::IO, ::MIME{Symbol("text/plain")}, view::$View)
        isempty(view) && get(io, :compact, false)::Bool && return show(io, view)
        summary(io, view)
        isempty(view) && return nothing
        print(io, $heading)
        show_one_per_line(io, view, "⋮")
    end
end

function show_one_per_line(io::IO, items, ellipsis::String)
    context = IOContext(io, :typeinfo => eltype(items))
    room = entry_display_room(io)
    room !== nothing && (room[1] < 1 || room[2] < 4) && return print(io, " …")
    for (i, item) in enumerate(items)
        print(io, "\n  ")
        if room === nothing
            show(context, item)
        elseif i == room[1] < length(items)
            return print(io, ellipsis)
        else
            print(io, clip_to_width(sprint(show, item; context), room[2] - 2))
        end
    end
end
