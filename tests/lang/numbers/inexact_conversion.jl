for convert in (() -> Int(1.5), () -> UInt8(256), () -> round(Int, NaN), () -> Bool(2), () -> Int(1 // 2))
    try
        convert()
    catch error
        println(sprint(showerror, error))
    end
end
# => InexactError: Int64(1.5)
# => InexactError: trunc(UInt8, 256)
# => InexactError: trunc(Int64, NaN)
# => InexactError: Bool(2)
# => InexactError: Int64(1//2)
