struct Shouted <: AbstractString
    text::String
end
Base.ncodeunits(s::Shouted) = ncodeunits(s.text)
Base.codeunit(s::Shouted) = UInt8
Base.codeunit(s::Shouted, i::Integer) = codeunit(uppercase(s.text), i)
Base.isvalid(s::Shouted, i::Integer) = isvalid(s.text, i)
Base.iterate(s::Shouted, i::Integer=1) = iterate(uppercase(s.text), i)

s = Shouted(" ab cé ")
println(repr(s), length(s), s[2], s == " AB CÉ ", hash(s) == hash(" AB CÉ "))  # => " AB CÉ "7Atruetrue
println(strip(s), '|', join(split(s), ','), '|', findfirst("CÉ", s), '|', s * "!")  # => AB CÉ|AB,CÉ|5:6| AB CÉ !
println(typeof(string(s)), Symbol(strip(s)), Shouted("a")^2, Vector{UInt8}(Shouted("a")))  # => ShoutedAB CÉAAUInt8[0x41]

# Comparing reads only up to the first difference.
struct Endless <: AbstractString end
Base.ncodeunits(::Endless) = typemax(Int)
Base.iterate(::Endless, i::Int=1) = i > 3 ? error("read too far") : ('a', i + 1)
println(Endless() == "ab", " ", cmp("a", Endless()), " ", cmp(Endless(), "aaA")) # => false -1 1

Base.match(regex::Regex, ::Endless, start::Integer) = match(regex, "aaa", start)
println(match(r"a+", Endless()).match) # => aaa
