# Base.MathConstants: the irrational constants, among them those whose short names Base leaves free.

import Base: π, pi, ℯ

export π, pi, ℯ, e, γ, eulergamma, catalan, φ, golden

const e = ℯ
const γ = Irrational{:γ}()
const eulergamma = γ
const φ = Irrational{:φ}()
const golden = φ
const catalan = Irrational{:catalan}()
