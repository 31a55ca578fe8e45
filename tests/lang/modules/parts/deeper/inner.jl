depth = 10
basename(@__FILE__)
