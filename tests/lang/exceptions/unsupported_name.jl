# What Julia has and Newt lacks says so. A package may still add methods to it.
struct Handle end
Base.pointer(::Handle) = 0
println(pointer(Handle()))  # => 0
try pointer([1]) catch e; showerror(stdout, e); println() end  # => `pointer` is not supported by Newt
code_llvm(sin)
# error: `code_llvm` is not supported by Newt
