part = SubString("héllo wörld", 2, 9)
println(part, '|', length(part), '|', typeof(part[1:3]), '|', SubString(part, 3, 5))  # => éllo wö|7|SubString{String}|llo
println(part == "éllo wö", ' ', hash(part) == hash("éllo wö"), ' ', Dict("b" => 1)[SubString("abc", 2, 2)])  # => true true 1
println(typeof(String(part)), ' ', typeof([part, "x"]), ' ', view("abc", 2:3))  # => String Vector{AbstractString} bc
