report(f) = try f() catch e; println(first(split(sprint(showerror, e), '\n'))) end
report(() -> [1, 2][3])  # => BoundsError: attempt to access 2-element Vector{Int64} at index [3]
report(() -> (1, 2)[3])  # => BoundsError: attempt to access Tuple{Int64, Int64} at index [3]
report(() -> Dict(1 => 2)["a"])  # => KeyError: key "a" not found
report(() -> 1 ÷ 0)  # => DivideError: integer division error
report(() -> Int(2.5))  # => InexactError: Int64(2.5)
report(() -> sqrt(-1))  # => DomainError with -1.0:
report(() -> 1::String)  # => TypeError: in typeassert, expected String, got a value of type Int64
report(() -> 1 ? 2 : 3)  # => TypeError: non-boolean (Int64) used in boolean context
report(() -> no_such_name)  # => UndefVarError: `no_such_name` not defined
report(() -> error("a", 1))  # => a1
report(() -> throw(42))  # => 42
