const Bytes = NTuple{16,VecElement{UInt8}}

matches(a::Bytes, b::Bytes) = Base.llvmcall("""
    %equal = icmp eq <16 x i8> %0, %1
    %mask = bitcast <16 x i1> %equal to i16
    %wide = zext i16 %mask to i32
    ret i32 %wide""", UInt32, Tuple{Bytes,Bytes}, a, b)
println(repr(matches(ntuple(i -> VecElement(UInt8(i % 3)), 16), ntuple(_ -> VecElement(0x01), 16)))) # => 0x00009249

halved_minimum(a::Int8, b::Int8) = Base.llvmcall("""
    %less = icmp slt i8 %0, %1   ; signed
    %least = select i1 %less, i8 %0, i8 %1
    %half = ashr i8 %least, 1
    %wide = sext i8 %half to i32
    %result = add nsw i32 %wide, -1
    ret i32 %result""", Int32, Tuple{Int8,Int8}, a, b)
println(halved_minimum(Int8(-100), Int8(3)), " ", halved_minimum(Int8(100), Int8(8))) # => -51 3

halves(x::UInt32) = Base.llvmcall("""
    %parts = bitcast i32 %0 to <2 x i16>
    ret <2 x i16> %parts""", NTuple{2,VecElement{UInt16}}, Tuple{UInt32}, x)
println(map(lane -> lane.value, halves(0x12345678))) # => (0x5678, 0x1234)

bits_set(x::UInt64) = ccall("llvm.ctpop.i64", llvmcall, UInt64, (UInt64,), x)
println(bits_set(UInt64(7))) # => 3

sum_of(a, b) = Base.llvmcall("%sum = fadd double %0, %1\nret double %sum", Float64, Tuple{Float64,Float64}, a, b)
println(try sum_of(1.0, 2.0) catch e; occursin("fadd double", sprint(showerror, e)) end) # newt only: no LLVM # => true

# The highest question that the processor answers, and the start of its maker's name.
processor() = Base.llvmcall("""
    %all = tail call { i32, i32, i32, i32 } asm sideeffect "cpuid",
        "={ax},={bx},={cx},={dx},{ax},{cx},~{dirflag},~{fpsr},~{flags}"
        (i32 0, i32 0)
    %highest = extractvalue { i32, i32, i32, i32 } %all, 0
    %maker = extractvalue { i32, i32, i32, i32 } %all, 1
    %half = insertvalue [2 x i32] undef, i32 %highest, 0
    %both = insertvalue [2 x i32] %half, i32 %maker, 1
    ret [2 x i32] %both""", NTuple{2,UInt32}, Tuple{})
is_plausible((highest, maker)) = 0 < highest < 256 && all(in(0x20:0x7a), reinterpret(UInt8, [maker]))
println(Sys.ARCH !== :x86_64 || is_plausible(processor())) # => true

# A definition may have its brace on a line of its own.
doubled(x::Int32) = Base.llvmcall(("""
    define i32 @doubled(i32)
    {
        %twice = shl i32 %0, 1
        ret i32 %twice
    }""", "doubled"), Int32, Tuple{Int32}, x)
println(doubled(Int32(4))) # => 8
