# Plain structs lie as in C, in arrays and in fields.
struct Pixel; r::UInt8; g::Int8; b::UInt8; end
struct Mixed; flag::Bool; delta::Int16; weight::Float32; id::Int64; last::Int8; end
struct Nested; first::UInt8; pixels::NTuple{3,Pixel}; mixed::Mixed; end

make(n) = fill(Pixel(1, 2, 3), n)
make(1)
println(@allocated(make(10^5)) < 310_000) # => true
println(sizeof.((Pixel, Mixed, Nested)), " ", Int.(fieldoffset.(Mixed, 1:5))) # => (3, 24, 40) [0, 2, 4, 8, 16]

function shades(n)
    pixels = Pixel[]
    for i in 1:n
        push!(pixels, Pixel(i % UInt8, -i % Int8, 3i % UInt8))
    end
    pixels[2] = Pixel(0xff, -128, 0)
    pushfirst!(pixels, pop!(pixels))
    return sum(p -> Int(p.r) + 1000p.g + 1000000p.b, pixels), pixels[1:3]
end
println(shades(500))
# => (62655614783, Pixel[Pixel(0xf4, 12, 0xdc), Pixel(0x01, -1, 0x03), Pixel(0xff, -128, 0x00)])

function floats(n)
    points = [(1f0 * i, -2f0 * i, 0.5f0) for i in 1:n]
    grid = reshape([ComplexF32(i, -i) for i in 1:n], 2, :)
    grid[2, 3] *= 2
    return sum(sum, points), sum(grid), grid[2, 3]
end
println(floats(400))
# => (-80000.0f0, 80206.0f0 - 80206.0f0im, 12.0f0 - 12.0f0im)

# A store leaves the neighbours in its word alone.
mutable struct Holder
    before::Int8
    pixel::Pixel
    across::NTuple{7,Int8}
    after::Bool
    name::String
    small::Int32
    nested::Nested
end
function churn(holder, turns)
    for i in 1:turns
        holder.pixel = Pixel(i % UInt8, -1, 7)
        holder.across = ntuple(k -> (k - i) % Int8, Val(7))
        holder.small -= Int32(3)
        holder.after = !holder.after
        holder.nested = Nested(9, (holder.pixel, holder.nested.pixels[1], holder.nested.pixels[i % 3 + 1]), Mixed(isodd(i), -i, i, -i, -2))
    end
    return holder
end
p = Pixel(1, -2, 3)
println(churn(Holder(-5, p, (1, 2, 3, 4, 5, 6, 7), false, "kept", 0, Nested(0, (p, p, p), Mixed(true, 0, 0, 0, 0))), 401))
# => Holder(-5, Pixel(0x91, -1, 0x07), (112, 113, 114, 115, 116, 117, 118), true, "kept", -1203, Nested(0x09, (Pixel(0x91, -1, 0x07), Pixel(0x90, -1, 0x07), Pixel(0x8e, -1, 0x07)), Mixed(true, -401, 401.0f0, -401, -2)))

# Narrow fields beside a reference.
entries = [(Int8(-i), string(i), isodd(i), :name) for i in 1:3]
println(entries[3]) # => (-3, "3", true, :name)

# Indexing a tuple that is in an object.
const TABLE = ntuple(i -> (-i) % Int16, 40)
const TRIPLES = ntuple(i -> Pixel(i, -i, 2i), 9)
lookup(n) = sum(TABLE[i % 40 + 1] + TRIPLES[i % 9 + 1].g * TRIPLES[i % 7 + 1].b for i in 1:n)
println(lookup(400))
# => 78316
