# Control over the collector.

"Collect garbage now, and run the finalizers of what was collected."
gc(full::Bool=true) = gc_collect()

global is_enabled::Bool = true

"Returns the previous setting. Newt collects regardless, which no program can observe: finalizers wait meanwhile."
function enable(on::Bool)
    was_on = is_enabled
    global is_enabled = on
    on == was_on || enable_finalizers(on)
    return was_on
end

enable_finalizers(on::Bool) = hold_finalizers(on ? -1 : 1)
safepoint() = nothing

"`GC.@preserve x... expr` evaluates `expr`, keeping the objects alive until it is done."
macro preserve(args...)
    return esc(Expr(:gc_preserve, args[end], args[1:end-1]...))
end
