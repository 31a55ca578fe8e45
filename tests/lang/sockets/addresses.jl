using Sockets
println([ip"10.0.0.7", IPv4(258), parse(IPAddr, "1.515")])  # => IPv4[ip"10.0.0.7", ip"0.0.1.2", ip"1.0.2.3"]
println(ip"fe80:0:0:1:0:0:0:a", ' ', IPv6(0), ' ', ip"::ffff:1.2.3.4")  # => fe80:0:0:1::a :: ::ffff:102:304
println(UInt32(ip"0.0.1.0"), ' ', ip"9.0.0.0" < ip"10.0.0.0", ' ', islinklocaladdr(ip"fe80::1"))  # => 256 true true
println(getaddrinfo("localhost", IPv4), ' ', ip"127.0.0.1" in getipaddrs(; loopback=true))  # => 127.0.0.1 true
parse(IPAddr, "1.2.3.256")
# error: IPv4 field too large
