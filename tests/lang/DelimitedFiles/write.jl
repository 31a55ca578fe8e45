using DelimitedFiles
writedlm(stdout, [1 2.5; 3 4], ',')
# => 1.0,2.5
# => 3.0,4.0
writedlm(stdout, zip(["a;b", "c"], 1:2), ';')
# => "a;b";1
# => c;2
