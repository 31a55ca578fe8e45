# The code of a statement is freed when it has run, unless it was specialized.
# options: --max-memory=24M --tier=generic
for i in 1:12_000
    eval(:(total = $i))
end
println(total)  # => 12000
