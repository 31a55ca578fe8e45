module Tools
helper() = :from_tools
macro wrap(code)
    quote
        temporary = helper()
        (temporary, $(esc(code)))
    end
end
end
helper() = :from_main
function use()
    temporary = 1
    Tools.@wrap (temporary, helper())
end
println(use())  # => (:from_tools, (1, :from_main))
