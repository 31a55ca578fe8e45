# The macros that the compiler expands itself. These definitions give them a name that can be imported, and hand a call
# back to the compiler.

export @inline, @noinline, @inbounds, @boundscheck, @simd, @fastmath, @nospecialize, @specialize, @polly, @goto, @label,
       @isdefined, @generated, @main, @doc, @__MODULE__, @__LINE__, @__FILE__, @__DIR__, Docs

compiler_macro(name::String, source::LineNumberNode, args::Tuple) =
    esc(Expr(:macrocall, GlobalRef(Base, Symbol(name)), source, args...))

macro inline(args...) compiler_macro("@inline", __source__, args) end
macro noinline(args...) compiler_macro("@noinline", __source__, args) end
macro propagate_inbounds(args...) compiler_macro("@propagate_inbounds", __source__, args) end
macro inbounds(args...) compiler_macro("@inbounds", __source__, args) end
macro boundscheck(args...) compiler_macro("@boundscheck", __source__, args) end
macro simd(args...) compiler_macro("@simd", __source__, args) end
macro fastmath(args...) compiler_macro("@fastmath", __source__, args) end
macro nospecialize(args...) compiler_macro("@nospecialize", __source__, args) end
macro specialize(args...) compiler_macro("@specialize", __source__, args) end
macro nospecializeinfer(args...) compiler_macro("@nospecializeinfer", __source__, args) end
macro assume_effects(args...) compiler_macro("@assume_effects", __source__, args) end
macro constprop(args...) compiler_macro("@constprop", __source__, args) end
macro pure(args...) compiler_macro("@pure", __source__, args) end
macro polly(args...) compiler_macro("@polly", __source__, args) end
macro goto(args...) compiler_macro("@goto", __source__, args) end
macro label(args...) compiler_macro("@label", __source__, args) end
macro isdefined(args...) compiler_macro("@isdefined", __source__, args) end
macro generated(args...) compiler_macro("@generated", __source__, args) end
macro main(args...) compiler_macro("@main", __source__, args) end
macro doc(args...) compiler_macro("@doc", __source__, args) end
macro __MODULE__(args...) compiler_macro("@__MODULE__", __source__, args) end
macro __LINE__(args...) compiler_macro("@__LINE__", __source__, args) end
macro __FILE__(args...) compiler_macro("@__FILE__", __source__, args) end
macro __DIR__(args...) compiler_macro("@__DIR__", __source__, args) end

# What the command line calls after a program that has used `@main`. An integer result is the exit status.
function run_entry_point()
    status = getglobal(Main, :main)(ARGS)
    status isa Integer && status != 0 && exit(status)
    return nothing
end

# Older spellings that packages still use.
macro _inline_meta() Expr(:meta, :inline) end
macro _noinline_meta() Expr(:meta, :noinline) end
macro _propagate_inbounds_meta() Expr(:meta, :inline) end

for name in (:_pure_meta, :_foldable_meta, :_total_meta)
    @eval macro $name() Expr(:meta, :foldable) end
end

for name in (:_terminates_locally_meta, :_nospecialize_meta)
    @eval macro $name() nothing end
end

"There is no C to call it, so this is a plain definition."
macro ccallable(args...) esc(last(args)) end

"Marks the definitions in a macro's result that a docstring on the macro call describes."
macro __doc__(definition) Expr(:block, Expr(:meta, :doc), esc(definition)) end
