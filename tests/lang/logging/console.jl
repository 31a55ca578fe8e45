using Logging
with_logger(ConsoleLogger(stdout)) do
    count = 2
    @debug error("never evaluated")
    @info "plain"
    @info "with values" count name="x"
    for _ in 1:3
        @warn "once" maxlog=1 _file="f.jl" _line=3
    end
end
# => [ Info: plain
# => ┌ Info: with values
# => │   count = 2
# => └   name = "x"
# => ┌ Warning: once
# => └ @ Main f.jl:3
