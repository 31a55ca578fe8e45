# Undocumented functions of numbers and types that packages call.
println(Base.mul12(0.1, 0.3), Base.rat(0.75), Base.nbitslen(Float64, 100, 3), " ", Base.twiceprecision(0.1, 20).hi)  # => (0.03, 1.6653345369377347e-18)(3, 4)8 0.09999999999126885
println(Core.checked_trunc_sint(Int8, -5), " ", Core.check_top_bit(Int8, 0x7f), " ", Base.ndigits0zpb(1000, 10))  # => -5 127 4
try Core.checked_trunc_uint(UInt8, 0x0100) catch e; println(typeof(e)) end  # => InexactError
try Base.Math.nan_dom_err(NaN, -1.0) catch e; println(e.val, " ", Base.Math.nan_dom_err(NaN, NaN)) end  # => -1.0 NaN
try Base.Checked.throw_overflowerr_binaryop(:+, 1, 2) catch e; println(e.msg) end  # => 1 + 2 overflowed for type Int64
println(Base.typejoin_union_tuple(Tuple{Union{Int,Missing},Union{Int,Float64}}), Base._nt_names((a=1,)))  # => Tuple{Any, Real}(:a,)
println(Base._foldoneto((all, i) -> (all..., i), (), Val(3)), typeof(Base._typeddict(Dict(1 => 2), Dict(1 => 2.5))))  # => (1, 2, 3)Dict{Int64, Float64}
println(Base.Broadcast.__dot__(:(f(x))), " ", Base.prec_comparison, " ", Base.MPFR.version() >= v"4", " ", Base.memhash_seed)  # => f.(x) 7 true 8207575013956623489
println(Base.Docs.validcall(:x), Base.Docs.validcall(:(f(x))))  # => truefalse
println(hasfield(Base.JLOptions, :trim), hasfield(Base.JLOptions, :quiet), Base.JLOptions().incremental)  # => falsetrue0
println(ccall(:jl_debug_method_invalidation, Any, (Cint,), 1), ccall(:jl_debug_method_invalidation, Any, (Cint,), 0))  # => Any[]nothing

println(map(x -> Int.(Base.Ryu.reduce_shortest(x)), (1000.0, -123.456, 1f-3, 5e-324))) # => ((1, 3), (123456, -3), (1, -3), (5, -324))

hundredths(n) = Base.TwicePrecision{Float64}((n, 100.0))
println(StepRangeLen(hundredths(19.0), hundredths(1.0), 12) == 0.19:0.01:0.3) # => true

println(hash((a=1, b=2)) == objectid((:a, :b)) ⊻ hash((1, 2)), " ", objectid(:a) == hash(:a)) # => true true
