Dict(:a => 1)[:b]
# error: KeyError: key :b not found
