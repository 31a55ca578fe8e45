@sync for (delay, name) in ((0.2, "slow"), (0.001, "quick"))
    @async (sleep(delay); println(name))
end
# => quick
# => slow
