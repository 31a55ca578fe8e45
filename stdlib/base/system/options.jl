# The flags of Julia's command line that change what a program does, with Julia's numbers for their values.

global deprecation_level::Int8 = Int8(0)  # 1 warns, and 2 raises an error
global color_option::Int8 = Int8(0)       # 1 is on, and 2 is off

set_deprecation_level(level::Int) = (global deprecation_level = Int8(level); nothing)

start_with_workers(count::Int, files::Vector) = require(Main, :Distributed).start_with(count, Vector{String}(files))
serve_as_worker() = standard_module(:Distributed).serve()

function set_color_option(is_on::Bool)
    global color_option = Int8(is_on ? 1 : 2)
    global have_color = is_on
    is_on && !(stdout isa TTY) && (global stdout = IOContext(stdout, :color => true))
    is_on && !(stderr isa TTY) && (global stderr = IOContext(stderr, :color => true))
    return nothing
end
