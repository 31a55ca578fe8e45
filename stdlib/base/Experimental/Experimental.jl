# The part of `Base.Experimental` that packages use: hints added to error messages, and advice to the compiler.

import Base: register_error_hint, show_error_hints

# These tune Julia's compiler for a module, and change no result.
for name in (:optlevel, :compiler_options, :max_methods)
    @eval macro $name(settings...)
        subject = isempty(settings) ? nothing : settings[end]
        return subject isa Expr && subject.head === :function ? esc(subject) : nothing
    end
end

macro force_compile() nothing end
