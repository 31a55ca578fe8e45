module M
f() = 1
end
old = M
module M
g() = 2
end
println(old.f(), M.g(), isdefined(M, :f))  # => 12false
println(Core.eval(old, :(@assert f() == 1; f())))  # => 1
taken = 1
module taken end  # error: cannot declare Main.taken constant; it already has a value
