# newt only: Julia boxes more
function settled(x)
    x = abs(x)
    x > 5 && (x = 5)
    () -> x
end
changed(x) = () -> x += 1
println(fieldtypes(typeof(settled(1))), " ", fieldtype(typeof(changed(1)), 1) === Core.Box)  # => (Int64,) true
