# What Julia has and Newt lacks says so. A package may still add methods to it.
struct Handle end
Base.fd(::Handle) = 0
println(fd(Handle()))  # => 0
try fd([1]) catch e; showerror(stdout, e); println() end  # => `fd` is not supported by Newt
code_llvm(sin)
# error: `code_llvm` is not supported by Newt
