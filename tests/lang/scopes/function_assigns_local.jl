x = 1
function shadow()
    x = 2
end
function change()
    global x = 3
end
shadow()
println(x)  # => 1
change()
println(x)  # => 3
