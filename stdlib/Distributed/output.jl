# What workers print. Process 1 shows it line by line, and before any result that was sent after it.

function show_line(worker::Worker, line::AbstractString)
    try
        println("      From worker ", worker.id, ":\t", line)
    catch exception
        # Nobody reads the output any more. The worker's results must still arrive.
        exception isa Union{IOError,SystemError,ArgumentError} || rethrow()
    end
end

# Shows the whole lines that have arrived.
function show_output(worker::Worker)
    output = worker.output
    isopen(output) && gather!(output)
    bytesavailable(output) > 0 || return nothing
    bytes = append!(worker.unfinished_line, read(output, bytesavailable(output)))
    whole = String(splice!(bytes, 1:something(findlast(==(UInt8('\n')), bytes), 0)))
    foreach(line -> show_line(worker, line), eachline(IOBuffer(whole)))
end

function show_all_output(worker::Worker)
    while !eof(worker.output)
        show_output(worker)
    end
end
