# Undocumented names through which packages show values, file docstrings, fill buffers and write rules.
struct Cached; x::Int; hash::UInt; end
Base._show_default(io::IO, c::Cached) = print(io, "Cached(", c.x, ')')
println([Cached(1, 2)])  # => Cached[Cached(1)]

module Documented
"The first."
const a = 1
const b = 2
end
Docs.doc!(Documented, Docs.Binding(Documented, :b), Docs.docstr(Docs.Binding(Documented, :a)))
print(@doc Documented.b)  # => The first.

buffer = PipeBuffer()
write(buffer, "ab")
read(buffer, 1)
start, room = Base.alloc_request(buffer, UInt(3))
GC.@preserve buffer unsafe_copyto!(Ptr{UInt8}(start), pointer("cde"), 3)
Base.notify_filled(buffer, 3)
println(room >= 3, read(buffer, String))  # => truebcde

fast = Base.FastMath.make_fastmath
println(fast(:(rule(::typeof(sin), x) + 1)))  # => Base.FastMath.add_fast(rule(::typeof(Base.FastMath.sin_fast), x), 1)
println(eval(fast(:(let x = 3; x += x^2; (x, 1 < x < 20, :(a + b)) end))))  # => (12, true, :(a + b))

failing = @async error("unseen")
println(Base._wait(failing), istaskfailed(failing))  # => nothingtrue
println(" x" isa Base.Chars, ['x'] isa Base.Chars, Base.trailingsize(ones(2, 3, 4), 2))  # => falsetrue12

import REPL
println(REPL.REPLCompletions.latex_symbols["\\alpha"], length(REPL.REPLCompletions.sorted_keywords))  # => α31
import REPL.Terminals: AbstractTerminal, raw!
println(AbstractTerminal isa Type, raw! isa Function)  # => truetrue

hinted(x) = x
only(methods(hinted)).recursion_relation = Returns(true)
println(hinted(1), ccall(:jl_set_task_tid, Cint, (Any, Cint), Task(println), 0))  # => 11

validity(s) = ccall(:u8_isvalid, Int32, (Ptr{UInt8}, Int), s, sizeof(s))
println(validity.(("a", "é", "\xff", view(UInt8[0xff, 0x61], 2:2))))  # => (1, 2, 0, 1)
held = ReentrantLock()
println(@lock held @lock held repr(held.reentrancy_cnt))  # => 0x00000002
println(ccall(:jl_cpu_threads, Cint, ()) >= 1)  # => true
