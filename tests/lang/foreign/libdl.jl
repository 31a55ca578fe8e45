complains(f, text) = println(try f() catch e; occursin(text, sprint(showerror, e)) end)

using Libdl

handle = dlopen(Base.Math.libm)
println(ccall(dlsym(handle, :sqrt), Cdouble, (Cdouble,), 16), " ", dlsym(handle, "none"; throw_error=false)) # => 4.0 nothing
println(dlpath(handle) in dllist(), " ", dlsym_e(handle, :none) == C_NULL) # => true true
complains(() -> dlsym(handle, :none), "could not load symbol \"none\"")
# => true
println(dlclose(handle), " ", dlopen("libnowhere"; throw_error=false)) # => true nothing
println(find_library(["libnowhere", Base.Math.libm]) == Base.Math.libm, " ", repr(find_library("libnowhere"))) # => true ""
complains(() -> dlopen("libnowhere"), "could not load library \"libnowhere\"")
# => true
