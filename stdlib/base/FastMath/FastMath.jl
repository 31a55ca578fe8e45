# The functions that `@fastmath` stands for in Julia. Here each is the ordinary one.

import Base: @fastmath

export @fastmath

for (fast, f) in ((:add_fast, :+), (:sub_fast, :-), (:mul_fast, :*), (:div_fast, :/), (:rem_fast, :rem),
                  (:pow_fast, :^), (:eq_fast, :(==)), (:ne_fast, :(!=)), (:lt_fast, :<), (:le_fast, :<=),
                  (:gt_fast, :>), (:ge_fast, :>=), (:cmp_fast, :cmp), (:abs_fast, :abs), (:abs2_fast, :abs2),
                  (:inv_fast, :inv), (:min_fast, :min), (:max_fast, :max), (:sqrt_fast, :sqrt), (:exp_fast, :exp),
                  (:log_fast, :log), (:sin_fast, :sin), (:cos_fast, :cos), (:tan_fast, :tan), (:tanh_fast, :tanh),
                  (:sincos_fast, :sincos))
    @eval $fast(args...) = $f(args...)
end
