using Base.BinaryPlatforms
platform = parse(Platform, "amd64-pc-linux-musl-libgfortran4-cxx11-libstdcxx22-cuda+11.2")
println(platform)
# => Linux x86_64 {cuda=11.2, cxxstring_abi=cxx11, libc=musl, libgfortran_version=4.0.0, libstdcxx_version=3.4.22}
println(triplet(platform), " ", wordsize(platform))  # => x86_64-linux-musl-libgfortran4-cxx11-libstdcxx22-cuda+11.2 64
println(triplet(Platform("arm", "Linux")), " ", triplet(parse(Platform, "arm64-apple-darwin21.1")))
# => armv7l-linux-gnueabihf aarch64-apple-darwin21
println(tryparse(Platform, "z80-linux-gnu"), " ", platform_dlext(Platform("i686", "windows")))  # => nothing dll
linux(; tags...) = Platform("x86_64", "linux"; tags...)
host = HostPlatform(linux(libstdcxx_version="3.4.25", julia_version="1.10.2"))
println([platforms_match(host, linux(libstdcxx_version=version)) for version in ("3.4.24", "3.4.26")])  # => Bool[1, 0]
println([platforms_match(host, linux(julia_version=version)) for version in ("1.10.0", "1.9.2")])  # => Bool[1, 0]
builds = Dict(linux(libgfortran_version="4") => 4, linux(libgfortran_version="5") => 5, linux(libc="musl") => 0)
println(select_platform(builds, linux()), select_platform(builds, linux(libgfortran_version="4")))  # => 54
println(select_platform(builds, Platform("i686", "linux")), " ", platforms_match(HostPlatform(), triplet(HostPlatform())))
# => nothing true
println(parse_dl_name_version("lib/libz.so.1.3", "linux"))  # => ("libz", v"1.3.0")
Platform("x86_64", "linux"; flavour="a-b")  # error: Invalid character in tag value "a-b"!
