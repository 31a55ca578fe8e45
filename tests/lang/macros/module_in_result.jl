# The body of a module that a macro makes is hygienic, so even a bare one can use the macro's names.
square(x) = x^2
macro table(name, entry)
    return Expr(:toplevel, Expr(:module, false, esc(name), quote
        const $(esc(entry)) = square(3)
        struct Tag end
    end))
end
@table Squares nine
println(Squares.nine, " ", Squares.Tag())  # => 9 Main.Squares.Tag()
