# Facts about the machine that the program runs on.

export ARCH, BINDIR, CPU_THREADS, KERNEL, MACHINE, WORD_SIZE, isapple, isbsd, isexecutable, isfreebsd, islinux, isunix
export iswindows, isopenbsd, isnetbsd, isdragonfly, isjsvm, free_memory, total_memory, maxrss, uptime
export CPU_NAME, cpu_info

import Base: isexecutable

const WORD_SIZE = 64
const CPU_THREADS = machine_cores()
const ARCH = Symbol(machine_fact(:arch))
const KERNEL = kernel_name(machine_fact(:os))
const MACHINE = string(ARCH, isapple() ? "-apple-darwin" : islinux() ? "-linux-gnu" : "-unknown-" * machine_fact(:os))
const BINDIR = dirname(machine_fact(:executable))

for (f, name) in ((:islinux, "Linux"), (:isapple, "Darwin"), (:isfreebsd, "FreeBSD"), (:isopenbsd, "OpenBSD"),
                  (:isnetbsd, "NetBSD"), (:isdragonfly, "DragonFly"), (:isjsvm, "Emscripten"))
    @eval $f(os::Symbol=KERNEL) = os === Symbol($name)
end

iswindows(os::Symbol=KERNEL) = os === :Windows || os === :NT
isunix(os::Symbol=KERNEL) = !iswindows(os)
isbsd(os::Symbol=KERNEL) = os in (:Darwin, :FreeBSD, :OpenBSD, :NetBSD, :DragonFly)

"The path of the program that `name` would run, or `nothing`."
function which(name::AbstractString)
    isempty(name) && return nothing
    for directory in ('/' in name ? [""] : split(get(ENV, "PATH", ""), ':'))
        path = joinpath(directory, name)
        isfile(path) && isexecutable(path) && return abspath(path)
    end
    return nothing
end

# The number that follows `label` in one of Linux's files under /proc.
function proc_number(file::String, label::String)
    islinux() || throw(unsupported("reading /proc/$file on this system"))
    line = first(line for line in eachline("/proc/$file") if startswith(line, label))
    return parse(Float64, first(split(chopprefix(line, label))))
end

total_memory() = 1024 * UInt64(proc_number("meminfo", "MemTotal:"))
free_memory() = 1024 * UInt64(proc_number("meminfo", "MemAvailable:"))
maxrss() = 1024 * UInt64(proc_number("self/status", "VmHWM:"))
uptime() = proc_number("uptime", "")

const total_physical_memory = total_memory
const free_physical_memory = free_memory

loadavg() = islinux() ? parse.(Float64, split(readline("/proc/loadavg"))[1:3]) : throw(unsupported("`loadavg` here"))

# Newt's code is the same for every processor.
const CPU_NAME = "generic"

struct CPUinfo
    model::String
    speed::Int32  # in MHz
end

function cpu_info()
    islinux() || throw(unsupported("`cpu_info` on this system"))
    entry(text, label, default) = (m = match(Regex("^$label\\s*: (.*)", "m"), text); m === nothing ? default : m[1])
    return [CPUinfo(entry(text, "model name", "unknown"), trunc(parse(Float64, entry(text, "cpu MHz", "0"))))
            for text in split(read("/proc/cpuinfo", String), "\n\n") if startswith(text, "processor")]
end

# Nearly every package asks for it, and `replace` would load much of the library.
kernel_name(os::String) = os === "linux" ? :Linux : os === "macos" ? :Darwin :
                          Symbol(replace(uppercasefirst(os), "bsd" => "BSD", "fly" => "Fly"))
