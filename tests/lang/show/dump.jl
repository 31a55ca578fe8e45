struct Entry; key::Symbol; value end
dump(Entry(:a, (1, "b")))
# => Entry
# =>   key: Symbol a
# =>   value: Tuple{Int64, String}
# =>     1: Int64 1
# =>     2: String "b"
