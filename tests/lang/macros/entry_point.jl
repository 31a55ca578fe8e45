# newt only: from a later Julia
function (@main)(args)
    println("main ", args)
end
println("loaded")
# => loaded
# => main String[]
