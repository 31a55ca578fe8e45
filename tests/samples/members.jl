class Deck{T}
    class Card{S}(.rank::T, .suit::S) end
end
class Side of up | down
    new up; end
    new down; end
end
flip(side) = switch side
    case Side.up
        Side.down
    case Side.down
        Side.up
end
deck = Deck{Int}()
println(typeof(deck.Card{Symbol}(7, :hearts)), " ", flip(Side.up))
