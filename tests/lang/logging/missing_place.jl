# The console logger leaves out the parts of a message's place that are not known.
using Logging
with_logger(ConsoleLogger(stdout)) do
    @warn "nowhere" _module=nothing _file=nothing
    @warn "lines" _file="a.jl" _line=3:5
end
# => [ Warning: nowhere
# => ┌ Warning: lines
# => └ @ Main a.jl:3-5
