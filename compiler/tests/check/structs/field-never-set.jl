#! refused: immutable
struct Entry
    key
    value
    Entry(key) = new(key)
end
#! refused: const
mutable struct Entry
    key
    const value
    Entry(key) = new(key)
end
#! refused: in a branch at top level
@static if VERSION >= v"1.10"
    struct Entry
        key
        Entry() = new()
    end
end
#! accepted
mutable struct Entry
    const key
    value
    Entry(key) = new(key)
end
struct Option{T}
    is_some::Bool
    value::T
    Option{T}() where {T} = new{T}(false)  # newt: allow(field-never-set)
    Option{T}(parts::Tuple) where {T} = new{T}(parts...)
end
struct Marker
    none::Nothing
    Marker() = new()
end
