# Names for kinds of machine. Newt loads no binaries, so it has only what describes one.

export AbstractPlatform, Platform, HostPlatform, tags, arch, os

abstract type AbstractPlatform end

"A processor, an operating system, and any further tags."
struct Platform <: AbstractPlatform
    tags::Dict{String,String}
end

function Platform(arch::String, os::String, further::Dict{String})
    tags = Dict{String,String}(lowercase(tag) => string(value) for (tag, value) in further if value !== nothing)
    return Platform(merge!(tags, Dict("arch" => lowercase(arch), "os" => lowercase(os))))
end

Platform(arch::String, os::String; further...) =
    Platform(arch, os, Dict{String,Any}(String(tag) => value for (tag, value) in further))

HostPlatform() = Platform(String(Sys.ARCH), Sys.isapple() ? "macos" : Sys.iswindows() ? "windows" : String(Sys.KERNEL))

tags(platform::Platform) = platform.tags
arch(platform::Platform) = platform.tags["arch"]
os(platform::Platform) = platform.tags["os"]

Base.getindex(platform::Platform, tag::String) = platform.tags[tag]
Base.:(==)(a::Platform, b::Platform) = a.tags == b.tags
Base.hash(platform::Platform, h::UInt) = hash(platform.tags, h)
