using NetworkOptions
withenv("JULIA_SSL_NO_VERIFY_HOSTS" => "*.example.com, **.test", "JULIA_ALWAYS_VERIFY_HOSTS" => "bank.test",
        "JULIA_NO_VERIFY_HOSTS" => nothing, "JULIA_SSH_NO_VERIFY_HOSTS" => nothing) do
    hosts = ["https://API.example.com:1/a", "example.com", "a.b.example.com", "me@a.b.test:path", "bank.test"]
    println(verify_host.(hosts, "TLS"))  # => Bool[0, 1, 1, 0, 1]
    println(verify_host("a.test", "SSH"), verify_host("a.test"))  # => truetrue
    println(verify_host("https://a.test@example.org/", "SSL"), verify_host("", "SSL"))  # => truetrue
end
withenv("JULIA_SSL_CA_ROOTS_PATH" => "/roots", "SSH_DIR" => "/keys", "SSH_KEY_NAME" => "mine") do
    println(ca_roots(), ' ', ssh_pub_key_path())  # => /roots /keys/mine.pub
end
