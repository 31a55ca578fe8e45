# Arrays that processes share. Each process maps the same file, which has lost its name by the time the array is made.

import Distributed: RemoteChannel, ClusterSerializer, myid, procs, workers, remotecall
import Mmap: mmap
import Serialization: Serialization, AbstractSerializer, serialize, deserialize

export SharedArray, SharedVector, SharedMatrix, sdata, indexpids, localindices

"""
    SharedArray{T}(dims...; init, pids=workers())
    SharedArray{T}(path, dims[, offset]; mode, init, pids)

An array of plain data that this process and `pids` all read and write, with no copies. `init(S)` is called on each of
`pids`. Given an absolute path, the elements are those of that file.
"""
struct SharedArray{T,N} <: DenseArray{T,N}
    s::Array{T,N}                   # empty on a process that does not share it
    dims::NTuple{N,Int}
    pids::Vector{Int}
    mappings::Vector{RemoteChannel} # each holds the array of the process that it is on; none if only one has it

    SharedArray{T,N}(s::Array{T,N}, dims::Tuple, pids::Vector{Int}, mappings::Vector{RemoteChannel}) where {T,N} =
        new{T,N}(s, dims, pids, mappings)
end

const SharedVector = SharedArray{T,1} where {T}
const SharedMatrix = SharedArray{T,2} where {T}

const Sizes{N} = Tuple{Vararg{Integer,N}}

function SharedArray{T,N}(sizes::Sizes{N}; init=false, pids=Int[]) where {T,N}
    dims, ids = checked_dims(T, sizes), chosen_processes(pids)
    ids == [myid()] && return initialized(SharedArray{T,N}(Array{T,N}(undef, dims), dims, ids, RemoteChannel[]), init)
    shared = mktemp(isdir("/dev/shm") ? "/dev/shm" : tempdir()) do path, io
        reserve_space(io, checked_mul(prod(dims), elsize(Vector{T})))
        mapped(Array{T,N}, path, "r+", dims, 0, ids)
    end
    return initialized(shared, init)
end

function SharedArray{T,N}(path::AbstractString, sizes::Sizes{N}, offset::Integer=0; mode=nothing, init=false,
                          pids=Int[]) where {T,N}
    isabspath(path) || throw(ArgumentError("$path is not an absolute path; try abspath(filename)?"))
    dims, mode = checked_dims(T, sizes), something(mode, isfile(path) ? "r+" : "w+")
    mode in ("r", "r+", "w+", "a+") || throw(ArgumentError("mode must be readable, but $mode is not"))
    mode == "r" && init isa Function && throw(ArgumentError("cannot initialize unwritable array (mode = $mode)"))
    mode == "r" && !isfile(path) && throw(ArgumentError("file $path does not exist, but mode $mode cannot create it"))
    close(open(path, mode))
    shared = mapped(Array{T,N}, String(path), mode == "r" ? "r" : "r+", dims, Int(offset), chosen_processes(pids))
    return initialized(shared, init)
end

function checked_dims(T::Type, sizes::Sizes)
    isbitstype(T) || throw(ArgumentError("type of SharedArray elements must be bits types, got $T"))
    all(>=(0), sizes) || throw(ArgumentError("invalid Array dimensions"))
    foldl(checked_mul, map(Int, sizes); init=1)
    return map(Int, sizes)
end

chosen_processes(pids) = isempty(pids) ? workers() : collect(Int, pids)

# Touching a page that the system has no room for would end the process. Writing it is only an error.
function reserve_space(io::IOStream, size::Int)
    block = zeros(UInt8, min(size, 1 << 20))
    for start in 0:max(length(block), 1):size-1
        write_span(io, block, 0, min(length(block), size - start))
    end
    flush(io)
end

function map_here(A::Type{<:Array}, path::String, mode::String, dims::Tuple, offset::Int)
    array = open(io -> mmap(io, A, dims, offset), path, mode)
    return put!(RemoteChannel(), array)
end

function mapped(::Type{Array{T,N}}, path::String, mode::String, dims::NTuple{N,Int}, offset::Int,
                ids::Vector{Int}) where {T,N}
    # This process goes first, since it makes the file long enough.
    own = map_here(Array{T,N}, path, mode, dims, offset)
    others = [remotecall(map_here, id, Array{T,N}, path, mode, dims, offset) for id in ids if id != myid()]
    return SharedArray{T,N}(fetch(own), dims, ids, RemoteChannel[own; map(fetch, others)])
end

call_init(init::Function, S::SharedArray) = (init(S); nothing)

function initialized(S::SharedArray, init)
    init isa Function || return S
    S.pids == [myid()] ? init(S) : foreach(fetch, [remotecall(call_init, id, init, S) for id in S.pids])
    return S
end

SharedArray{T,N}(dims::Integer...; options...) where {T,N} = SharedArray{T,N}(dims; options...)
SharedArray{T}(dims::Tuple; options...) where {T} = SharedArray{T,length(dims)}(dims; options...)
SharedArray{T}(dims::Integer...; options...) where {T} = SharedArray{T}(dims; options...)
SharedArray{T}(path::AbstractString, dims::Tuple, offset::Integer=0; options...) where {T} =
    SharedArray{T,length(dims)}(path, dims, offset; options...)
SharedArray{T,N}(::UndefInitializer, dims...; options...) where {T,N} = SharedArray{T,N}(dims...; options...)
SharedArray{T,N}(A::AbstractArray{<:Any,N}) where {T,N} = copyto!(SharedArray{T,N}(size(A)), A)
SharedArray{T}(A::AbstractArray) where {T} = SharedArray{T,ndims(A)}(A)
SharedArray(A::AbstractArray) = SharedArray{eltype(A)}(A)
Base.convert(::Type{S}, A::Array) where {S<:SharedArray} = S(A)

shmem_fill(value, dims::Tuple; options...) = fill!(SharedArray{typeof(value)}(dims; options...), value)
shmem_fill(value, dims::Integer...; options...) = shmem_fill(value, dims; options...)

Base.IndexStyle(::Type{<:SharedArray}) = IndexLinear()
Base.size(S::SharedArray) = S.dims
Base.getindex(S::SharedArray, i::Int) = S.s[i]
Base.setindex!(S::SharedArray, x, i::Int) = (S.s[i] = x; S)
Base.dataids(S::SharedArray) = (S.s,)
Base.elsize(::Type{SharedArray{T,N}}) where {T,N} = elsize(Array{T,N})
Base.unsafe_convert(P::Type{<:Ptr}, S::SharedArray) = unsafe_convert(P, S.s)

Base.reshape(S::SharedArray{T}, dims::Dims{N}) where {T,N} =
    SharedArray{T,N}(reshape(S.s, dims), dims, S.pids, S.mappings)

Base.deepcopy_internal(S::SharedArray{T,N}, copies::IdDict) where {T,N} =
    get!(() -> copyto!(SharedArray{T,N}(S.dims; S.pids), S), copies, S)

"The `Array` that has the elements of a shared array."
sdata(A::AbstractArray) = A isa SharedArray ? A.s : A

procs(S::SharedArray) = S.pids

"The place of this process in `procs(S)`, or 0."
indexpids(S::SharedArray) = something(findfirst(==(myid()), S.pids), 0)

"The linear indices that fall to this process when they are divided among `procs(S)`."
function localindices(S::SharedArray)
    place, count = indexpids(S), length(S.pids)
    place == 0 && return 1:0
    # Fewer elements than processes go one each to the first ones.
    length(S) < count && return place <= length(S) ? (place:place) : 1:0
    each = length(S) ÷ count
    return (place - 1) * each + 1:(place == count ? length(S) : place * each)
end

# To another process go the references to its mappings, and to a file the elements.
function serialize(s::AbstractSerializer, S::SharedArray)
    Serialization.serialize_type(s, typeof(S))
    is_sent = s isa ClusterSerializer
    # One that was made before there were workers is in this process's own memory.
    is_sent && isempty(S.mappings) && error("this SharedArray is shared only by process ", only(S.pids),
                                            ". Make it after `addprocs`, or name the processes in `pids`.")
    serialize(s, is_sent ? (S.dims, S.pids, S.mappings) : S.s)
end

function deserialize(s::AbstractSerializer, ::Type{SharedArray{T,N}}) where {T,N}
    parts = deserialize(s)
    parts isa Array && return SharedArray{T,N}(parts)
    dims, pids, mappings = parts
    own = findfirst(mapping -> mapping.where == myid(), mappings)
    array = own === nothing ? Array{T,N}(undef, ntuple(_ -> 0, N)) : reshape(fetch(mappings[own]), dims)
    return SharedArray{T,N}(array, dims, pids, mappings)
end
