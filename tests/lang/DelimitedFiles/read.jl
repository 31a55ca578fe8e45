using DelimitedFiles
println(readdlm(IOBuffer("1 2\n 3\t4\n")))  # => [1.0 2.0; 3.0 4.0]
println(readdlm(IOBuffer("1,2\r\n3,4\r\n"), ',', Int))  # => [1 2; 3 4]
println(readdlm(IOBuffer("a,\"b,\"\"c\"\"\"\n1.5"), ','))  # => Any["a" "b,\"c\""; 1.5 ""]
data, header = readdlm(IOBuffer("skipped\nx y\n# note\n1 2\n"); header=true, skipstart=1, comments=true)
println(data, header)  # => [1.0 2.0]AbstractString["x" "y"]
readdlm(IOBuffer("1 2\n3"), Int)
# error: missing value at row 2 column 2
