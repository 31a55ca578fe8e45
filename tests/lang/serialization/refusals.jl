# newt only: the format is its own
using Serialization
refusal(bytes) = try deserialize(IOBuffer(bytes)) catch problem; println(sprint(showerror, problem)) end
refusal("7JL\x1a\x04\0\0\0\xe0")  # => ArgumentError: the data was serialized by Julia, whose format Newt cannot read
refusal("newt-value-99\n")  # => ArgumentError: the data was serialized by a newer Newt, in format 99
refusal("name,age\n")  # => ArgumentError: the data is damaged, or was not serialized by Newt
refusal("")  # => EOFError: read end of file

struct Old; a::Int; end
struct New; a::Int; b::Int; end
refusal(replace(sprint(serialize, Old(1)), "Old" => "New"))
# => ArgumentError: New had the fields (:a,) when it was serialized, and has (:a, :b) now

path = tempname()
serialize(path, :kept)
try serialize(path, [1, current_task()]) catch end
println(deserialize(path))  # => kept
rm(path)

# The code of a closure that this process has not met is checked before it is loaded.
saved = Vector{UInt8}(sprint(serialize, x -> x + 1))
saved[findfirst(==(Serialization.TAG_CLOSURE_TYPE), saved) + 1] ⊻= 0x01
saved[last(findfirst(codeunits("Newt\r\n"), saved)) + 30] ⊻= 0x01
refusal(saved)  # => ArgumentError: the bytecode file is damaged; copy or compile it again
sprint(serialize, current_task())  # error: cannot serialize a running Task
