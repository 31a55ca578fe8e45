a = [1 -2; 0x03 4e0]'
b, (c, d...) = 1, ('é', "x$(a[end, 1])\n", :s, 2im)
a[:, 1] .+= [k^2 for k in 1:4 if isodd(k)]
f = (x, y = 2) -> x < y <= 3 ? (; x, y) : -x
let n = 0
    while (n += 1) < 5
        try
            n == 2 && continue
            map(1:n) do k; k ÷ (n - 3) end
        catch e
            @show e
        finally
            print(f(n), r"a+"i, `ls`)  #= nested #= comment =# =#
        end
    end
end
