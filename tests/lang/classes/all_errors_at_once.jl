function codes(source)
    try
        include_string(Main, source)
    catch e
        println(join((found[1] for found in eachmatch(r"error\[([a-z-]+)\]", sprint(showerror, e))), " "))
    end
end
codes("class A\n x\n end\n class B <: A end")  # => field-unassigned base-not-open
# These show only once the macro is expanded.
macro leak() esc(:(println(self))) end
codes("class C\n x\n new() @leak end\n end")  # => field-unassigned self-escapes
