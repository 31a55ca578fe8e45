println(Base.merge_names((:a, :b), (:c, :a)), " ", Core._apply(+, (1, 2), [3]))  # => (:a, :b, :c) 6
println(Base.isvisible(:sin, Base, Main), " ", Base.isvisible(:tail, Base, Main))  # => true false
before = Base.gc_num()
kept = [Ref(i) for i in 1:10]
used = Base.GC_Diff(Base.gc_num(), before)
println(used.malloc + used.realloc + used.poolalloc + used.bigalloc >= length(kept))  # => true
import Core.Intrinsics.bitcast
println(bitcast(Int8, 0xff))  # => -1
