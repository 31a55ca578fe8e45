show(Base.remove_linenums!(:(function f(x)
    if x
        1
    else
        for i in x
            g(i)
        end
    end
end)))
println()
# => :(function f(x)
# =>       if x
# =>           1
# =>       else
# =>           for i = x
# =>               g(i)
# =>           end
# =>       end
# =>   end)
