attempts = 0
flaky() = (global attempts += 1) < 2 ? error("not yet") : attempts
class Config
    const level::Int
    new(.level) end
    new quiet; println("building"); self.new(0) end
    new retried; self.new(flaky()) end
end
println("defined")  # => defined
println(Config.quiet === Config.quiet)
# => building
# => true
try Config.retried catch e; println(e.msg) end  # => not yet
println(Config.retried.level, Config.retried.level)  # => 22
println([Config.quiet, Config(0), copy(Config.quiet)])  # => Config[Config.quiet, Config(0), Config(0)]
