for i in 1:2
    f() = ::Int
end
# error: syntax: invalid "::" syntax
