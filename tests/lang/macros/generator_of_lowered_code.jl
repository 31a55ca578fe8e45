# newt only: a gap
@eval function made_elsewhere(x)
    $(Expr(:meta, :generated, identity))
    $(Expr(:meta, :generated_only))
end
made_elsewhere(1)  # error: a generator of `CodeInfo` is not supported by Newt
