macro is_local(name) Expr(:islocal, esc(name)) end
shared = 1
function f(a)
    found = (@is_local(a), @is_local(later), @is_local(shared), (() -> @is_local a)())
    later = 2
    return found
end
println(f(1), " ", @is_local shared)  # => (true, true, false, true) false
