# The values in `values.bin`, which was written in format 2 and is never written again.

using SharedArrays

mutable struct Link
    next::Union{Link,Nothing}
end

halve = x -> x / 2

format_2_values() = Any[[1.0 + 2.0im], SharedArray([1 2]), (link = Link(nothing); link.next = link), halve, r"a+"i]
