# What Julia has and Newt lacks says so, qualified or not.
# newt only: a gap
try Base.jit_total_bytes() catch e; showerror(stdout, e); println() end  # => `jit_total_bytes` is not supported by Newt
code_llvm(sin)
# error: `code_llvm` is not supported by Newt
