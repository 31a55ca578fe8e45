# The names of the instructions in the specialized code of a call.
function operations(f, args...)
    lines = filter(startswith("    "), split(Base.specialized_code(f, args...), '\n'))
    return [match(r"^(?:[s\d, ]+= )?([^\s\[]+)", strip(line))[1] for line in lines]
end

# Those of the first loop, from the block that a jump goes back to.
function loop_operations(f, args...)
    lines = split(Base.specialized_code(f, args...), '\n')
    for (last, line) in enumerate(lines)
        target = match(r" (b\d+)$", line)
        first = target === nothing ? nothing : findfirst(==(target[1] * ":"), lines[1:last])
        first === nothing && continue
        body = filter(startswith("    "), lines[first:last])
        return join((match(r"^(?:[s\d, ]+= )?([^\s\[]+)", strip(line))[1] for line in body), " ")
    end
end

is_static(f, args...) = !any(in(("DynamicCall", "Intrinsic", "New")), operations(f, args...))

# Makes enough dynamic calls to get `f` specialized, and has no loop or other call that would be.
repeatedly(f, x) = Base.invokelatest(calls_in_a_row, (f, x, 600))
calls_in_a_row((f, x, count)) = count == 0 ? nothing : (Base.invokelatest(f, x); calls_in_a_row((f, x, count - 1)))

warm_up(f) = (f(); f(); f())
specializations(f) = (before = Base.specialization_count(); f(); Base.specialization_count() - before)
