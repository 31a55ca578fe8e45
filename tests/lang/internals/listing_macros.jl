# The macros for Julia's listings of code are an error only where they are reached.
# newt only: Julia has the listings
using InteractiveUtils
inspect(wanted) = wanted ? @code_llvm(debuginfo=:none, sin(1.0)) : :skipped
println(inspect(false))  # => skipped
try @code_typed sum([1]; init=0) catch e; println(sprint(showerror, e)) end  # => `code_typed` is not supported by Newt
inspect(true)  # error: `code_llvm` is not supported by Newt
