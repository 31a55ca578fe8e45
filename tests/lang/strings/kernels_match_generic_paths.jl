# Plain arguments go to Rust kernels; predicates, generators and substrings take the generic code.
for s in ("", "aaa", "a é\u00a0∀\u2003b\n", "\xe2\x88 \x80a\xc2")
    agree = replace(s, 'a' => "xy"; count=2) == replace(s, ==('a') => "xy"; count=2) &&
            split(s) == split(s, c -> isspace(c); keepempty=false) &&
            split(s, '∀') == split(s, ==('∀')) &&
            join(collect(s), 1) == join((c for c in s), 1) &&
            all(i -> s[i:end] == SubString(s, i), eachindex(s))
    print(agree, ';')
end
println()  # => true;true;true;true;
