# An extension waits for the package with the UUID that its parent names, and not for another of that name.
include("parts/depot.jl")
weak = "[weakdeps]\nGuest = \"$(uuid(2))\"\n[extensions]\nGuestExt = \"Guest\""
package("Host", "Host", 1, "function greet end"; project="version = \"2.0.0\"\n" * weak)
put("Host/ext/GuestExt/GuestExt.jl", "module GuestExt; using Host, Guest; Host.greet() = Guest.NAME; end")
package("Guest", "Guest", 2, "const NAME = :invited")
package("Stranger", "Guest", 3)
put("app/Project.toml", "[deps]", "Host = \"$(uuid(1))\"", "Guest = \"$(uuid(3))\"")
put("app/Manifest.toml", "manifest_format = \"2.0\"", "[[deps.Host]]", "uuid = \"$(uuid(1))\"", "path = \"../Host\"",
    "weakdeps.Guest = \"$(uuid(2))\"", "extensions.GuestExt = \"Guest\"",
    "[[deps.Guest]]", "uuid = \"$(uuid(2))\"", "path = \"../Guest\"",
    "[[deps.Guest]]", "uuid = \"$(uuid(3))\"", "path = \"../Stranger\"")
Base.set_active_project(abspath("app"))
Host = Base.require(Main, :Host)
Base.require(Main, :Guest)
println(Base.get_extension(Host, :GuestExt))  # => nothing
Base.require(Base.PkgId(Base.UUID(uuid(2)), "Guest"))
println(Base.get_extension(Host, :GuestExt), " ", Host.greet())  # => GuestExt invited
