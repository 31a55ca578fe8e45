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

# The end of the colour code that starts at `i`, or 0 if there is none.
function colour_code_end(text::String, i::Int)
    startswith(SubString(text, i), "\e[") || return 0
    stop = findnext(c -> !(isdigit(c) || c == ';'), text, i + 2)
    return stop !== nothing && text[stop] == 'm' ? stop : 0
end

# Each character with its width. In colour, a whole code counts as one that has no width.
function visible_pieces(text::String, colour::Bool)
    pieces, i = Pair{SubString{String},Int}[], 1
    while i <= ncodeunits(text)
        stop = colour ? colour_code_end(text, i) : 0
        push!(pieces, stop == 0 ? SubString(text, i, i) => textwidth(text[i]) : SubString(text, i, stop) => 0)
        i = nextind(text, max(i, stop))
    end
    return pieces
end

visible_width(io::IO, text::String) = has_colour(io) ? sum(last, visible_pieces(text, true); init=0) : textwidth(text)
has_colour(io::IO) = get(io, :color, false)::Bool
is_line_end(piece::Pair) = piece.first == "\n" || piece.first == "\r"

# `text`, cut at its first line end or to `width` columns, with `…` in place of what is lost.
function clip_to_width(io::IO, text::String, width::Int)
    pieces = visible_pieces(text, has_colour(io))
    is_whole = visible_width(io, text) <= width && !any(is_line_end, pieces)
    used = 0
    kept = is_whole ? text :
           join(Iterators.map(first, Iterators.takewhile(p -> !is_line_end(p) && (used += p.second) < width, pieces)))
    reset = has_colour(io) && occursin("\e[", kept) && !endswith(kept, "\e[0m") ? "\e[0m" : ""
    return string(kept, reset, is_whole ? "" : "…")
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
    key_width = min(maximum(entry -> visible_width(io, entry[1]), shown), columns)
    value_width = min(maximum(entry -> visible_width(io, entry[2]), shown), columns)
    if key_width > max(columns ÷ 2, columns - value_width)
        key_width = max(cld(columns, 3), columns - value_width)
    end
    for (i, (key, value)) in enumerate(shown)
        i == lines < length(d) && return print(io, "\n  ", rpad("⋮", key_width), " => ⋮")
        clipped = clip_to_width(io, key, key_width)
        print(io, "\n  ", clipped, " "^max(key_width - visible_width(io, clipped), 0), " => ")
        print(io, clip_to_width(io, value, columns - key_width))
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
            print(io, clip_to_width(io, sprint(show, item; context), room[2] - 2))
        end
    end
end
