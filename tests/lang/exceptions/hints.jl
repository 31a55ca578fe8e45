function area end
Base.Experimental.register_error_hint(MethodError) do io, e, types, keywords
    e.f === area && print(io, "\nDefine `area` for ", types[1], ".")
end
try area(1) catch e; showerror(stdout, e); println() end
# => MethodError: no method matching area(::Int64)
# => Define `area` for Int64.
