function kind(x)
    switch (print("once "); x)
    case 0 | -1
        result = :small
    case 'a'; result = :letter
    case "a" | :a
        return :text
    else
        result = :other
    end
    return result
end
foreach(x -> println(kind(x)), (0x00, -1, 'a', "a", :a, missing))
# => once small
# => once small
# => once letter
# => once text
# => once text
# => once other
for i in 1:3
    switch i
    case 1
        continue
    case 3
        break
    else
        println(i)  # => 2
    end
end
