# The common symbols by the names that Julia's REPL completes, such as `\alpha`.

# Names and symbols, in turn.
const LATEX_NAMED = """
    alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ varkappa ϰ
    lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ
    chi χ psi ψ omega ω Alpha Α Beta Β Gamma Γ Delta Δ Epsilon Ε Zeta Ζ Eta Η Theta Θ Iota Ι Kappa Κ Lambda Λ Mu Μ
    Nu Ν Xi Ξ Omicron Ο Pi Π Rho Ρ Sigma Σ Tau Τ Upsilon Υ Phi Φ Chi Χ Psi Ψ Omega Ω euler ℯ ell ℓ hbar ħ hslash ℏ
    aleph ℵ beth ℶ Re ℜ Im ℑ wp ℘ infty ∞ partial ∂ nabla ∇ emptyset ∅ varnothing ∅ degree ° prime ′ pprime ″ angle ∠
    forall ∀ exists ∃ nexists ∄ neg ¬ top ⊤ bot ⊥ perp ⟂ checkmark ✓ euro € sum ∑ prod ∏ coprod ∐ int ∫ iint ∬ iiint ∭
    oint ∮ sqrt √ cbrt ∛ fourthroot ∜ bigcup ⋃ bigcap ⋂ bigoplus ⨁ bigotimes ⨂ bigvee ⋁ bigwedge ⋀ pm ± mp ∓ times ×
    div ÷ cdot ⋅ cdotp · circ ∘ ast ∗ star ⋆ bullet • diamond ⋄ oplus ⊕ ominus ⊖ otimes ⊗ oslash ⊘ odot ⊙ circledast ⊛
    circledcirc ⊚ boxplus ⊞ boxminus ⊟ boxtimes ⊠ boxdot ⊡ cup ∪ cap ∩ sqcup ⊔ sqcap ⊓ uplus ⊎ vee ∨ wedge ∧ xor ⊻
    veebar ⊻ nand ⊼ nor ⊽ setminus ∖ wr ≀ ltimes ⋉ rtimes ⋊ bowtie ⋈ dagger † ddagger ‡ le ≤ leq ≤ ge ≥ geq ≥ ne ≠
    neq ≠ equiv ≡ nequiv ≢ approx ≈ napprox ≉ sim ∼ simeq ≃ cong ≅ propto ∝ ll ≪ gg ≫ lesssim ≲ gtrsim ≳ prec ≺ succ ≻
    preceq ⪯ succeq ⪰ doteq ≐ triangleq ≜ coloneq ≔ in ∈ notin ∉ ni ∋ nni ∌ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇
    nsubseteq ⊈ nsupseteq ⊉ subsetneq ⊊ supsetneq ⊋ nsubset ⊄ nsupset ⊅ sqsubset ⊏ sqsupset ⊐ sqsubseteq ⊑
    sqsupseteq ⊒ mid ∣ nmid ∤ parallel ∥ nparallel ∦ vdash ⊢ dashv ⊣ models ⊧ vDash ⊨ triangleleft ◁ triangleright ▷
    therefore ∴ because ∵ to → rightarrow → leftarrow ← uparrow ↑ downarrow ↓ leftrightarrow ↔ mapsto ↦ Rightarrow ⇒
    Leftarrow ⇐ Leftrightarrow ⇔ longrightarrow ⟶ longleftarrow ⟵ implies ⟹ impliedby ⟸ iff ⟺ hookrightarrow ↪
    nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖ rightleftharpoons ⇌ ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ langle ⟨
    rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ square □ blacksquare ■ clubsuit ♣ diamondsuit ♢ heartsuit ♡ spadesuit ♠
    bbC ℂ bbH ℍ bbN ℕ bbP ℙ bbQ ℚ bbR ℝ bbZ ℤ bbone 𝟙 ith ℎ frakC ℭ frakH ℌ frakI ℑ frakR ℜ frakZ ℨ scrB ℬ scrE ℰ
    scrF ℱ scrH ℋ scrI ℐ scrL ℒ scrM ℳ scrR ℛ scre ℯ scrg ℊ scro ℴ hat ̂ tilde ̃ bar ̄ breve ̆ dot ̇ ddot ̈ check ̌
    vec ⃗
    """

const latex_symbols =
    PartialTable("LaTeX", Dict("\\$name" => sign for (name, sign) in Iterators.partition(split(LATEX_NAMED), 2)))
