open class Lock
    new(fail) throws
        fail == :lock && error("lock")
    end
    drop; print("unlock ") end
end
open class Session <: Lock
    new(fail) throws
        fail == :before && error("before")
        super.new(fail)
        fail == :session && error("session")
    end
    drop; print("logout ") end
end
class Upload <: Session
    abstract new start(fail) throws
        try
            super.new(fail)
        catch
            print("caught ")
            rethrow()
        end
        fail == :start && error("start")
    end
    new(fail) throws
        self.new.start(fail)
        error("upload")
    end
    drop; print("never ") end
end
for fail in (:before, :lock, :session, :start, :none)
    try Upload(fail) catch e; println(e.msg) end
end
# => caught before
# => caught lock
# => unlock caught session
# => logout unlock start
# => logout unlock upload
GC.gc()
