# The blocks of a tar file: headers in the POSIX format, with its extended headers and GNU's long names.

"What a tar file says of one entry. Owners and times are neither read nor written."
struct Header
    path::String
    type::Symbol
    mode::UInt16
    size::Int64
    link::String
end

Header(old::Header; path::AbstractString=old.path, type::Symbol=old.type, mode::Integer=old.mode,
       size::Integer=old.size, link::AbstractString=old.link) = Header(path, type, mode, size, link)

function Base.show(io::IO, header::Header)
    fields = (repr(header.path), repr(header.type), "0o" * string(header.mode; base=8, pad=3), header.size)
    print(io, "Tar.Header(", join(fields, ", "), ", ", repr(header.link), ')')
end

const BLOCK_SIZE = 512
const DEFAULT_BUFFER_SIZE = 2 * 1024 * 1024

# The types in the order of their digits, from '0' on.
const TYPES = (:file, :hardlink, :symlink, :chardev, :blockdev, :directory, :fifo)

const NAME = 1:100
const MODE = 101:108
const SIZE = 125:136
const CHECKSUM = 149:156
const TYPE = 157
const LINK = 158:257
const MAGIC = 258:265
const PREFIX = 346:500

padding(size::Integer) = mod(-size, BLOCK_SIZE)
checksum(block::Vector{UInt8}) = sum(i -> Int(i in CHECKSUM ? UInt8(' ') : block[i]), eachindex(block))
not_a_tarball(why::String) = error("This does not appear to be a TAR file/stream — ", why,
                                   ". Tar does not handle decompression: undo any compression first.")

## Reading

text_of(bytes::Vector{UInt8}) = String(bytes[1:something(findfirst(iszero, bytes), length(bytes) + 1)-1])

function number_of(field::Vector{UInt8})
    # A number too large for octal digits is in binary, behind a mark.
    number = field[1] == 0x80 ? foldl((n, byte) -> n << 8 | byte, field[2:end]; init=Int128(0)) :
             tryparse(Int, '0' * strip(text_of(field)); base=8)
    return number !== nothing && number <= typemax(Int) ? Int(number) : not_a_tarball("a header has a malformed number")
end

function header_of(block::Vector{UInt8})
    startswith(text_of(block[MAGIC]), "ustar") || not_a_tarball("a header lacks the mark \"ustar\"")
    number_of(block[CHECKSUM]) == checksum(block) || not_a_tarball("a header has the wrong checksum")
    letter = Char(max(block[TYPE], UInt8('0')))
    # GNU keeps other things where POSIX has the start of a long path.
    prefix = text_of(block[MAGIC]) == "ustar" ? text_of(block[PREFIX]) : ""
    path = (isempty(prefix) ? "" : prefix * '/') * text_of(block[NAME])
    return Header(path, get(TYPES, letter - '0' + 1, Symbol(letter)), number_of(block[MODE]) & 0o7777,
                  number_of(block[SIZE]), text_of(block[LINK]))
end

# Records are "LENGTH key=value\n", where the length counts all of the record.
function read_records!(records::Dict{String,String}, data::Vector{UInt8})
    start = 1
    while start <= length(data)
        space = something(findnext(==(UInt8(' ')), data, start), start)
        stop = start - 1 + something(tryparse(Int, String(data[start:space-1])), 0)
        record = space < stop <= length(data) ? split(String(data[space+1:stop-1]), '='; limit=2) : ()
        length(record) == 2 || not_a_tarball("an extended header is malformed")
        records[record[1]] = record[2]
        start = stop + 1
    end
    return records
end

# The next entry, or `nothing` at the end. `lasting` has the records that hold for all later entries.
function read_header(tar::IO, lasting::Dict{String,String})
    records = copy(lasting)
    while !eof(tar)
        block = read_data(tar; size=BLOCK_SIZE)
        all(iszero, block) && break
        header = header_of(block)
        if header.type in (:x, :g)
            merge!(records, read_records!(header.type === :g ? lasting : records, read_data(tar; header.size)))
        elseif header.type in (:L, :K)
            records[header.type === :L ? "path" : "linkpath"] = text_of(read_data(tar; header.size))
        else
            size = haskey(records, "size") ? parse(Int, records["size"]) : header.size
            path, link = get(records, "path", header.path), get(records, "linkpath", header.link)
            return Header(header; path, size, link)
        end
    end
    return nothing
end

# Copies the `size` bytes of an entry to `out`, and passes the padding after them.
function read_data(tar::IO, out::IO; size::Integer, buf=nothing)
    size >= 0 || not_a_tarball("an entry has a negative size")
    copy_bytes(tar, out, size)
    copy_bytes(tar, devnull, padding(size))
    return nothing
end

read_data(tar::IO; size::Integer, buf=nothing) = (out = IOBuffer(); read_data(tar, out; size); take!(out))

function copy_bytes(from::IO, to::IO, count::Integer)
    while count > 0
        piece = read(from, min(count, DEFAULT_BUFFER_SIZE))
        isempty(piece) && throw(EOFError())
        count -= write(to, piece)
    end
end

## Writing

const LARGEST_OCTAL_SIZE = 8^11 - 1

function write_header(tar::IO, header::Header)
    records = Pair{String,String}[]
    sizeof(header.link) > length(LINK) && push!(records, "linkpath" => header.link)
    header.size > LARGEST_OCTAL_SIZE && push!(records, "size" => string(header.size))
    prefix, name = "", header.path
    if sizeof(name) > length(NAME)
        slash = something(findprev(==(UInt8('/')), codeunits(name), min(length(PREFIX) + 1, sizeof(name))), 0)
        fits = slash > 0 && sizeof(name) - slash <= length(NAME)
        prefix, name = fits ? (name[1:prevind(name, slash)], name[slash+1:end]) : ("", "")
        fits || push!(records, "path" => header.path)
    end
    if !isempty(records)
        text = join(map(record_text, records))
        write(tar, block_of("", "", 'x', 0, sizeof(text), ""), text, zeros(UInt8, padding(sizeof(text))))
    end
    letter = '0' + findfirst(==(header.type), TYPES) - 1
    write(tar, block_of(prefix, name, letter, header.mode, header.size > LARGEST_OCTAL_SIZE ? 0 : header.size,
                        sizeof(header.link) > length(LINK) ? "" : header.link))
end

function record_text((key, value)::Pair{String,String})
    rest = " $key=$value\n"
    return string(sizeof(rest) + ndigits(sizeof(rest) + ndigits(sizeof(rest))), rest)
end

function block_of(prefix::String, name::String, letter::Char, mode::Integer, size::Integer, link::String)
    octal(n::Integer, digits::Int) = string(n; base=8, pad=digits)
    block = zeros(UInt8, BLOCK_SIZE)
    put!(start::Int, text::String) = copyto!(block, start, codeunits(text))
    put!(first(NAME), name)
    # The mode, the owner and group, the size and the time.
    put!(first(MODE), string(octal(mode, 6), " \0", "000000 \0"^2, octal(size, 11), ' ', octal(0, 11), ' '))
    put!(TYPE, letter * link)
    # The mark and version, no names of owners, and the numbers of a device.
    put!(first(MAGIC), string("ustar\0", "00", "\0"^64, "000000 \0"^2))
    put!(first(PREFIX), prefix)
    return put!(first(CHECKSUM), octal(checksum(block), 6) * "\0 ")
end
