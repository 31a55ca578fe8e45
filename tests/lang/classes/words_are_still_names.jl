class, switch, case, drop, self, super, owner, of, late, static, private, throws = 1:12
struct Constructor
    class::Int
end
println([class switch; case drop], Constructor(self).class + super + owner + of + late + static + private + throws)
# => [1 2; 3 4]68
