# Undocumented names of Julia's streams, which come from libuv. Packages for the network use them.

const StatusUninit = 0
const StatusInit = 1
const StatusConnecting = 2
const StatusOpen = 3
const StatusActive = 4
const StatusClosing = 5
const StatusClosed = 6
const StatusEOF = 7
const StatusPaused = 8

const UV_ECONNABORTED = Sys.islinux() ? -103 : -53
const UV_ECONNRESET = Sys.islinux() ? -104 : -54
const UV_ETIMEDOUT = Sys.islinux() ? -110 : -60
const UV_ECONNREFUSED = Sys.islinux() ? -111 : -61
const UV_EAI_AGAIN = -3001
const UV_UNKNOWN = -4094

const threadcall_restrictor = Semaphore(4)

uv_error(action, code::Integer) = code < 0 ? throw(io_error(string(action), Int(code))) : nothing
uv_status_string(owner::Union{LibuvStream,LibuvServer}) = String(owner.link.status)

# A socket's properties `status` and `handle`. The second is no address, and means something only to stand-ins.
link_status(link::Link) =
    (init=StatusInit, open=StatusOpen, active=StatusActive, eof=StatusEOF, closed=StatusClosed)[link.status]
link_pointer(link::Link) = link.status === :closed ? C_NULL : Ptr{Nothing}(link.handle + 2)

# Has the system probe a connection that has been idle for some seconds. Gives 0, or the number of the error.
function keep_link_alive(pointer::Ptr, enable::Bool, seconds::Integer)
    descriptor = stream_number(Int(pointer) - 2)
    set(level, option, value) =
        ccall(:setsockopt, Cint, (Cint, Cint, Cint, Ref{Cint}, Cuint), descriptor, level, option, value, 4) == 0
    socket_level, keepalive, tcp_level, idle_time = Sys.isapple() ? (0xffff, 8, 6, 16) : (1, 9, 6, 4)
    return set(socket_level, keepalive, enable) && (!enable || set(tcp_level, idle_time, seconds)) ? 0 : -Libc.errno()
end

# With one thread, no other task runs between these.
iolock_begin() = nothing
iolock_end() = nothing

# A stream is read when it is asked, so this takes in what has arrived.
start_reading(io::LibuvStream) = (io.link.status === :open && gather!(io); Int32(0))
