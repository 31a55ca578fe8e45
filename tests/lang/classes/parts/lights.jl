class Light of red | amber | green
    new red; end
    new amber; end
    new green; end
end
class Colour
    new red; end
end
