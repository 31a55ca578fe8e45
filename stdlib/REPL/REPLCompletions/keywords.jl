# The words of the language, which packages that colour code take from here.

const sorted_keywords = String.(split("abstract type,baremodule,begin,break,catch,ccall,const,continue,do,else,elseif," *
    "end,export,finally,for,function,global,if,import,let,local,macro,module,mutable struct,primitive type,quote," *
    "return,struct,try,using,while", ','))
