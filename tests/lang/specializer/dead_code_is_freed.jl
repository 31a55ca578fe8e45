# options: --tier=auto
const TERMS = Expr(:call, :+, (:(x * $i) for i in 1:2)...)
const BODY = Expr(:block, (:(x = $TERMS % 7) for _ in 1:40)...)
version() = 0
waiting = @async (total = 0; for i in 1:2000; i == 1000 && wait(); total += version(); end; total)
yield()

before = Base.instance_count()
for i in 1:300
    @eval version() = $i
    @eval @noinline step(x) = $BODY + version()
    Base.specialize_eagerly(true)
    step(i)
    Base.specialize_eagerly(false)
    i % 20 == 0 && GC.gc(false)
end
println(Base.instance_count() - before < 300)  # => true
println(fetch(schedule(waiting)))  # => 0
