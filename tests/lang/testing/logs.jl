using Test
println(@test_logs (:info, "a") (:warn, r"^b") (@info "a"; @warn "bc"; 7))  # => 7
println(@test_logs (:warn, "b") match_mode=:any (@info "a"; @warn "b"; 8))  # => 8
println(@inferred max(1, 2))  # => 2
